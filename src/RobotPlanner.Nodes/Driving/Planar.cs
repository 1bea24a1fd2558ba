using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>Converts between geometry messages and motion in the plane.</summary>
internal static class Planar
{
    public static PlanarPose ToPlanar(this TransformMsg transform) =>
        new(transform.Translation.X, transform.Translation.Y, Poses.Heading(transform.Rotation) ?? 0);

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
            poses[i] = new() { Header = header, Pose = Poses.ToMessage(points[i], yaw) };
        }

        return new() { Header = header, Poses = poses };
    }
}
