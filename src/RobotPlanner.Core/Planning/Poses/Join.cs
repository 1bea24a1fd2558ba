using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>One point where a <see cref="Place"/> meets the roadmap: a waypoint, or a point inside an arc.</summary>
/// <param name="Behind">The waypoint that an arriving robot passes last.</param>
/// <param name="Ahead">The waypoint that a leaving robot reaches first.</param>
/// <param name="Arc">The arc between those two; null where they are one waypoint.</param>
/// <param name="Fraction">How far along the arc, above 0 and below 1.</param>
internal sealed record Join(int Behind, int Ahead, int? Arc, double Fraction)
{
    /// <summary>The way from the pose to this point; null for a waypoint given by id.</summary>
    public Connector? Connector { get; init; }

    /// <summary>The seconds that the <see cref="Connector"/> takes.</summary>
    public FuzzyEnergy ConnectorTime { get; init; }

    public FuzzyEnergy ConnectorEnergy => Connector?.Energy ?? default;

    public static Join At(int waypoint) => new(waypoint, waypoint, null, 0);

    /// <summary>The part of the arc between two fractions; null at a waypoint.</summary>
    public RouteStep? Part(Roadmap roadmap, double enter, double leave) =>
        Arc is { } arc ? new RouteStep(arc, enter, leave, roadmap.Arcs.ItemRef(arc).Energy.Scale(leave - enter)) : null;

    /// <summary>The energy from the place to <see cref="Ahead"/>.</summary>
    public FuzzyEnergy Leaving(Roadmap roadmap) => ConnectorEnergy + (Part(roadmap, Fraction, 1)?.Energy ?? default);

    /// <summary>The energy from <see cref="Behind"/> to the place.</summary>
    public FuzzyEnergy Arriving(Roadmap roadmap) => ConnectorEnergy + (Part(roadmap, 0, Fraction)?.Energy ?? default);
}
