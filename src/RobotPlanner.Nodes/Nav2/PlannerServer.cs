using System.Diagnostics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Stands in for Nav2's planner server, so that its default behaviour trees keep to the lanes.</summary>
internal sealed class PlannerServer : IDisposable
{
    private const string ToPose = "compute_path_to_pose";
    private const string ThroughPoses = "compute_path_through_poses";

    private readonly PlannerNode host;
    private readonly RouteFinder finder;
    private readonly RouteMessages messages;
    private readonly Endpoints endpoints;

    public PlannerServer(
        RosNode node, Layout layout, PlannerNode host, RouteFinder finder, RouteMessages messages, Func<bool> isActive)
    {
        this.host = host;
        this.finder = finder;
        this.messages = messages;
        endpoints = layout.On(node);
        endpoints.Own(
            new ActionServer<ComputePathToPoseGoalMsg, ComputePathToPoseResultMsg, ComputePathToPoseFeedbackMsg>(
                node,
                ToPose,
                goal => finder.AnswerAsync(
                    ToPose,
                    goal,
                    () => PlanAsync(goal.Request, goal.Stopping),
                    refusal => new() { ErrorCode = refusal.PathCode(200), ErrorMsg = refusal.Message }),
                new() { Layout = layout, Accept = _ => isActive() }));
        endpoints.Own(new ActionServer<
            ComputePathThroughPosesGoalMsg, ComputePathThroughPosesResultMsg, ComputePathThroughPosesFeedbackMsg>(
            node,
            ThroughPoses,
            goal => finder.AnswerAsync(
                ThroughPoses,
                goal,
                () => PlanAsync(goal.Request, goal.Stopping),
                refusal => new() { ErrorCode = refusal.PathCode(300), ErrorMsg = refusal.Message }),
            new() { Layout = layout, Accept = _ => isActive() }));

        var checks = endpoints.Own(host.Context.CreateQueue("path checks", 1));

        // Trees give a check 20 ms, which leaves no time to compile its code.
        checks.TryAdd(() => Check(new() { Poses = [new(), new()] }));
        endpoints.ServeQuery<IsPathValidRequestMsg, IsPathValidResponseMsg>("is_path_valid", (request, send) =>
        {
            if (!checks.TryAdd(() => send(Check(request.Path))))
            {
                send(new());
            }
        });

        // The default trees do not load without this service. There is no costmap here, so it is clear already.
        endpoints.Serve<ClearEntireCostmapRequestMsg, ClearEntireCostmapResponseMsg>(
            "global_costmap/clear_entirely_global_costmap", (_, send) => send(new() { Success = true }));
    }

    public void Dispose() => endpoints.Dispose();

    private async Task<ComputePathToPoseResultMsg> PlanAsync(ComputePathToPoseGoalMsg goal, CancellationToken stopping)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var path = await PlanAsync(goal.UseStart ? goal.Start : null, [.. goal.Viapoints, goal.Goal], stopping);
        return new() { Path = path, PlanningTime = RouteMessages.Since(startedAt) };
    }

    private async Task<ComputePathThroughPosesResultMsg> PlanAsync(
        ComputePathThroughPosesGoalMsg goal, CancellationToken stopping)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var path = await PlanAsync(goal.UseStart ? goal.Start : null, goal.Goals, stopping);
        return new() { Path = path, PlanningTime = RouteMessages.Since(startedAt) };
    }

    private async Task<PathMsg> PlanAsync(PoseStampedMsg? start, PoseStampedMsg[] goals, CancellationToken stopping)
    {
        var most = host.Context.Limits.Via + 1;
        if (goals.Length == 0 || goals.Length > most)
        {
            var error = goals.Length == 0 ? Nav2Error.NoGoals : Nav2Error.Unknown;
            throw new Nav2Exception(error, $"expected from 1 to {most} poses to go to, found {goals.Length}");
        }

        Location[] Stops(LiveSnapshot snapshot) =>
        [
            finder.Start(start, snapshot),
            .. goals.Select(goal => host.Context.Requests.Locate(goal, snapshot.Roadmap, isStart: false)),
        ];
        return messages.Whole(await finder.FindAsync(new(Stops, JoinsFromAfar: false), stopping));
    }

    /// <summary>A path is valid unless it is empty, or runs along a closed lane ahead of the robot.</summary>
    private IsPathValidResponseMsg Check(PathMsg path)
    {
        var roadmap = host.Live.Current.Roadmap;
        try
        {
            var points = Array.ConvertAll(path.Poses, pose => InRoadmapFrame(pose.Pose, path.Header, roadmap));
            var invalid = ClosedLaneCheck.Find(roadmap, points, NearestToRobot(points, roadmap));
            var isValid = points.Length > 0 && invalid.Length == 0;
            return new() { Success = true, IsValid = isValid, InvalidPoseIndices = invalid };
        }
        catch (TransformException failure)
        {
            host.Context.Refused($"is_path_valid: {failure.Message}");
            return new();
        }
    }

    private Position InRoadmapFrame(PoseMsg pose, HeaderMsg header, Roadmap roadmap)
    {
        if (header.FrameId == roadmap.Settings.Frame)
        {
            return pose.Position.ToPosition();
        }

        var latest = new PoseStampedMsg { Header = { FrameId = header.FrameId }, Pose = pose };
        var moved = host.Context.Requests.Locate(latest, roadmap, isStart: false);
        return new(moved.X, moved.Y, moved.Z ?? 0);
    }

    /// <summary>The index of the point nearest the robot; the first where it is not known where the robot is.</summary>
    private int NearestToRobot(Position[] points, Roadmap roadmap)
    {
        try
        {
            var pose = host.Context.Requests.RobotPose(roadmap);
            var robot = new Position(pose.X, pose.Y);
            return points.Length == 0 ? 0 : points.Index().MinBy(point => point.Item.PlanDistanceTo(robot)).Index;
        }
        catch (TransformException)
        {
            return 0;
        }
    }
}
