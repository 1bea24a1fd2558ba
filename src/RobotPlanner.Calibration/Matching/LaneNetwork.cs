using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Matching;

/// <summary>The lanes that a track may follow, found by place and by the ways between them. Not thread-safe.</summary>
internal sealed class LaneNetwork
{
    private const int MaxCandidates = 24;
    private const int MaxSettled = 400;
    private const int MaxCachedSearches = 1000;

    private readonly Lane?[] lanesByArc;
    private readonly Lane[] drivable;
    private readonly BoxTree tree;
    private readonly Dictionary<int, (double Limit, Dictionary<int, Way> Ways)> searches = [];

    /// <param name="roadmap">The roadmap. Closed arcs count, since they may have been open then.</param>
    /// <param name="floor">The one floor that the robot was on; null for any.</param>
    /// <param name="tolerance">See <see cref="Tolerance"/>; null for a tenth of a usual lane, and 1 m at least.</param>
    public LaneNetwork(Roadmap roadmap, string? floor = null, double? tolerance = null)
    {
        Roadmap = roadmap;
        bool IsOnFloor(int waypoint) => floor is null || roadmap.Waypoints[waypoint].Floor == floor;
        lanesByArc = [.. roadmap.Arcs.Select((arc, index) =>
            arc.From != arc.To && IsOnFloor(arc.From) && IsOnFloor(arc.To) && roadmap.Geometry(index) is { } geometry
                ? new Lane(roadmap, index, geometry)
                : null)];
        drivable = [.. lanesByArc.OfType<Lane>().Where(lane => !lane.IsPoint)];
        tree = new BoxTree(drivable.Length, lane => BoxOf(drivable[lane]));

        var lengths = drivable.Select(lane => lane.Length).Order().ToArray();
        Tolerance = tolerance ?? Math.Max(1, lengths.ElementAtOrDefault(lengths.Length / 2) / 10);
        IsStacked = drivable.Select(FloorOf).Distinct().Skip(1).Any()
            || drivable.Any(lane => Math.Abs(lane.End.Z - lane.Start.Z) > 0.9 * lane.Length);
        Unmeasurable = [.. roadmap.Arcs.Index()
            .Where(arc => arc.Item.From != arc.Item.To && IsOnFloor(arc.Item.From) && IsOnFloor(arc.Item.To))
            .Select(arc => arc.Index).Where(arc => lanesByArc[arc] is not { IsPoint: false })];
    }

    public Roadmap Roadmap { get; }

    /// <summary>The metres by which a robot may miss a waypoint or a lane, and still be taken to be on it.</summary>
    public double Tolerance { get; }

    /// <summary>Whether lanes lie above one another. Elsewhere a track's height is noise, and is ignored.</summary>
    public bool IsStacked { get; }

    public bool IsEmpty => drivable.Length == 0;

    /// <summary>The arcs that no track can show: an end has no position, or both ends are at one place.</summary>
    public int[] Unmeasurable { get; }

    /// <summary>The lanes that may pass within reach of a position, seen from above, the nearest first.</summary>
    public IEnumerable<Lane> Near(Position position, double reach) => tree
        .ByDistance(position.X, position.Y, lane =>
            Math.Max(0, drivable[lane].Project(position, withHeight: false).Offset - drivable[lane].Bulge))
        .TakeWhile(found => found.Distance <= reach).Select(found => drivable[found.Item]);

    /// <summary>The places on lanes where a step may have been.</summary>
    public IEnumerable<Placement> Candidates(Step step, double reach) => Near(step.Position, reach)
        .Select(lane => (Lane: lane, At: lane.Project(step.Position, step.HasHeight)))
        .Where(found => found.At.Offset <= reach + found.Lane.Bulge)
        .Take(MaxCandidates).Select(found => new Placement(found.Lane, found.At.Along, found.At.Offset));

    /// <summary>The lanes, itself included, that a track along a lane fits just as well.</summary>
    public IEnumerable<Lane> Twins(Lane lane, bool withHeight) => Near(lane.Geometry.At(0.5), Tolerance).Where(other =>
    {
        // A track chooses between neighbours on one floor, but only its height chooses between floors.
        var apart = FloorOf(other) == FloorOf(lane) ? Lane.SamePlace : Tolerance;
        return Enumerable.Range(0, 5)
            .All(i => Lane.Distance(lane.Geometry.At(i / 4.0), other.Geometry.At(i / 4.0), withHeight) <= apart);
    });

    /// <summary>The shortest ways from a waypoint, by where they end: all up to some length, and maybe more.</summary>
    public Dictionary<int, Way> WaysFrom(int waypoint, double limit)
    {
        if (searches.TryGetValue(waypoint, out var known) && known.Limit >= limit)
        {
            return known.Ways;
        }

        if (searches.Count >= MaxCachedSearches)
        {
            searches.Clear();
        }

        return (searches[waypoint] = (2 * limit, Search(waypoint, 2 * limit))).Ways;
    }

    private static BoxTree.Box BoxOf(Lane lane) => lane.Geometry.Points
        .Select(p => new BoxTree.Box(p.X - lane.Bulge, p.Y - lane.Bulge, p.X + lane.Bulge, p.Y + lane.Bulge))
        .Aggregate(BoxTree.Box.Union);

    private string? FloorOf(Lane lane) => Roadmap.Waypoints[lane.Arc.From].Floor;

    /// <summary>Dijkstra's search, by length.</summary>
    private Dictionary<int, Way> Search(int start, double limit)
    {
        var settled = new Dictionary<int, Way>();
        var queue = new PriorityQueue<(int Waypoint, Way Way), double>([((start, new Way(0, null, null)), 0)]);
        while (settled.Count < MaxSettled && queue.TryDequeue(out var next, out var length) && length <= limit)
        {
            if (!settled.TryAdd(next.Waypoint, next.Way))
            {
                continue;
            }

            foreach (var arc in Roadmap.ArcsFrom(next.Waypoint))
            {
                if (lanesByArc[arc] is { } lane)
                {
                    queue.Enqueue((lane.Arc.To, new Way(length + lane.Length, lane, next.Way)), length + lane.Length);
                }
            }
        }

        return settled;
    }

    /// <summary>A chain of lanes, as its last lane and the way before that. Both are null for the empty way.</summary>
    internal sealed record Way(double Length, Lane? Last, Way? Before)
    {
        public IEnumerable<Lane> Lanes => Last is null ? [] : Before!.Lanes.Append(Last);
    }
}

/// <summary>A place on a lane, in metres along it, and how far from there a step was.</summary>
internal sealed record Placement(Lane Lane, double Along, double Offset);
