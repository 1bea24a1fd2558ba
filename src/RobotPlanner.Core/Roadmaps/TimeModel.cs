using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>Gives the seconds of the arcs that state no time. Immutable.</summary>
/// <param name="PerMetre">The time of one metre of travel, unless the arc's speed limit makes it longer.</param>
public sealed record TimeModel(FuzzyEnergy PerMetre)
{
    /// <summary>Added once for an arc whose ends are on different floors; zero by default.</summary>
    public FuzzyEnergy PerFloorChange { get; init; }

    internal FuzzyEnergy TimeOf(double metres, double? speedLimit, bool changesFloor)
    {
        var pace = speedLimit is { } limit ? PerMetre.AtLeast(1 / limit) : PerMetre;
        return pace.Scale(metres) + (changesFloor ? PerFloorChange : default);
    }
}
