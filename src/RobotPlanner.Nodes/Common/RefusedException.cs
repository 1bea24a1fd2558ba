namespace RobotPlanner.Nodes.Common;

/// <summary>A request cannot be put to the planner, because the robot's pose or charge is not known.</summary>
/// <param name="status">The status code of <c>PlanRoute.srv</c>.</param>
/// <param name="message">The cause, for people.</param>
internal sealed class RefusedException(byte status, string message) : Exception(message)
{
    public byte Status { get; } = status;
}
