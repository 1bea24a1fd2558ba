using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Graphs;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// The waypoints and arcs, by index, that one request keeps off. No chain starts or ends at an excluded waypoint.
/// Immutable.
/// </summary>
internal sealed class Exclusions(IEnumerable<int> waypoints, IEnumerable<int> arcs)
{
    private readonly HashSet<int> waypoints = [.. waypoints];
    private readonly HashSet<int> arcs = [.. arcs];

    public int Count => waypoints.Count + arcs.Count;

    public bool IsEmpty => Count == 0;

    /// <summary>Tells a search what to keep off; null where there is nothing.</summary>
    public Predicate<Hop>? Blocker => IsEmpty ? null : hop => HasArc(hop.Arc) || HasWaypoint(hop.Other);

    public bool HasWaypoint(int waypoint) => waypoints.Contains(waypoint);

    public bool HasArc(int arc) => arcs.Contains(arc);

    /// <summary>Waypoints of which every blocked chain passes at least one.</summary>
    public IEnumerable<int> Passages(Roadmap roadmap) => waypoints.Union(arcs.Select(arc => roadmap.Arcs[arc].From));

    /// <summary>Whether an arc is excluded, or a waypoint at either end of it.</summary>
    public bool Blocks(Roadmap roadmap, int arc) =>
        HasArc(arc) || HasWaypoint(roadmap.Arcs.ItemRef(arc).From) || HasWaypoint(roadmap.Arcs.ItemRef(arc).To);

    /// <summary>Whether any of these arcs is blocked.</summary>
    public bool Blocks(Roadmap roadmap, ReadOnlySpan<int> chain)
    {
        foreach (var arc in chain)
        {
            if (Blocks(roadmap, arc))
            {
                return true;
            }
        }

        return false;
    }
}
