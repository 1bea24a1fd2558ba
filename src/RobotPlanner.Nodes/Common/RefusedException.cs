namespace RobotPlanner.Nodes.Common;

/// <summary>A request or an order cannot be carried out, for a cause that the caller should be told.</summary>
/// <param name="status">The status code of <c>PlanRoute.srv</c> or <c>GoTo.action</c>.</param>
/// <param name="message">The cause, for people.</param>
internal sealed class RefusedException(byte status, string message) : Exception(message)
{
    public byte Status { get; } = status;
}
