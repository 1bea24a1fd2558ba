using RobotPlanner.Core.Planning;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>
/// How much one request may ask. The checks are quick, and come before a request takes a place in a queue.
/// </summary>
internal sealed record RequestLimits
{
    /// <summary>The size above which a request is not even decoded.</summary>
    public const int MaxBytes = 4 << 20;

    /// <summary>The most characters in all the names of a request together.</summary>
    public const int MaxText = 1 << 18;

    public const int MaxRobotName = 256;

    public int Via { get; init; } = PlanLimits.MaxVias;

    public int Avoid { get; init; } = PlanLimits.MaxAvoided;

    public int MatrixPairs { get; init; } = PlanLimits.MaxMatrixPairs;

    public int UpdatedArcs { get; init; } = 10_000;

    /// <summary>How many requests may wait in each queue.</summary>
    public int Queued { get; init; } = 256;

    /// <summary>How long after its arrival a plan or a matrix is given up.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Why a request is too large, or null.</summary>
    public string? Check(PlanRouteRequestMsg request) =>
        Over(request.Via.Length, Via, "via points")
        ?? Over(request.Avoid.Length, Avoid, "names to avoid")
        ?? Over(request.Robot.Length, MaxRobotName, "characters in the robot's name")
        ?? OverText(
            Text(request.Via) + Text(request.Avoid) + request.StartId.Length + request.GoalId.Length
            + request.StartFloor.Length + request.GoalFloor.Length + request.Profile.Length
            + request.ReserveCharger.Length
            + request.StartPose.Header.FrameId.Length + request.GoalPose.Header.FrameId.Length);

    /// <inheritdoc cref="Check(PlanRouteRequestMsg)"/>
    public string? Check(CostMatrixRequestMsg request) =>
        Over((long)request.StartIds.Length * request.GoalIds.Length, MatrixPairs, "pairs")
        ?? Over(Math.Max(request.StartIds.Length, request.GoalIds.Length), PlanLimits.MaxMatrixSide, "starts or goals")
        ?? OverText(Text(request.StartIds) + Text(request.GoalIds));

    /// <inheritdoc cref="Check(PlanRouteRequestMsg)"/>
    public string? Check(UpdateArcsRequestMsg request) =>
        Over(
            request.Close.Length + request.Reopen.Length + request.Reprice.Length + request.Reset.Length,
            UpdatedArcs,
            "arcs")
        ?? OverText(
            Text(request.Close) + Text(request.Reopen) + Text(request.Reset)
            + request.Reprice.Sum(price => price.Arc.Length));

    private static int Text(string[] names) => names.Length == 0 ? 0 : names.Sum(name => name.Length);

    private static string? OverText(int count) => Over(count, MaxText, "characters in its names");

    private static string? Over(long count, int limit, string what) =>
        count > limit ? $"the request has {count} {what}; the limit is {limit}" : null;
}
