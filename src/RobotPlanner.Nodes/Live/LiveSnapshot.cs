using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Nodes.Live;

/// <summary>All that stands behind an answer. Immutable.</summary>
/// <param name="Revision">Rises with each reload and update. Snapshots of one revision have the same roadmap.</param>
/// <param name="Source">The path of the roadmap file.</param>
/// <param name="File">The roadmap as that file had it.</param>
/// <param name="Overrides">What updates have laid over it.</param>
/// <param name="Planner">Plans on the two together.</param>
internal sealed record LiveSnapshot(
    ulong Revision, string Source, Roadmap File, ArcOverrides Overrides, Planner Planner)
{
    /// <summary>The roadmap that is planned on.</summary>
    public Roadmap Roadmap => Planner.Roadmap;

    /// <summary>The revision at which <see cref="File"/> was read.</summary>
    public ulong LoadedRevision { get; init; } = Revision;

    /// <summary>Why the file as it now stands is not served; empty when it is.</summary>
    public string LoadError { get; init; } = "";

    /// <summary>Why the last update could not be saved; empty once one has been.</summary>
    public string SaveError { get; init; } = "";

    /// <summary>Why building the tables failed; empty unless it did.</summary>
    public string BuildError { get; init; } = "";

    /// <summary>Whether the planner searches on demand only until its tables are ready.</summary>
    public bool IsBuilding { get; init; }

    /// <summary>Why the planner is in the mode that it is in.</summary>
    public string ModeReason => IsBuilding ? "the tables are being built"
        : BuildError.Length > 0 ? BuildError
        : Planner.ModeReason;

    /// <summary>The revision and the size, for people.</summary>
    public string Summary => $"revision {Revision}: {Roadmap.Waypoints.Length} waypoints, {Roadmap.Arcs.Length} arcs";

    /// <summary>A warning of the updates that name no arc of the file; empty where there are none.</summary>
    public string UnmatchedNote => Overrides.Unmatched(File) is [_, ..] names
        ? $"updates are kept for arcs that the roadmap no longer has: {Names.List(names)}"
        : "";

    /// <summary>Whether no arc of a route from any revision has since been closed or repriced.</summary>
    public bool Upholds(Route route) => route.Roadmap == Roadmap
        || (route.Roadmap.Waypoints == Roadmap.Waypoints
            && route.Steps.All(step => Upholds(route.Roadmap.Arcs[step.Arc], Roadmap.Arcs[step.Arc])));

    /// <summary>
    /// Whether an answer that was planned on <paramref name="basis"/> is free of closed arcs and old prices.
    /// </summary>
    /// <remarks>
    /// A reserve rests on arcs beside the route. So do the ways on and off, but with an energy model only on their
    /// prices.
    /// </remarks>
    public bool Upholds(PlanResult answer, LiveSnapshot basis) => basis.Roadmap == Roadmap
        || (answer.Route is { Reserve: null } route
            && (route is { Entry: null, Exit: null }
                || (Roadmap.Settings.EnergyModel is not null && HasPricesOf(basis)))
            && Upholds(route)
            && route.Alternatives.All(Upholds));

    // A route may lead out of a lane that was closed already.
    private static bool Upholds(in Arc planned, in Arc now) =>
        (planned.IsClosed || !now.IsClosed) && now.Energy == planned.Energy;

    private bool HasPricesOf(LiveSnapshot basis) =>
        basis.Roadmap.Arcs.Select(arc => arc.Energy).SequenceEqual(Roadmap.Arcs.Select(arc => arc.Energy));
}
