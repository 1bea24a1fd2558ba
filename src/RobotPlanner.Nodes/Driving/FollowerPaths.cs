using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>
/// Carries directions and speed limits in a plain <c>nav_msgs/Path</c>. A pose that faces away from the next is left
/// backwards, and the step in their stamps is the least time that the move may take.
/// </summary>
internal static class FollowerPaths
{
    // A pose faces along or against its move if it is within this many radians of it.
    private const double Aligned = 0.3;
    private const double SamePlace = 1e-3;

    /// <summary>A leg's path; an empty one for none. Where any heading will do, it ends as it arrives.</summary>
    public static PathMsg Write(Leg? leg, HeaderMsg header)
    {
        var poses = leg?.Course.Poses ?? [];
        var path = new PathMsg { Header = header, Poses = new PoseStampedMsg[poses.Count] };
        var time = header.Stamp.ToTimeSpan();
        for (var i = 0; i < poses.Count; i++)
        {
            var pose = poses[i];
            var stamped = new HeaderMsg { Stamp = TimeMsg.From(time), FrameId = header.FrameId };
            if (i + 1 == poses.Count)
            {
                pose = pose with { Yaw = leg!.Yaw ?? poses[Math.Max(0, i - 1)].Yaw };
            }
            else if (pose.SpeedLimit is { } limit)
            {
                time += TimeSpan.FromSeconds(pose.Position.PlanDistanceTo(poses[i + 1].Position) / limit);
            }

            path.Poses[i] = pose.ToMessage(stamped);
        }

        return path;
    }

    /// <summary>Reads a path. Orientations and stamps count only where all of them look meant that way.</summary>
    public static List<PathPose> Read(PathMsg path, bool allowReversing)
    {
        var moves = path.Poses.Zip(path.Poses.Skip(1), (from, to) => new Move(from, to)).ToList();
        var real = moves.FindAll(move => move.Metres > SamePlace);
        var isOriented = allowReversing && real.TrueForAll(move => move.Turn is < Aligned or > Math.PI - Aligned);
        var isTimed = path.Header.Stamp.ToTimeSpan() is { Ticks: > 0 } start
            && path.Poses[0].Header.Stamp.ToTimeSpan() == start
            && real.TrueForAll(move => move.Speed > Arc.MinSpeedLimit / 2);
        return
        [
            .. moves.Select(move => PoseOf(move.From) with
            {
                IsReverse = isOriented && move.Turn > Math.PI / 2,
                SpeedLimit = isTimed && double.IsFinite(move.Speed) ? move.Speed : null,
            }),
            PoseOf(path.Poses[^1]),
        ];
    }

    private static PathPose PoseOf(PoseStampedMsg at) => new(at.Pose.Position.ToPosition(), at.Pose.ToPlanar().Yaw);

    private sealed record Move(PoseStampedMsg From, PoseStampedMsg To)
    {
        public double Metres => From.Pose.ToPlanar().DistanceTo(To.Pose.Position.ToPosition());

        /// <summary>The angle between the way that the robot faces and the way that it moves.</summary>
        public double Turn => Math.Abs(From.Pose.ToPlanar().TurnTo(To.Pose.Position.ToPosition()));

        public double Speed => Metres / (To.Header.Stamp.ToTimeSpan() - From.Header.Stamp.ToTimeSpan()).TotalSeconds;
    }
}
