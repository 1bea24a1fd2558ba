using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>Turns requests as ROS sends them into the planner's, which then checks their values.</summary>
internal static class PlanRequests
{
    public static PlanRequest ToRequest(this PlanRequestMsg message, double defaultResolution) => new(
        Locate(message.StartId, message.StartPose, message.StartFloor),
        Locate(message.GoalId, message.GoalPose, message.GoalFloor))
    {
        Via = message.Via,
        AnyOrder = message.AnyOrder,
        Avoid = message.Avoid,
        Objective = (Objective)message.Objective,
        Budget = Optional(message.Budget),
        Capacity = Optional(message.Capacity),
        KeepReserve = message.KeepReserve,
        Tolerance = message.Tolerance,
        PathResolution = Optional(message.PathResolution) ?? defaultResolution,
    };

    public static PlanRequestMsg ToPlanMessage(this GetPlanRequestMsg message) =>
        new() { StartPose = message.Start, GoalPose = message.Goal, Tolerance = message.Tolerance };

    // Only the marker itself means "not given": any other negative number is refused, and never read as no limit.
    private static double? Optional(double value) => value == PlanRequestMsg.UNSET ? null : value;

    private static Location Locate(string id, PoseStampedMsg stamped, string floor) => id.Length > 0
        ? id
        : new Pose(stamped.Pose.Position.X, stamped.Pose.Position.Y)
        {
            Z = stamped.Pose.Position.Z,
            Yaw = Poses.Heading(stamped.Pose.Orientation),
            Floor = floor,
            Frame = stamped.Header.FrameId,
        };
}
