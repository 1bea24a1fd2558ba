using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Common;

/// <summary>Converts between geometry messages and the planner's points, poses and velocities.</summary>
internal static class Poses
{
    public static Position ToPosition(this PointMsg point) => new(point.X, point.Y, point.Z);

    public static PlanarPose ToPlanar(this PoseMsg pose) =>
        new(pose.Position.X, pose.Position.Y, Heading(pose.Orientation) ?? 0);

    public static Velocity ToVelocity(this TwistMsg twist) => new(twist.Linear.X, twist.Angular.Z);

    public static PointMsg ToMessage(this Position position) =>
        new() { X = position.X, Y = position.Y, Z = position.Z };

    public static TwistMsg ToMessage(this Velocity velocity) =>
        new() { Linear = new() { X = velocity.Linear }, Angular = new() { Z = velocity.Angular } };

    public static PoseMsg ToMessage(Position position, double yaw)
    {
        var (sin, cos) = Math.SinCos(yaw / 2);
        return new() { Position = position.ToMessage(), Orientation = new() { Z = sin, W = cos } };
    }

    /// <summary>The yaw of a quaternion of any length: null for all zeros, and NaN unless it is finite.</summary>
    public static double? Heading(QuaternionMsg q)
    {
        var size = Math.Max(Math.Max(Math.Abs(q.X), Math.Abs(q.Y)), Math.Max(Math.Abs(q.Z), Math.Abs(q.W)));
        var (x, y, z, w) = (q.X / size, q.Y / size, q.Z / size, q.W / size);
        return size == 0 ? null : Math.Atan2(2 * ((w * z) + (x * y)), (w * w) + (x * x) - (y * y) - (z * z));
    }
}
