using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Joins poses to the roadmap, for one request.</summary>
/// <remarks>
/// A pose belongs to the nearest lane on its level, open or not. So the straight way between the two never runs along
/// a closed lane or across to another row, and a closure never moves a robot.
/// </remarks>
internal sealed class Snapper(
    Roadmap roadmap, LaneIndex index, ConnectorPricing pricing, PlannerOptions options, Exclusions? exclusions)
{
    // Lanes whose distances differ by less than this many metres are equally near.
    private const double Tie = 1e-6;

    // Each join can cost a search, and only a contrived roadmap has more arcs than this through one point.
    private const int MaxJoins = 32;

    /// <summary>The spots that the pose belongs to, all equally near; none where it is off the roadmap.</summary>
    /// <exception cref="RefusalException">Its floor is unknown, or cannot be told.</exception>
    public List<Spot> FindSpots(SnapQuery query, out Hindrance hindrance)
    {
        if (query.Floor is { } floor && !index.Levels.FloorNames.Contains(floor))
        {
            throw RefusalException.UnknownFloor(query.Role, floor, index.Levels.FloorNames);
        }

        hindrance = Hindrance.Distance;
        var near = index.SpotsNear(query.Point)
            .TakeWhile(spot => spot.Distance <= query.Radius + Tie)
            .Where(spot => query.Accepts?.Invoke(spot) != false);
        if (index.Levels.AreSeveral)
        {
            List<Spot> onAnyLevel = [.. near];
            near = index.Levels.Choose(onAnyLevel, query);
            hindrance = onAnyLevel.Count > 0 && !near.Any() ? Hindrance.Level : hindrance;
        }

        List<Spot> spots = [], walledOff = [];
        foreach (var spot in near)
        {
            if (spots.Count > 0 && spot.Distance > spots[0].Distance + Tie)
            {
                break;
            }

            if (!IsStray(spot))
            {
                (IsInSight(spot, query.EndFrom(spot), walledOff) ? spots : walledOff).Add(spot);
            }
        }

        hindrance = walledOff.Count > 0 ? Hindrance.Wall : hindrance;
        return spots;
    }

    /// <summary>Makes the place that has a join for each direction in which the spots can be driven.</summary>
    public Place ToPlace(SnapQuery query, List<Spot> spots)
    {
        List<int> arcs = [];
        List<(Spot Spot, Join Join)> found = [];
        foreach (var spot in spots)
        {
            var onLane = index.ArcsOn(spot, roadmap);
            arcs.AddRange(onLane);
            foreach (var join in JoinsAt(spot, onLane))
            {
                found.Add((spot, join));
            }
        }

        var isClosed = found.Count == 0;
        if (isClosed && query.Role == RequestChecks.Start)
        {
            found = WaysOut(query, spots);
        }

        var pricedBy = arcs.FindAll(IsOpen) is [_, ..] open ? open : arcs;
        var energy = pricing.EnergyPerMetre(pricedBy);
        var time = pricing.TimePerMetre(pricedBy);
        List<Join> joins = [];
        foreach (var (spot, join) in found)
        {
            if (joins.Count < MaxJoins && !joins.Exists(other => other.Ahead == join.Ahead && other.Arc == join.Arc))
            {
                joins.Add(Connect(spot, join));
            }
        }

        return new Place(query, spots[0], [.. joins]) { ClosedLane = isClosed ? roadmap.ArcName(arcs[0]) : null };

        Join Connect(Spot spot, Join join)
        {
            var end = query.EndFrom(spot);
            var point = join.Arc is null ? PositionOf(join.Ahead) : spot.Point;
            var metres = end.DistanceTo(point);
            return join with
            {
                Connector = new Connector(end, point, energy.Scale(metres)),
                ConnectorTime = time.Scale(metres),
            };
        }
    }

    /// <summary>A spot's waypoint, or else its place on each open arc of its lane.</summary>
    public IEnumerable<Join> JoinsAt(Spot spot) => JoinsAt(spot, index.ArcsOn(spot, roadmap));

    /// <summary>Says why <see cref="FindSpots"/> found nothing.</summary>
    public RefusalException OffRoadmap(SnapQuery query, Hindrance hindrance)
    {
        var nearest = index.SpotsNear(query.Point)
            .Where(spot => spot.A == spot.B && (query.Floor is null || spot.Floor == query.Floor));
        if (hindrance == Hindrance.Level && query.Pose.Z is { } z)
        {
            nearest = nearest.OrderBy(spot => Math.Round(Math.Abs(spot.Point.Z - z) / Levels.Headroom));
        }

        return nearest
            .Select(spot => RefusalException.OffRoadmap(
                query.Role, hindrance, roadmap.Waypoints[spot.A], spot.Distance, query.Radius))
            .FirstOrDefault() ?? RefusalException.NoPositions(query.Role);
    }

    /// <summary>
    /// The joins that lead out of a closed lane by its nearer end. The far end is never tried for being more useful,
    /// since whatever closed the lane may stand in between.
    /// </summary>
    private List<(Spot Spot, Join Join)> WaysOut(SnapQuery query, List<Spot> spots)
    {
        List<(Spot Spot, Join Join, double Metres)> ways = [];
        foreach (var spot in spots)
        {
            var arcs = index.ArcsOn(spot, roadmap);
            foreach (var arc in arcs)
            {
                var join = JoinOn(spot, arc);
                var line = roadmap.Geometry(arc)!;
                ways.Add((spot, join, line.Length * (1 - join.Fraction)));
                if (arcs.TrueForAll(other => roadmap.Arcs[other].To == join.Ahead) && CanBackOut(query, spot, join))
                {
                    ways.Add((spot, Join.At(join.Behind), line.Length * join.Fraction));
                }
            }
        }

        ways.RemoveAll(way => exclusions?.HasWaypoint(way.Join.Ahead) == true);
        var least = ways.Select(way => way.Metres).DefaultIfEmpty().Min();
        return [.. ways.Where(way => way.Metres <= least + Tie).Select(way => (way.Spot, way.Join))];
    }

    /// <summary>
    /// Whether a robot has only just entered a one-way lane, so that a connector can take it straight back.
    /// </summary>
    private bool CanBackOut(SnapQuery query, Spot spot, Join join)
    {
        var entrance = PositionOf(join.Behind);
        var metresIn = roadmap.Geometry(join.Arc!.Value)!.Length * join.Fraction;
        return metresIn <= Math.Min(options.SnapDistance, PlannerOptions.DefaultSnapDistance)
            && metresIn <= spot.Point.DistanceTo(entrance) + Spot.SamePlace
            && options.Obstacles?.Blocks(query.EndFrom(spot), entrance, spot.Floor) != true;
    }

    private List<Join> JoinsAt(Spot spot, List<int> arcsOnLane) => spot.Waypoint is { } waypoint
        ? [Join.At(waypoint)]
        : arcsOnLane.FindAll(IsOpen).ConvertAll(arc => JoinOn(spot, arc));

    private Join JoinOn(Spot spot, int arc) => roadmap.Arcs.ItemRef(arc).From == spot.A
        ? new Join(spot.A, spot.B, arc, spot.Fraction)
        : new Join(spot.B, spot.A, arc, 1 - spot.Fraction);

    /// <summary>Whether the way to a spot meets no wall, and none of the nearer lanes that walls ruled out.</summary>
    private bool IsInSight(Spot spot, Position end, List<Spot> walledOff) => end == spot.Point
        || (options.Obstacles?.Blocks(end, spot.Point, spot.Floor) != true
            && !walledOff.Exists(nearer => index.IsCrossed(nearer, end, spot.Point)));

    /// <summary>A waypoint with no arcs takes only the poses that stand on it.</summary>
    private bool IsStray(Spot spot) => spot.A == spot.B && spot.Distance > Spot.SamePlace
        && !HasLane(roadmap.ArcsFrom(spot.A)) && !HasLane(roadmap.ArcsInto(spot.A));

    private bool HasLane(ReadOnlySpan<int> arcs)
    {
        foreach (var arc in arcs)
        {
            if (roadmap.Arcs.ItemRef(arc).From != roadmap.Arcs.ItemRef(arc).To)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// An arc at an avoided waypoint stays open here, since part of it can be driven without meeting that.
    /// </summary>
    private bool IsOpen(int arc) => roadmap.Arcs.ItemRef(arc).IsDrivable && exclusions?.HasArc(arc) != true;

    private Position PositionOf(int waypoint) => roadmap.Waypoints[waypoint].Position!.Value;
}
