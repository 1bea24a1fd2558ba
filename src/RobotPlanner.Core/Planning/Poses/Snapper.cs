using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Joins poses to the nearest open lane, for one request.</summary>
internal sealed class Snapper(
    Roadmap roadmap, LaneIndex index, ConnectorPricing pricing, IObstacleMap? obstacles, Exclusions? exclusions)
{
    // Lanes whose distances differ by less than this many metres are equally near.
    private const double Tie = 1e-6;

    // Each join can cost a search, and only a contrived roadmap has more arcs than this through one point.
    private const int MaxJoins = 32;

    /// <summary>
    /// The nearest spots that may be joined, all equally near; none where the pose is off the roadmap.
    /// </summary>
    /// <exception cref="RefusalException">Its floor is unknown, or cannot be told.</exception>
    public List<Spot> FindSpots(SnapQuery query, out Hindrance hindrance)
    {
        if (query.Floor is { } floor && !index.Floors.Contains(floor))
        {
            throw RefusalException.UnknownFloor(query.Role, floor, index.Floors.OfType<string>());
        }

        hindrance = Hindrance.Distance;
        var spots = Gather(query, spot => query.Floor is null || spot.Floor == query.Floor, ref hindrance);
        if (spots.Count == 0 && query.Floor is not null)
        {
            // A robot may report the floor that it came from all the way along a ramp.
            spots = Gather(query, spot => spot.Waypoint is null && Touches(spot, query.Floor), ref hindrance);
        }

        return spots;
    }

    /// <summary>Makes the place that has a join for each direction in which the spots can be driven.</summary>
    public Place ToPlace(SnapQuery query, List<Spot> spots)
    {
        var perMetre = pricing.PerMetre(spots.SelectMany(OpenArcs));
        var joins = spots.SelectMany(spot =>
        {
            var end = query.EndFrom(spot);
            var connector = new Connector(end, spot.Point, perMetre.Scale(end.DistanceTo(spot.Point)));
            return JoinsAt(spot).Select(join => join with { Connector = connector });
        });
        var distinct = joins.DistinctBy(join => (join.Ahead, join.Arc)).Take(MaxJoins);
        return new Place([.. distinct], query.Pose.Yaw, query.Role);
    }

    /// <summary>A spot's waypoint, or else its place on each open arc of its lane.</summary>
    public IEnumerable<Join> JoinsAt(Spot spot) => spot.Waypoint is { } waypoint
        ? [Join.At(waypoint)]
        : OpenArcs(spot).Select(arc => roadmap.Arcs[arc].From == spot.A
            ? new Join(spot.A, spot.B, arc, spot.Fraction)
            : new Join(spot.B, spot.A, arc, 1 - spot.Fraction));

    /// <summary>Says why <see cref="FindSpots"/> found nothing.</summary>
    public RefusalException OffRoadmap(SnapQuery query, Hindrance hindrance) =>
        index.SpotsNear(query.Point)
            .Where(spot => spot.A == spot.B && (query.Floor is null || spot.Floor == query.Floor))
            .Select(spot => RefusalException.OffRoadmap(
                query.Role, hindrance, roadmap.Waypoints[spot.A], spot.Distance, query.Radius))
            .FirstOrDefault() ?? RefusalException.NoPositions(query.Role);

    private List<Spot> Gather(SnapQuery query, Func<Spot, bool> isOnFloor, ref Hindrance hindrance)
    {
        var near = index.SpotsNear(query.Point)
            .TakeWhile(spot => spot.Distance <= query.Radius + Tie)
            .Where(spot => isOnFloor(spot) && query.Accepts?.Invoke(spot) != false);

        // The level comes first, so that a closure or a wall never moves a robot to another floor.
        var spots = new List<Spot>();
        foreach (var spot in index.HasLevels ? Levels.Choose(roadmap, [.. near], query.Pose.Z, query.Role) : near)
        {
            if (spots.Count > 0 && spot.Distance > spots[0].Distance + Tie)
            {
                break;
            }

            if (!IsOpen(spot))
            {
                hindrance = hindrance == Hindrance.Wall || spot.A == spot.B ? hindrance : Hindrance.Closure;
            }
            else if (IsWalledOff(spot, query.EndFrom(spot)))
            {
                hindrance = Hindrance.Wall;
            }
            else
            {
                spots.Add(spot);
            }
        }

        return spots;
    }

    private bool IsWalledOff(Spot spot, Position end) =>
        end != spot.Point && obstacles?.Blocks(end, spot.Point, spot.Floor) == true;

    private bool Touches(Spot spot, string floor) =>
        roadmap.Waypoints[spot.A].Floor == floor || roadmap.Waypoints[spot.B].Floor == floor;

    /// <summary>A waypoint with no open arc takes only the poses that stand on it.</summary>
    private bool IsOpen(Spot spot) => spot.A != spot.B
        ? OpenArcs(spot).Count > 0
        : spot.Distance <= Geometry.SamePlace || HasOpenArc(roadmap.ArcsFrom(spot.A))
            || HasOpenArc(roadmap.ArcsInto(spot.A));

    private bool HasOpenArc(ReadOnlySpan<int> arcs)
    {
        foreach (var arc in arcs)
        {
            if (IsOpen(arc))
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

    private List<int> OpenArcs(Spot spot)
    {
        var open = new List<int>();
        foreach (var (from, to) in (ReadOnlySpan<(int, int)>)[(spot.A, spot.B), (spot.B, spot.A)])
        {
            // Reading the shorter list keeps a hub with many arcs cheap.
            var leavesFewer = roadmap.ArcsFrom(from).Length <= roadmap.ArcsInto(to).Length;
            foreach (var arc in leavesFewer ? roadmap.ArcsFrom(from) : roadmap.ArcsInto(to))
            {
                if (roadmap.Arcs.ItemRef(arc).From == from && roadmap.Arcs.ItemRef(arc).To == to && IsOpen(arc))
                {
                    open.Add(arc);
                }
            }
        }

        return open;
    }
}
