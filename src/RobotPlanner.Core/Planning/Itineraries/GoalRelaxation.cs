using System.Collections;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>Moves a goal pose that no route leads to onto the nearest point of the roadmap that one does.</summary>
internal sealed class GoalRelaxation(
    Roadmap roadmap, Snapper snapper, Exclusions? exclusions, CancellationToken cancellation)
{
    /// <summary>The new goal, on the old one's level; null where nothing within the tolerance can be reached.</summary>
    public Place? Relax(Itinerary itinerary, Pose goal, double tolerance)
    {
        var wanted = itinerary.Goal.Spot!.Value;
        var reached = ReachedAfterVias(itinerary);
        var starts = itinerary is { Vias: [], Start.ClosedLane: null } ? itinerary.Start.Joins : [];
        var query = new SnapQuery(goal, RequestChecks.Goal, tolerance)
        {
            Slack = tolerance + Spot.SamePlace,
            Accepts = spot => IsOnLevel(spot.Floor, spot.Point) && snapper.JoinsAt(spot).Any(CanReach),
        };
        var spots = snapper.FindSpots(query, out _);

        // On a one-way lane, the nearest point to a goal behind the robot is the one where the robot joins it.
        var limit = spots.Count > 0 ? spots[0].Distance : tolerance;
        foreach (var start in starts)
        {
            if (start is { Arc: not null, Connector.To: var point }
                && IsOnLevel(FloorOf(start), point)
                && point.PlanDistanceTo(query.Point) <= limit)
            {
                var stay = start with { Connector = new Connector(point, point, default), ConnectorTime = default };
                return new Place(query, itinerary.Start.Spot!.Value, [stay]);
            }
        }

        return spots.Count > 0 ? snapper.ToPlace(query, spots) : null;

        bool IsOnLevel(string? floor, Position point) =>
            floor == wanted.Floor && Levels.AreSideBySide(point, wanted.Point);

        bool CanReach(Join join) => reached[join.Behind]
            || starts.Any(start => start.Arc is not null && start.Arc == join.Arc && start.Fraction <= join.Fraction);
    }

    private string? FloorOf(Join join) => roadmap.Waypoints[join.Fraction <= 0.5 ? join.Behind : join.Ahead].Floor;

    /// <summary>In any order that can be driven, the last via point reaches just what all of them reach.</summary>
    private BitArray ReachedAfterVias(Itinerary itinerary) =>
        (itinerary.AnyOrder ? itinerary.Vias : itinerary.Vias.TakeLast(1))
            .Select(via => via.Place).DefaultIfEmpty(itinerary.Start).Select(ReachedFrom).Aggregate((a, b) => a.And(b));

    private BitArray ReachedFrom(Place place)
    {
        cancellation.ThrowIfCancellationRequested();
        var reached = new BitArray(roadmap.Waypoints.Length);
        var pending = new Stack<int>(place.Joins.Select(join => join.Ahead));
        while (pending.TryPop(out var at))
        {
            if (reached[at] || exclusions?.HasWaypoint(at) == true)
            {
                continue;
            }

            reached[at] = true;
            foreach (var arc in roadmap.ArcsFrom(at))
            {
                if (roadmap.Arcs.ItemRef(arc).IsDrivable && exclusions?.HasArc(arc) != true)
                {
                    pending.Push(roadmap.Arcs.ItemRef(arc).To);
                }
            }
        }

        return reached;
    }
}
