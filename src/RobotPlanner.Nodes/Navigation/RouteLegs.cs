using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>Cuts a route, as the planner sends it, into the legs between its charging stops.</summary>
internal static class RouteLegs
{
    /// <param name="reply">A reply whose route has a path.</param>
    /// <param name="approach">The way from the robot to the route's start; null where the robot is there.</param>
    /// <param name="floor">The robot's floor.</param>
    /// <param name="lastCharger">The charger at which the route ends; null where it ends at the goal.</param>
    public static List<Leg> Cut(PlanRouteResponseMsg reply, Section? approach, string? floor, string? lastCharger)
    {
        var route = reply.Route;
        var poses = PathOf(reply);
        List<Leg> legs = [];
        List<Section> sections = approach is null ? [] : [approach];
        var reached = approach is null ? floor : approach.Floor;
        var from = 0;
        var arc = 0;
        double Bound() =>
            reply.Details.LegBounds[legs.Count] + (legs.Count == 0 ? approach?.Energy.WorstCase ?? 0 : 0);

        // One section ends at each waypoint, and one at the goal. The first and the last may have no arc and no length.
        var last = route.Waypoints.Length;
        for (var i = 0; i <= last; i++)
        {
            var energy = (i == 0 ? route.EntryEnergy.ToEnergy() : default)
                + (i == last ? route.ExitEnergy.ToEnergy() : default);
            ArcLabel? label = null;
            if (arc < route.Arcs.Length && (i > 0 || route.StartsOnArc || last == 0))
            {
                label = new(route.Arcs[arc], route.ArcEnds[arc]);
                energy += route.ArcEnergies[arc].ToEnergy();
                arc++;
            }

            var to = i < last ? (int)route.WaypointPoses[i] : poses.Count - 1;
            reached = i == last ? reached
                : route.WaypointFloors.ElementAtOrDefault(i) is { Length: > 0 } name ? name
                : null;
            sections.Add(new(poses[from..(to + 1)], energy, label, reached));
            from = to;
            if (route.ChargingStopIndices.Contains((uint)i))
            {
                legs.Add(new(sections, floor, Bound()) { Charger = route.Waypoints[i] });
                sections = [];
                floor = reached;
            }
        }

        legs.Add(new(sections, floor, Bound())
        {
            Charger = lastCharger,
            Yaw = lastCharger is null ? poses[^1].Yaw : null,
            Reserve = route.Reserve,
        });
        return legs;
    }

    private static List<PathPose> PathOf(PlanRouteResponseMsg reply) =>
    [
        .. reply.Route.Path.Poses.Select((at, i) => new PathPose(at.Pose.Position.ToPosition(), at.Pose.ToPlanar().Yaw)
        {
            IsReverse = reply.Details.Reverse[i],
            SpeedLimit = reply.Details.SpeedLimits[i],
        }),
    ];
}
