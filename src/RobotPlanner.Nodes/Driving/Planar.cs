using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>Converts between geometry messages and motion in the plane.</summary>
internal static class Planar
{
    public static Position ToPosition(this PointMsg point) => new(point.X, point.Y, point.Z);

    public static PlanarPose ToPlanar(this PoseMsg pose) =>
        new(pose.Position.X, pose.Position.Y, PlanRequests.Heading(pose.Orientation) ?? 0);

    public static PlanarPose ToPlanar(this TransformMsg transform) =>
        new(transform.Translation.X, transform.Translation.Y, PlanRequests.Heading(transform.Rotation) ?? 0);

    public static Velocity ToVelocity(this TwistMsg twist) => new(twist.Linear.X, twist.Angular.Z);

    public static TwistMsg ToMessage(this Velocity velocity) =>
        new() { Linear = new() { X = velocity.Linear }, Angular = new() { Z = velocity.Angular } };

    public static PoseMsg Pose(Position position, double yaw) => new()
    {
        Position = position.ToMessage(),
        Orientation = new() { Z = Math.Sin(yaw / 2), W = Math.Cos(yaw / 2) },
    };

    /// <summary>
    /// A leg's path, each pose facing along it and the last with its heading; an empty path for none.
    /// </summary>
    public static PathMsg Path(Leg? leg, HeaderMsg header)
    {
        var points = leg?.Line.Points ?? [];
        var (poses, yaw) = (new PoseStampedMsg[points.Count], 0.0);
        for (var i = 0; i < poses.Length; i++)
        {
            var here = new PlanarPose(points[i].X, points[i].Y, 0);
            yaw = i + 1 == poses.Length ? leg?.Yaw ?? yaw
                : here.DistanceTo(points[i + 1]) > 0 ? here.TurnTo(points[i + 1])
                : yaw;
            poses[i] = new() { Header = header, Pose = Pose(points[i], yaw) };
        }

        return new() { Header = header, Poses = poses };
    }
}
