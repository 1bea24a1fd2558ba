using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Navigation;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>A simulated robot as a ROS node: a battery, a mission and, unless Gazebo has the body, a drive.</summary>
internal sealed class RobotNode : IDisposable
{
    private readonly RosNode node;
    private readonly RobotParameters parameters;
    private readonly MissionTopics links;
    private readonly Whereabouts place;
    private readonly Mission mission;
    private readonly SimulatedRobot robot;
    private readonly RobotTopics topics;
    private DateTime fileWritten;
    private TimeSpan time;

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

        place = new(roadmap, start);
        topics = new(node, parameters, place);
        links = new(
            node,
            parameters.Planner,
            () => new() { Stamp = TimeMsg.From(time), FrameId = place.Roadmap.Settings.Frame });
        mission = new(place, links, new() { Robot = node.FullName });
        robot = new(place, parameters.Battery, mission);

        if (parameters.ExternalOdometry)
        {
            ExternalDrive.Start(node, parameters, Observe);
        }
        else
        {
            BuiltInDrive.Start(node, parameters, place.Pose, Observe);
        }

        node.CreateSubscription<RoadmapStatusMsg>($"{parameters.Planner}/status", Hear, Qos.Latched);

        // A Gazebo world has only the floor that the robot starts on.
        var usualFloor = parameters.ExternalOdometry ? start.Floor ?? "" : "";
        string GoalFloor() => parameters.GoalFloor.Value is { Length: > 0 } floor ? floor : usualFloor;
        node.CreateSubscription<PoseStampedMsg>("goal_pose", goal =>
            mission.Start(new() { GoalPose = goal, GoalFloor = GoalFloor(), KeepReserve = parameters.KeepReserve }));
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

    private void Hear(RoadmapStatusMsg status)
    {
        if (Edited() is { } roadmap)
        {
            place.Use(roadmap);
        }

        mission.Hear(status);
    }

    private void Observe(PlanarPose pose, Velocity velocity, TimeSpan now)
    {
        time = now;
        robot.Observe(pose, velocity, now);
        topics.Publish(velocity, robot.IsPluggedIn, now);
    }
}
