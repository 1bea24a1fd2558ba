namespace RobotPlanner.Core.Planning;

/// <summary>What statuses are called in JSON and in logs.</summary>
internal static class StatusNames
{
    public static string Name(this PlanStatus status) => status switch
    {
        PlanStatus.Ok => "ok",
        PlanStatus.UnknownWaypoint => "unknown_waypoint",
        PlanStatus.OffRoadmap => "off_roadmap",
        PlanStatus.NoRoute => "no_route",
        PlanStatus.OverBudget => "over_budget",
        PlanStatus.InvalidRequest => "invalid_request",
        PlanStatus.NoRoadmap => "no_roadmap",
        _ => throw new ArgumentOutOfRangeException(nameof(status), status, "Expected a status."),
    };
}
