using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Cli.Running;

/// <summary>
/// The demo's side of <c>~/plan</c>: a plain request, and its reply as the values that <c>plan</c> prints.
/// </summary>
internal static class DemoMessages
{
    public static PlanRequestMsg Request(Location start, Location goal) => new()
    {
        StartId = start.WaypointId ?? "",
        GoalId = goal.WaypointId ?? "",
        StartPose = ToMessage(start.Pose ?? default),
        GoalPose = ToMessage(goal.Pose ?? default),
        StartFloor = start.Pose?.Floor ?? "",
        GoalFloor = goal.Pose?.Floor ?? "",
        PathResolution = 0,
    };

    /// <summary>Every figure comes from the reply. The roadmap only turns its names back into indices.</summary>
    public static PlanResult Result(PlanResponseMsg reply, PlanRequestMsg request, Roadmap roadmap)
    {
        if (reply.Status != PlanResponseMsg.OK)
        {
            return Enum.IsDefined((PlanStatus)reply.Status)
                ? new PlanResult((PlanStatus)reply.Status, reply.Message)
                : throw new BadInputException(reply.Message);
        }

        var route = reply.Route;
        int[] waypoints =
            [.. route.Waypoints.Select(id => roadmap.TryFindWaypoint(id, out var index) ? index : throw Changed())];
        RouteStep[] steps = [.. route.Arcs.Select((_, i) => Step(route, i, roadmap))];
        PathPose[] path = [.. route.Path.Poses.Select(pose => ToPose(pose.Pose))];
        Position Outer(Index end, PoseStampedMsg given) =>
            path.Length > 0 ? path[end].Position : ToPose(given.Pose).Position;
        Position At(int waypoint) => roadmap.Waypoints[waypoint].Position ?? default;
        Position Along(RouteStep step, double fraction) => roadmap.Geometry(step.Arc)?.At(fraction) ?? default;

        var (start, finish) = (Outer(0, request.StartPose), Outer(^1, request.GoalPose));
        var (joined, left) =
            steps.Length > 0 ? (Along(steps[0], route.StartFraction), Along(steps[^1], route.EndFraction))
            : waypoints.Length > 0 ? (At(waypoints[0]), At(waypoints[^1]))
            : (start, start);
        return new PlanResult(new Route(roadmap)
        {
            Waypoints = [.. waypoints],
            Steps = [.. steps],
            Entry = request.StartId.Length > 0 ? null : new Connector(start, joined, route.EntryEnergy.ToEnergy()),
            Exit = request.GoalId.Length > 0 ? null : new Connector(left, finish, route.ExitEnergy.ToEnergy()),
            Energy = route.Energy.ToEnergy(),
            LegEnergies = [.. route.LegEnergies.Select(Energies.ToEnergy)],
            Path = [.. path],
        });
    }

    private static BadInputException Changed() => new("the roadmap changed while the demo ran");

    private static RouteStep Step(RouteMsg route, int i, Roadmap roadmap)
    {
        // Parallel arcs can share a name, and then differ in energy.
        var energy = route.ArcEnergies[i].ToEnergy();
        var (enter, leave) = (i == 0 ? route.StartFraction : 0, i == route.Arcs.Length - 1 ? route.EndFraction : 1);
        var arc = roadmap.FindArcs(route.Arcs[i])
            .Where(arc => roadmap.Arcs[arc].IsDrivable && roadmap.ArcEnds(arc) == route.ArcEnds[i])
            .OrderBy(arc => Math.Abs((roadmap.Arcs[arc].Energy.WorstCase * (leave - enter)) - energy.WorstCase))
            .FirstOrDefault(-1);
        return arc >= 0 ? new RouteStep(arc, enter, leave, energy) : throw Changed();
    }

    // A quaternion of zeros asks for no heading.
    private static PoseStampedMsg ToMessage(Pose pose) => new()
    {
        Pose = new() { Position = new() { X = pose.X, Y = pose.Y, Z = pose.Z ?? 0 }, Orientation = new() { W = 0 } },
    };

    private static PathPose ToPose(PoseMsg pose) => new(pose.Position.ToPosition(), pose.ToPlanar().Yaw);
}
