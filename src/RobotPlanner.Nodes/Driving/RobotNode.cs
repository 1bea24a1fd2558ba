using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>A simulated robot as a ROS node: a battery, a navigator and, unless Gazebo has the body, a drive.</summary>
internal sealed class RobotNode : IDisposable
{
    private readonly RosNode node;
    private readonly RobotParameters parameters;
    private readonly NavigatorTopics links;
    private readonly Navigator navigator;
    private readonly RobotTopics topics;
    private DateTime fileWritten;
    private TimeSpan? time;

    /// <exception cref="RosException">A parameter or the roadmap is not valid.</exception>
    public RobotNode(RosContext context)
    {
        node = context.CreateNode("robot");
        parameters = new(node);
        var read = Read();
        var roadmap = read.Value ?? throw new RosException(string.Join('\n', read.Errors));
        if (!StartingPoint.TryFind(roadmap, parameters.Start, out var start, out var error))
        {
            throw new RosException($"{parameters.Roadmap}: {error}");
        }

        var place = new Whereabouts(roadmap, start);
        topics = new(node, parameters, place);
        links = new(
            node,
            parameters.Planner,
            () => new() { Stamp = TimeMsg.From(time.GetValueOrDefault()), FrameId = place.Roadmap.Settings.Frame });
        navigator = new(place, parameters.Battery, links)
        {
            Robot = node.FullName,
            KeepReserve = parameters.KeepReserve,
        };

        if (parameters.ExternalOdometry)
        {
            node.CreateSubscription<OdometryMsg>("odom", Observe, Qos.SensorData);
        }
        else
        {
            BuiltInDrive.Start(node, parameters, place.Pose, Observe);
        }

        node.CreateSubscription<RoadmapStatusMsg>(
            $"{parameters.Planner}/status", status => navigator.Hear(status, Edited()), Qos.Latched);

        // A Gazebo world has only the floor that the robot starts on.
        var usualFloor = parameters.ExternalOdometry ? start.Floor ?? "" : "";
        string GoalFloor() => parameters.GoalFloor.Value is { Length: > 0 } floor ? floor : usualFloor;
        node.CreateSubscription<PoseStampedMsg>("goal_pose", goal => navigator.GoTo(goal, GoalFloor()));
        node.Logger.Info($"At {start.Id}, ready for a goal, with {parameters.Planner} as its planner.");
    }

    public void Dispose()
    {
        links.Dispose();
        node.Dispose();
    }

    private ReadResult<Roadmap> Read()
    {
        fileWritten = WriteTime();
        return RoadmapFile.Load(parameters.Roadmap);
    }

    /// <summary>
    /// The roadmap, if its file has changed and is sound. The planner reports the faults of one that is not.
    /// </summary>
    private Roadmap? Edited() => WriteTime() == fileWritten ? null : Read().Value;

    private DateTime WriteTime()
    {
        try
        {
            var file = new FileInfo(parameters.Roadmap);
            return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file).LastWriteTimeUtc;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private void Observe(OdometryMsg odometry)
    {
        if (odometry.Pose.Pose.ToPlanar() is { IsValid: true } pose)
        {
            var stamp = odometry.Header.Stamp.ToTimeSpan();
            Observe(pose, odometry.Twist.Twist.ToVelocity(), stamp == TimeSpan.Zero ? node.Clock.Now : stamp);
        }
    }

    private void Observe(PlanarPose pose, Velocity velocity, TimeSpan now)
    {
        // Time runs backwards when a simulation is reset.
        var seconds = Math.Max(0, (now - (time ?? now)).TotalSeconds);
        time = now;
        navigator.Observe(pose, velocity, seconds);
        topics.Publish(velocity, navigator.IsPluggedIn, now);
    }
}
