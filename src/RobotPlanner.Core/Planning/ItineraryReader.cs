using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Finds a checked request's places on the roadmap.</summary>
internal sealed class ItineraryReader(
    Snapshot snapshot, PlannerOptions options, PlanRequest request, Exclusions? exclusions)
{
    private Snapper Snapper =>
        field ??= new Snapper(snapshot.Roadmap, snapshot.Lanes.Index, snapshot.Pricing, options, exclusions);

    /// <exception cref="RefusalException">One of them is not on the roadmap, or is to be avoided.</exception>
    public Itinerary Read()
    {
        var start = Locate(request.Start, RequestChecks.Start, tolerance: 0);
        var goal = Locate(request.Goal, RequestChecks.Goal, request.Tolerance);
        if (request.Via.Count == 0)
        {
            return new Itinerary(start, [], goal, AnyOrder: false);
        }

        var vias = request.AnyOrder
            ? request.Via.GroupBy(id => id).Select(same => ReadVia(same.Key, same.Count()))
            : request.Via.Select(id => ReadVia(id, listings: 1));
        return new Itinerary(start, [.. vias], goal, request.AnyOrder);
    }

    /// <summary>The itinerary with a goal that can be reached within the tolerance; null where there is none.</summary>
    public Itinerary? Relax(Itinerary itinerary, CancellationToken cancellation)
    {
        if (request is not { Goal.Pose: { } pose, Tolerance: > 0 })
        {
            return null;
        }

        var relaxation = new GoalRelaxation(snapshot.Roadmap, Snapper, exclusions, cancellation);
        return relaxation.Relax(itinerary, pose, request.Tolerance) is { } goal ? itinerary with { Goal = goal } : null;
    }

    private Itinerary.Via ReadVia(string id, int listings)
    {
        var place = Find(id, RequestChecks.Via);
        return new(snapshot.Roadmap.Waypoints[place.Joins[0].Ahead].Id, place, listings);
    }

    private Place Locate(Location location, string role, double tolerance)
    {
        if (location.Pose is not { } pose)
        {
            return Find(location.WaypointId, role);
        }

        var exact = new SnapQuery(pose, role, options.SnapDistance);
        var query = exact;
        var spots = Snapper.FindSpots(exact, out var hindrance);
        if (spots.Count == 0 && tolerance > 0)
        {
            query = exact with { Radius = exact.Radius + tolerance, Slack = tolerance };
            spots = Snapper.FindSpots(query, out _);
        }

        return spots.Count > 0 ? Snapper.ToPlace(query, spots) : throw Snapper.OffRoadmap(exact, hindrance);
    }

    private Place Find(string? id, string role)
    {
        var waypoint = RequestChecks.FindWaypoint(snapshot.Roadmap, id, role);
        return exclusions?.HasWaypoint(waypoint) == true
            ? throw RefusalException.Avoided(role, snapshot.Roadmap.Waypoints[waypoint].Id)
            : new Place(snapshot.Roadmap, waypoint);
    }
}
