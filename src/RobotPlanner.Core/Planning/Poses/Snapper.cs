using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Joins poses to the nearest open lane, for one request.</summary>
internal sealed class Snapper(
    Roadmap roadmap, LaneIndex index, AccessPricing pricing, IObstacleMap? obstacles, Exclusions? exclusions)
{
    // Lanes whose distances differ by less than this many metres are equally near.
    private const double Tie = 1e-6;

    // Each join can cost a search, and only a contrived roadmap has more arcs than this through one point.
    private const int MaxJoins = 32;

    /// <summary>The nearest spots that may be joined, all equally near; none where the pose is off the roadmap.</summary>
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

        if (spots.Count > 1 && index.HasLevels)
        {
            spots = Levels.Choose(roadmap, spots, query.Pose.Z, query.Role);
        }

        return spots.FindAll(spot => spot.Distance <= spots[0].Distance + Tie);
    }

    /// <summary>Makes the anchor that has a join for each direction in which the spots can be driven.</summary>
    public Anchor ToAnchor(SnapQuery query, List<Spot> spots)
    {
        var perMetre = pricing.PerMetre(spots.SelectMany(OpenArcs));
        var joins = spots.SelectMany(spot =>
        {
            var end = query.EndFrom(spot);
            var access = new Connector(end, spot.Point, perMetre.Scale(end.DistanceTo(spot.Point)));
            return JoinsAt(spot).Select(join => join with { Access = access });
        });
        return new Anchor([.. joins.DistinctBy(join => (join.Ahead, join.Arc)).Take(MaxJoins)], query.Pose.Yaw, query.Role);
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
            .Select(spot => RefusalException.OffRoadmap(query.Role, hindrance, roadmap.Waypoints[spot.A], spot.Distance, query.Radius))
            .FirstOrDefault() ?? RefusalException.NoPositions(query.Role);

    private List<Spot> Gather(SnapQuery query, Func<Spot, bool> isOnFloor, ref Hindrance hindrance)
    {
        var (spots, radius) = (new List<Spot>(), query.Radius);
        foreach (var spot in index.SpotsNear(query.Point))
        {
            if (spot.Distance > radius + Tie)
            {
                break;
            }

            if (!isOnFloor(spot) || query.Accepts?.Invoke(spot) == false)
            {
                continue;
            }

            if (!IsOpen(spot))
            {
                hindrance = hindrance == Hindrance.Wall || spot.A == spot.B ? hindrance : Hindrance.Closure;
            }
            else if (query.EndFrom(spot) is var end && end != spot.Point && obstacles?.Blocks(end, spot.Point, spot.Floor) == true)
            {
                hindrance = Hindrance.Wall;
            }
            else
            {
                // Only another level can make a farther spot matter.
                spots.Add(spot);
                radius = index.HasLevels ? radius : spots[0].Distance;
            }
        }

        return spots;
    }

    private bool Touches(Spot spot, string floor) =>
        roadmap.Waypoints[spot.A].Floor == floor || roadmap.Waypoints[spot.B].Floor == floor;

    /// <summary>A waypoint with no open arc takes only the poses that stand on it.</summary>
    private bool IsOpen(Spot spot) => spot.A != spot.B
        ? OpenArcs(spot).Count > 0
        : spot.Distance <= Geometry.SamePlace || HasOpenArc(roadmap.ArcsFrom(spot.A)) || HasOpenArc(roadmap.ArcsInto(spot.A));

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

    /// <summary>An arc at an avoided waypoint stays open here, since part of it can be driven without meeting that.</summary>
    private bool IsOpen(int arc) => roadmap.Arcs.ItemRef(arc).IsDrivable && exclusions?.HasArc(arc) != true;

    private List<int> OpenArcs(Spot spot)
    {
        var open = new List<int>();
        foreach (var (from, to) in (ReadOnlySpan<(int, int)>)[(spot.A, spot.B), (spot.B, spot.A)])
        {
            foreach (var arc in roadmap.ArcsFrom(from))
            {
                if (roadmap.Arcs.ItemRef(arc).To == to && IsOpen(arc))
                {
                    open.Add(arc);
                }
            }
        }

        return open;
    }
}
