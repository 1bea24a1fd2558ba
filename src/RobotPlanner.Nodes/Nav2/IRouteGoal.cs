namespace RobotPlanner.Ros.Messages;

/// <summary>The fields that the goals of Nav2's two route actions share.</summary>
internal interface IRouteGoal
{
    ushort StartId { get; }

    PoseStampedMsg Start { get; }

    ushort GoalId { get; }

    PoseStampedMsg Goal { get; }

    bool UseStart { get; }

    bool UsePoses { get; }
}

internal sealed partial class ComputeRouteGoalMsg : IRouteGoal;

internal sealed partial class ComputeAndTrackRouteGoalMsg : IRouteGoal;
