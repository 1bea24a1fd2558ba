using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>The path follower as a ROS node: <c>path</c> and <c>odom</c> in, <c>cmd_vel</c> out.</summary>
internal sealed class FollowerNode : IDisposable
{
    // A stop is sent this often, in case one is lost. Then the topic is left to others, such as a joystick.
    private const int StopRepeats = 3;

    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(50);

    private readonly RosNode node;
    private readonly FollowerSettings settings;
    private readonly TimeSpan timeout;
    private readonly bool allowReversing;
    private readonly Action<Velocity> command;
    private readonly ThrottledLog warnings;
    private readonly Freshness watch = new(TimeProvider.System);
    private readonly TransformListener transforms;
    private readonly Lock sending = new();
    private PathMsg path = new();
    private string baseFrame = "";
    private PathFollower? follower;
    private bool isDriving;
    private int stopsLeft;
    private bool disposed;

    /// <exception cref="RosException">A parameter is not valid.</exception>
    public FollowerNode(RosContext context)
    {
        node = context.CreateNode("path_follower");
        var given = node.Parameters;
        var usual = new FollowerSettings();
        settings = new()
        {
            MaxSpeed = given.Fixed("max_speed", usual.MaxSpeed, 0.05, 3, "Metres a second."),
            MaxTurnRate = given.Fixed("max_turn_rate", usual.MaxTurnRate, 0.1, 6, "Radians a second."),
            GoalTolerance = given.Fixed(
                "goal_tolerance", usual.GoalTolerance, 0.01, 0.15, "The most metres from the last pose."),
            YawTolerance = given.Fixed(
                "yaw_tolerance", usual.YawTolerance, 0.02, 0.2, "The most radians from the last pose's heading."),
            MaxDeviation = given.Fixed(
                "max_deviation", usual.MaxDeviation, 0.3, 100, "The metres from the path past which it stands still."),
        };
        timeout = TimeSpan.FromSeconds(
            given.Fixed("odom_timeout", 0.5, 0.1, 60, "The seconds after which odometry is stale."));
        allowReversing = given.Fixed("allow_reversing", true, "Drive backwards where the path's poses face that way.");
        command = new CommandTopic(node).Advertise(() => baseFrame);
        given.DeclareReadOnly();
        given.WarnOfUndeclared();

        warnings = new(node.Logger, LogLevel.Warn);
        transforms = new(node);
        node.CreateSubscription<OdometryMsg>("odom", Steer, Qos.SensorData with { Depth = 1 });
        node.CreateSubscription<PathMsg>("path", Follow, new() { Depth = 1 });
        node.CreateWallTimer(WatchPeriod, Watch);
    }

    /// <summary>Stops the robot, and leaves the graph.</summary>
    public void Dispose()
    {
        lock (sending)
        {
            // The pauses let the stop arrive before its publisher is withdrawn.
            for (var i = 0; i < StopRepeats && !disposed && (isDriving || stopsLeft > 0); i++)
            {
                command(default);
                Thread.Sleep(WatchPeriod);
            }

            disposed = true;
        }

        node.Dispose();
    }

    private void Follow(PathMsg next)
    {
        var points = next.Poses.Select(pose => pose.Pose.Position.ToPosition()).ToList();
        var stamp = next.Header.Stamp.ToTimeSpan();
        if (stamp != TimeSpan.Zero && stamp == path.Header.Stamp.ToTimeSpan()
            && points.SequenceEqual(path.Poses.Select(pose => pose.Pose.Position.ToPosition())))
        {
            return;
        }

        path = next;
        follower = null;
        if (points.Count == 0)
        {
            Stop(evenIfStill: true);
        }
        else if (next.Poses.All(pose => pose.Pose.ToPlanar().IsValid))
        {
            var goalYaw = Poses.Heading(next.Poses[^1].Pose.Orientation);
            follower = new(FollowerPaths.Read(next, allowReversing), goalYaw, settings);
        }
        else
        {
            Stop("the path has a pose that is not finite or is out of range");
        }
    }

    private void Steer(OdometryMsg odometry)
    {
        baseFrame = odometry.ChildFrameId;
        if (!odometry.Pose.Pose.ToPlanar().IsValid)
        {
            Stop("the odometry's pose is not finite or is out of range");
            return;
        }

        watch.Hear(odometry.Header.Stamp.ToTimeSpan(), node.Clock.Now);
        if (follower is null || StopIfStale() || Locate(odometry) is not { } pose)
        {
            return;
        }

        var velocity = follower.Steer(pose);
        if (follower.IsLost)
        {
            Stop(FormattableString.Invariant($"the path is more than max_deviation, {settings.MaxDeviation} m, away"));
        }
        else if (follower.IsDone)
        {
            follower = null;
            Stop(evenIfStill: true);
        }
        else
        {
            Send(velocity, driving: true, repeats: 0);
        }
    }

    /// <summary>The robot's pose in the path's frame, by the latest transforms. An unnamed frame matches any.</summary>
    private PlanarPose? Locate(OdometryMsg odometry)
    {
        try
        {
            var frame = path.Header.FrameId.Length > 0 ? odometry.Header.FrameId : "";
            var pose = new PoseStampedMsg { Header = new() { FrameId = frame }, Pose = odometry.Pose.Pose };
            return transforms.Express(pose, path.Header.FrameId, TimeSpan.MaxValue).ToPlanar();
        }
        catch (TransformException missing)
        {
            Stop(missing.Message);
            return null;
        }
    }

    private void Watch()
    {
        if (stopsLeft > 0)
        {
            Send(default, driving: false, stopsLeft - 1);
        }

        _ = follower is not null && StopIfStale();
    }

    private bool StopIfStale()
    {
        var isStale = watch.IsStale(node.Clock.Now, timeout);
        if (isStale)
        {
            Stop(FormattableString.Invariant($"no odometry from the last {timeout.TotalSeconds} s"));
        }

        return isStale;
    }

    private void Stop(string? reason = null, bool evenIfStill = false)
    {
        if (isDriving || evenIfStill)
        {
            Send(default, driving: false, StopRepeats - 1);
        }

        if (reason is not null)
        {
            warnings.Write($"Standing still: {reason}.");
        }
    }

    private void Send(Velocity velocity, bool driving, int repeats)
    {
        lock (sending)
        {
            if (!disposed)
            {
                isDriving = driving;
                stopsLeft = repeats;
                command(velocity);
            }
        }
    }
}
