using System.Diagnostics;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>
/// Follows a body that another simulator moves. Gazebo's drive keeps its last command for ever, so this stops it when
/// commands cease, as the built-in drive does by itself.
/// </summary>
internal static class ExternalDrive
{
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan StartingTime = TimeSpan.FromSeconds(10);

    /// <summary>Runs until the node is disposed, and tells of each pose, motion and time on <c>odom</c>.</summary>
    public static void Start(RosNode node, RobotParameters parameters, Action<PlanarPose, Velocity, TimeSpan> moved)
    {
        var send = parameters.Commands.Advertise(() => parameters.BaseFrame);
        var warnings = new ThrottledLog(node.Logger, LogLevel.Warn);
        var sinceCommand = Stopwatch.StartNew();
        var sinceStart = Stopwatch.StartNew();
        var isCommanded = false;
        var isHeard = false;

        parameters.Commands.Subscribe(command =>
        {
            isCommanded = command != default;
            sinceCommand.Restart();
        });
        node.CreateSubscription<OdometryMsg>(
            "odom",
            odometry =>
            {
                if (odometry.Pose.Pose.ToPlanar() is { IsValid: true } pose)
                {
                    isHeard = true;
                    var stamp = odometry.Header.Stamp.ToTimeSpan();
                    moved(pose, odometry.Twist.Twist.ToVelocity(), stamp == TimeSpan.Zero ? node.Clock.Now : stamp);
                }
            },
            Qos.SensorData);
        node.CreateWallTimer(WatchPeriod, () =>
        {
            // The stop is sent until it is heard back.
            if (isCommanded && sinceCommand.Elapsed.TotalSeconds > KinematicRobot.CommandLife)
            {
                send(default);
                warnings.Write("Stopping the robot: the commands on cmd_vel have ceased.");
            }
            else if (!isHeard && sinceStart.Elapsed > StartingTime)
            {
                warnings.Write("Nothing is heard on odom, so no goal can be planned for. Is the simulator running?");
            }
        });
    }
}
