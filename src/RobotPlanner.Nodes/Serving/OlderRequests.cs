using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>Restates the requests of <c>~/plan</c> and <c>~/get_plan</c> as those of <c>~/plan_route</c>.</summary>
internal static class OlderRequests
{
    public static PlanRouteRequestMsg ToPlanRoute(this PlanRequestMsg message) => new()
    {
        StartId = message.StartId,
        GoalId = message.GoalId,
        StartPose = message.StartPose,
        GoalPose = message.GoalPose,
        StartFloor = message.StartFloor,
        GoalFloor = message.GoalFloor,
        Via = message.Via,
        AnyOrder = message.AnyOrder,
        Avoid = message.Avoid,
        Objective = ObjectiveOf(message.Objective),
        Budget = message.Budget,
        Capacity = message.Capacity,
        KeepReserve = message.KeepReserve,
        Tolerance = message.Tolerance,
        PathResolution = message.PathResolution,
        Robot = message.Robot,
        DryRun = message.DryRun,
    };

    /// <remarks>A bare path cannot tell of a charging stop, so the battery is taken to gain nothing from one.</remarks>
    public static PlanRouteRequestMsg ToPlanRoute(this GetPlanRequestMsg message) =>
        new() { StartPose = message.Start, GoalPose = message.Goal, Tolerance = message.Tolerance, Capacity = 0 };

    /// <summary>The older types cannot tell <c>EXPECTED</c> from an objective that was left out.</summary>
    public static byte ObjectiveOf(byte older) =>
        older == PlanRequestMsg.EXPECTED ? PlanRouteRequestMsg.DEFAULT : older;
}
