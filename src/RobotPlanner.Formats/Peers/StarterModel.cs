using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Peers;

/// <summary>The energy model of an imported roadmap, since none of the other formats stores energies.</summary>
internal static class StarterModel
{
    public const string Comment = """
        ESTIMATE, not a measurement: the imported file has no energies. These figures are a guess for a 50 kg robot
        that draws about 100 W at 0.8 m/s. Before a battery budget relies on them, put in your robot's own, or learn
        them from a log with: robot-planner fit ROADMAP LOG.csv -o ROADMAP
        Four numbers are the least, the likely range and the most. 'upper' allows for doubt about 'lower'.
        """;

    private static readonly FuzzyEnergy PerMetre =
        FuzzyEnergy.Create(Trapezoid.Create(0.025, 0.03, 0.04, 0.05), Trapezoid.Create(0.02, 0.03, 0.04, 0.08));

    // Lifting 50 kg takes 0.136 Wh a metre, before the drive's losses.
    private static readonly FuzzyEnergy PerMetreClimbed = FuzzyEnergy.FromShape(Trapezoid.Create(0.15, 0.2, 0.3));

    // Half a minute to three minutes of waiting and riding, at 60 W.
    private static readonly FuzzyEnergy PerFloorChange = FuzzyEnergy.FromShape(Trapezoid.Create(0.5, 1, 3));

    /// <summary>The model for arcs with these ends. Where height is gained by lift, climbing costs nothing.</summary>
    public static EnergyModel For(IEnumerable<(Waypoint From, Waypoint To)> arcs) =>
        arcs.Any(arc => arc.From.Floor != arc.To.Floor)
            ? new EnergyModel(PerMetre) { PerFloorChange = PerFloorChange }
            : new EnergyModel(PerMetre) { PerMetreClimbed = PerMetreClimbed };
}
