using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>Waypoints and the priced, directed arcs between them, each known by its index. Immutable.</summary>
public sealed class Roadmap
{
    /// <summary>The most characters in a waypoint's id.</summary>
    public const int MaxIdLength = 1024;

    private const string Arrow = "->";

    private readonly Dictionary<string, int> indexById;
    private readonly Adjacency outgoing;
    private readonly Adjacency incoming;
    private readonly Lazy<ILookup<string, int>> arcsById;

    /// <summary>Makes a roadmap. Parallel arcs and self-loops are allowed.</summary>
    /// <exception cref="ArgumentException">
    /// An id is empty or repeated, a coordinate or an energy is out of range, or an arc names no waypoint.
    /// </exception>
    public Roadmap(ImmutableArray<Waypoint> waypoints, ImmutableArray<Arc> arcs, RoadmapSettings? settings = null)
        : this(waypoints, IndexWaypoints(waypoints), arcs, settings ?? new RoadmapSettings())
    {
    }

    private Roadmap(
        ImmutableArray<Waypoint> waypoints,
        Dictionary<string, int> indexById,
        ImmutableArray<Arc> arcs,
        RoadmapSettings settings)
    {
        CheckArcs(arcs, waypoints.Length);
        (Waypoints, Arcs, Settings, this.indexById) = (waypoints, arcs, settings, indexById);
        Chargers = [.. Enumerable.Range(0, waypoints.Length).Where(i => waypoints[i].IsCharger)];
        outgoing = new Adjacency(waypoints.Length, arcs.AsSpan(), incoming: false);
        incoming = new Adjacency(waypoints.Length, arcs.AsSpan(), incoming: true);
        arcsById = new(() => Enumerable.Range(0, arcs.Length).Where(i => arcs[i].Id is not null).ToLookup(i => arcs[i].Id!));
    }

    /// <summary>The waypoints, in the order given.</summary>
    public ImmutableArray<Waypoint> Waypoints { get; }

    /// <summary>The arcs, in the order given, closed ones and self-loops included.</summary>
    public ImmutableArray<Arc> Arcs { get; }

    /// <summary>The frame, the unit and all else that holds for the whole roadmap.</summary>
    public RoadmapSettings Settings { get; }

    /// <summary>The heights of all its energies.</summary>
    public MembershipHeights Heights => Settings.Heights;

    /// <summary>The indices of the waypoints that have a charger, ascending.</summary>
    public ImmutableArray<int> Chargers { get; }

    /// <summary>Finds a waypoint's index by its exact id.</summary>
    public bool TryFindWaypoint(string id, out int index) => indexById.TryGetValue(id, out index);

    /// <summary>The indices of the arcs that leave a waypoint, ascending, drivable or not.</summary>
    public ReadOnlySpan<int> ArcsFrom(int waypoint) => outgoing[waypoint];

    /// <summary>The indices of the arcs that reach a waypoint, ascending, drivable or not.</summary>
    public ReadOnlySpan<int> ArcsInto(int waypoint) => incoming[waypoint];

    /// <summary>
    /// The indices of the arcs that answer to a name; empty for none. An id names both directions of a two-way lane,
    /// and <c>from-&gt;to</c> names all parallel arcs in that direction. An id comes first.
    /// </summary>
    public ImmutableArray<int> FindArcs(string name)
    {
        if (arcsById.Value.Contains(name))
        {
            return [.. arcsById.Value[name]];
        }

        // A waypoint id may itself hold an arrow, so every split is tried.
        var found = ImmutableArray.CreateBuilder<int>();
        var ids = indexById.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var at = name.IndexOf(Arrow, StringComparison.Ordinal);
            at is >= 0 and <= MaxIdLength;
            at = name.IndexOf(Arrow, at + 1, StringComparison.Ordinal))
        {
            if (ids.TryGetValue(name.AsSpan(0, at), out var from)
                && ids.TryGetValue(name.AsSpan(at + Arrow.Length), out var to))
            {
                foreach (var arc in ArcsFrom(from))
                {
                    if (Arcs[arc].To == to)
                    {
                        found.Add(arc);
                    }
                }
            }
        }

        return found.DrainToImmutable();
    }

    /// <summary>An arc's id, or else <c>from-&gt;to</c>.</summary>
    public string ArcName(int arc) => Arcs[arc].Id ?? ArcEnds(arc);

    /// <summary>An arc's stated length, or else the straight line; null where an end has no position.</summary>
    public double? ArcLength(int arc) =>
        Arcs[arc].Length ?? StraightLine(Waypoints[Arcs[arc].From], Waypoints[Arcs[arc].To]);

    /// <summary>The same waypoints and settings with other arcs: how closures and new prices are applied.</summary>
    /// <exception cref="ArgumentException">An energy is out of range, or an arc names no waypoint.</exception>
    public Roadmap WithArcs(ImmutableArray<Arc> arcs) => new(Waypoints, indexById, arcs, Settings);

    /// <summary>An arc's name as <c>from-&gt;to</c>, whether or not it has an id.</summary>
    internal string ArcEnds(int arc) => Waypoints[Arcs[arc].From].Id + Arrow + Waypoints[Arcs[arc].To].Id;

    internal static double? StraightLine(Waypoint from, Waypoint to) =>
        from.Position is { } start && to.Position is { } end ? start.DistanceTo(end) : null;

    /// <summary>The rise in metres; 0 going down, or where an end has no position.</summary>
    internal static double Climb(Waypoint from, Waypoint to) =>
        from.Position is { } start && to.Position is { } end ? Math.Max(0, end.Z - start.Z) : 0;

    private static Dictionary<string, int> IndexWaypoints(ImmutableArray<Waypoint> waypoints)
    {
        var index = new Dictionary<string, int>(waypoints.Length, StringComparer.Ordinal);
        foreach (var waypoint in waypoints)
        {
            var fault = waypoint.Id is not { Length: > 0 and <= MaxIdLength } ? "has an empty or overlong id"
                : waypoint.Position is { IsInRange: false } ? "has a coordinate out of range"
                : !double.IsFinite(waypoint.Yaw ?? 0) ? "has a yaw that is not finite"
                : !index.TryAdd(waypoint.Id, index.Count) ? "is listed twice"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"Waypoint '{waypoint.Id}' {fault}.", nameof(waypoints));
            }
        }

        return index;
    }

    private static void CheckArcs(ImmutableArray<Arc> arcs, int waypointCount)
    {
        for (var i = 0; i < arcs.Length; i++)
        {
            ref readonly var arc = ref arcs.ItemRef(i);
            var fault = (uint)arc.From >= waypointCount || (uint)arc.To >= waypointCount ? "names no waypoint"
                : arc.Energy.WorstCase is not <= Arc.MaxEnergy ? "has an energy out of range"
                : arc.Length is { } length && !(length >= 0 && double.IsFinite(length)) ? "has a length out of range"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"Arc {i} {fault}.", nameof(arcs));
            }
        }
    }
}
