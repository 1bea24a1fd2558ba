using System.Collections.Immutable;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>
/// Where a roadmap's lanes and waypoints are. A lane is the line between two waypoints, whatever arcs run on it, so the
/// index outlives closures and new prices. Immutable and thread-safe.
/// </summary>
internal sealed class LaneIndex
{
    // The drawings of two floors seldom put a lift shaft at quite the same coordinates.
    private const double LiftWidth = 1;

    private readonly ImmutableArray<Waypoint> waypoints;
    private readonly (int From, int To)[] arcEnds;
    private readonly Position[] positions;
    private readonly List<(int A, int B)> lanes = [];
    private readonly HashSet<string?> floors = [];
    private readonly BoxTree tree;

    public LaneIndex(Roadmap roadmap)
    {
        waypoints = roadmap.Waypoints;
        arcEnds = [.. roadmap.Arcs.Select(arc => (arc.From, arc.To))];
        positions = [.. waypoints.Select(waypoint => waypoint.Position ?? default)];
        var (lowest, highest) = (double.PositiveInfinity, double.NegativeInfinity);
        var lastJoinedTo = new int[waypoints.Length];
        Array.Fill(lastJoinedTo, -1);
        for (var a = 0; a < waypoints.Length; a++)
        {
            if (waypoints[a].Position is { } position)
            {
                floors.Add(waypoints[a].Floor);
                (lowest, highest) = (Math.Min(lowest, position.Z), Math.Max(highest, position.Z));
                lanes.Add((a, a));
                AddLanes(a, roadmap.ArcsFrom(a), lastJoinedTo);
                AddLanes(a, roadmap.ArcsInto(a), lastJoinedTo);
            }
        }

        HasLevels = floors.Count > 1 || highest - lowest > Levels.Headroom;
        tree = new BoxTree(lanes.Count, lane => BoxTree.Box.Union(BoxOf(lanes[lane].A), BoxOf(lanes[lane].B)));
    }

    /// <summary>Whether one lane could run above another.</summary>
    public bool HasLevels { get; }

    /// <summary>The floors that have a waypoint with a position.</summary>
    public IReadOnlySet<string?> Floors => floors;

    /// <summary>Whether a roadmap has the very lanes that were indexed.</summary>
    public bool Fits(Roadmap roadmap) =>
        roadmap.Waypoints == waypoints && roadmap.Arcs.Select(arc => (arc.From, arc.To)).SequenceEqual(arcEnds);

    /// <summary>Each lane's and each waypoint's spot for a point, the nearest first.</summary>
    public IEnumerable<Spot> SpotsNear(Position point) =>
        tree.ByDistance(point.X, point.Y, lane => DistanceOf(lanes[lane], point))
            .Select(found => SpotOn(lanes[found.Item], point, found.Distance));

    private void AddLanes(int a, ReadOnlySpan<int> arcs, int[] lastJoinedTo)
    {
        foreach (var arc in arcs)
        {
            var b = arcEnds[arc].From == a ? arcEnds[arc].To : arcEnds[arc].From;
            if (b > a && lastJoinedTo[b] != a && waypoints[b].Position is not null && CanBeJoinedMidway(a, b))
            {
                lastJoinedTo[b] = a;
                lanes.Add((a, b));
            }
        }
    }

    /// <summary>False for lifts and coincident waypoints, which are joined at their ends only.</summary>
    private bool CanBeJoinedMidway(int a, int b) =>
        Geometry.PlanDistance(positions[a], positions[b]) > Math.Max(
            Math.Abs(positions[a].Z - positions[b].Z),
            waypoints[a].Floor == waypoints[b].Floor ? Geometry.SamePlace : LiftWidth);

    private BoxTree.Box BoxOf(int waypoint) =>
        new(positions[waypoint].X, positions[waypoint].Y, positions[waypoint].X, positions[waypoint].Y);

    private double DistanceOf((int A, int B) lane, Position point)
    {
        var (a, b) = (positions[lane.A], positions[lane.B]);
        return Geometry.PlanDistance(Geometry.Between(a, b, Geometry.Project(a, b, point)), point);
    }

    private Spot SpotOn((int A, int B) lane, Position point, double distance)
    {
        var (a, b) = (positions[lane.A], positions[lane.B]);
        var fraction = Geometry.Project(a, b, point);
        var (foot, nearerEnd) = (Geometry.Between(a, b, fraction), fraction <= 0.5 ? lane.A : lane.B);
        if (Geometry.PlanDistance(foot, positions[nearerEnd]) <= Geometry.SamePlace)
        {
            (fraction, foot) = (nearerEnd == lane.A ? 0 : 1, positions[nearerEnd]);
        }

        return new Spot(lane.A, lane.B, fraction, foot, waypoints[nearerEnd].Floor, distance);
    }
}
