using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Peers;

/// <summary>The models of an imported roadmap, since other projects' formats store no energies.</summary>
internal static class StarterModel
{
    public const string Comment = """
        ESTIMATE, not a measurement: the map had no energies. These figures are a guess for a 50 kg robot
        that draws about 100 W at 0.8 m/s. Before a battery budget relies on them, put in your robot's own, or learn
        them from a recording with: robot-planner fit ROADMAP BAG -o ROADMAP
        Four numbers are the least, the likely range and the most. 'upper' allows for doubt about 'lower'.
        """;

    private static readonly FuzzyEnergy PerMetre =
        FuzzyEnergy.Create(Trapezoid.Create(0.025, 0.03, 0.04, 0.05), Trapezoid.Create(0.02, 0.03, 0.04, 0.08));

    // Lifting 50 kg takes 0.136 Wh a metre, before the drive's losses.
    private static readonly FuzzyEnergy PerMetreClimbed = FuzzyEnergy.FromShape(Trapezoid.Create(0.15, 0.2, 0.3));

    // Half a minute to three minutes of waiting and riding, at 60 W.
    private static readonly FuzzyEnergy PerFloorChange = FuzzyEnergy.FromShape(Trapezoid.Create(0.5, 1, 3));

    private static readonly FuzzyEnergy SecondsPerMetre = FuzzyEnergy.FromShape(Trapezoid.Create(1, 1.25, 2));
    private static readonly FuzzyEnergy SecondsPerFloorChange = FuzzyEnergy.FromShape(Trapezoid.Create(30, 60, 180));

    /// <summary>
    /// Makes a roadmap, with the models that it needs and with prices for the arcs that are modelled.
    /// </summary>
    /// <exception cref="ImportException">An arc cannot be priced, or a cycle gains energy.</exception>
    public static Roadmap Price(List<Waypoint> waypoints, List<Arc> arcs, RoadmapSettings settings)
    {
        settings = AddModels(settings, waypoints, arcs);
        try
        {
            return new Roadmap([.. waypoints], [.. arcs.Select(Priced)], settings);
        }
        catch (GainingCycleException cycle)
        {
            throw new ImportException(default, cycle.Message);
        }

        Arc Priced(Arc arc)
        {
            var (from, to) = (waypoints[arc.From], waypoints[arc.To]);
            return !arc.IsModelled ? arc
                : settings.EnergyModel!.TryPrice(
                    from, to, arc.LengthBetween(from, to), null, out var energy, out var error)
                    ? arc with { Energy = energy }
                : throw new ImportException(default, $"{Fault.Quote($"{from.Id}->{to.Id}")}: {error}");
        }
    }

    /// <summary>
    /// Adds an energy model where arcs need one, and a time model where the file says anything of speed or time.
    /// Where height is gained by lift, climbing costs nothing.
    /// </summary>
    private static RoadmapSettings AddModels(RoadmapSettings settings, List<Waypoint> waypoints, List<Arc> arcs)
    {
        var hasLifts = arcs.Exists(arc => waypoints[arc.From].Floor != waypoints[arc.To].Floor);
        var needsTimes = arcs.Exists(arc => arc.SpeedLimit is not null || arc.Time is not null)
            && arcs.Exists(arc => arc.Time is null)
            && !arcs.Exists(arc => arc is { Time: null, Length: null } && waypoints[arc.From].Position is null);
        return settings with
        {
            EnergyModel = arcs.Count > 0 && !arcs.Exists(arc => arc.IsModelled) ? null
                : hasLifts ? new EnergyModel(PerMetre) { PerFloorChange = PerFloorChange }
                : new EnergyModel(PerMetre) { PerMetreClimbed = PerMetreClimbed },
            TimeModel = needsTimes
                ? new TimeModel(SecondsPerMetre) { PerFloorChange = hasLifts ? SecondsPerFloorChange : default }
                : null,
        };
    }
}
