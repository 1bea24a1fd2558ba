using System.Collections.Concurrent;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests.Navigation;

/// <summary>
/// A robot under Nav2, as the action sees one: a clock, TF, a battery of 20 that drains by 1 a metre, a navigator that
/// does what the bundled tree says, and a docking server. It moves only as fast as the action gives feedback.
/// </summary>
internal sealed class MockNav2 : IDisposable
{
    private const double Capacity = 20;
    private const int PosesPerStep = 10;

    private readonly Site site;
    private readonly ActionClient<ComputePathToPoseGoalMsg, ComputePathToPoseResultMsg, ComputePathToPoseFeedbackMsg>
        paths;

    private readonly ActionClient<GoToGoalMsg, GoToResultMsg, GoToFeedbackMsg> goTo;
    private Position position;
    private volatile bool isCharging;

    public MockNav2(Site site, Layout layout, double charge, bool hasDock)
    {
        this.site = site;
        Charge = charge;
        var node = site.Observer;
        var tree = System.Xml.Linq.XDocument.Load(TestFiles.InRepository("config/follow_leg.xml"));
        var pathAction = tree.Descendants("ComputePathToPose").Single().Attribute("server_name")!.Value;
        paths = new(node, pathAction, layout) { Patience = Wait.Patience };
        goTo = new(node, "robot_planner/go_to") { Patience = Wait.Patience };
        _ = new ActionServer<NavigateToPoseGoalMsg, NavigateToPoseResultMsg, NavigateToPoseFeedbackMsg>(
            node, "navigate_to_pose", NavigateAsync, new() { Layout = layout, Accept = _ => IsActive });
        if (hasDock)
        {
            OfferDock(node, layout);
        }

        PublishState(node);
    }

    public double Charge { get; private set; }

    public bool IsActive { get; set; } = true;

    public bool ReportsBattery { get; set; } = true;

    public bool DockWorks { get; set; } = true;

    /// <summary>Says where the robot cannot go.</summary>
    public Func<Position, bool> IsObstacle { get; set; } = _ => false;

    /// <summary>Awaited after each step.</summary>
    public Func<Position, Task> Moved { get; set; } = _ => Task.CompletedTask;

    public ConcurrentQueue<string> Calls { get; } = [];

    public ConcurrentQueue<Position> Track { get; } = [];

    public ConcurrentQueue<GoToFeedbackMsg> Feedback { get; } = [];

    /// <summary>Sends a goal to the planner's action, again while that has not yet heard of the robot.</summary>
    public async Task<ActionOutcome<GoToResultMsg>> GoTo(GoToGoalMsg goal, CancellationToken cancellation = default)
    {
        while (true)
        {
            var outcome = await goTo.RunAsync(goal, Feedback.Enqueue, cancellation)
                .WaitAsync(Wait.Patience, CancellationToken.None);
            var isEarly = outcome.Result.Status == GoToResultMsg.NO_TRANSFORM
                || (ReportsBattery && outcome.Result.Status == GoToResultMsg.NO_BATTERY);
            if (!isEarly || !Track.IsEmpty)
            {
                return outcome;
            }

            await Task.Delay(50, CancellationToken.None);
        }
    }

    public void Dispose()
    {
        goTo.Dispose();
        paths.Dispose();
    }

    private async Task NavigateAsync(
        ServerGoal<NavigateToPoseGoalMsg, NavigateToPoseResultMsg, NavigateToPoseFeedbackMsg> goal)
    {
        await Task.Yield();
        Calls.Enqueue(File.Exists(goal.Request.BehaviorTree) ? "navigate" : "no tree");
        var poses = (await paths.RunAsync(new())).Result.Path.Poses;
        foreach (var next in poses.Chunk(PosesPerStep).Select(step => step[^1].Pose.Position.ToPosition()))
        {
            if (goal.Stopping.IsCancellationRequested || IsObstacle(next))
            {
                Calls.Enqueue(goal.IsCancelRequested ? "canceled" : "aborted");
                return;
            }

            var metres = position.DistanceTo(next);
            Track.Enqueue(position = next);
            var heard = Feedback.Count;
            await site.Until(() => Feedback.Count >= heard + 2 || goal.Stopping.IsCancellationRequested);

            // A step costs much of this battery, so a reading that overtook its pose would look like a fast drain.
            Charge -= metres;
            await Moved(next);
        }

        goal.Succeed(new());
    }

    private void OfferDock(RosNode node, Layout layout)
    {
        _ = new ActionServer<DockRobotGoalMsg, DockRobotResultMsg, DockRobotFeedbackMsg>(
            node,
            "dock_robot",
            goal =>
            {
                Calls.Enqueue($"dock at {goal.Request.DockId}");
                isCharging = DockWorks;
                Action<DockRobotResultMsg> end = DockWorks ? goal.Succeed : goal.Abort;
                end(new() { Success = DockWorks, ErrorCode = (ushort)(DockWorks ? 0 : 904) });
                return Task.CompletedTask;
            },
            new() { Layout = layout });
        _ = new ActionServer<UndockRobotGoalMsg, UndockRobotResultMsg, UndockRobotFeedbackMsg>(
            node,
            "undock_robot",
            goal =>
            {
                Calls.Enqueue("undock");
                isCharging = false;
                goal.Succeed(new() { Success = true });
                return Task.CompletedTask;
            },
            new() { Layout = layout });
    }

    private void PublishState(RosNode node)
    {
        var clock = node.CreatePublisher<ClockMsg>("clock");
        var frames = node.CreatePublisher<TFMessageMsg>("tf");
        var batteries = node.CreatePublisher<BatteryStateMsg>("battery");
        var time = TimeSpan.Zero;
        node.CreateWallTimer(TimeSpan.FromMilliseconds(4), () =>
        {
            var header = new HeaderMsg { Stamp = TimeMsg.From(time += TimeSpan.FromSeconds(0.1)), FrameId = "map" };
            var body = new TransformStampedMsg { Header = header, ChildFrameId = "base_link" };
            body.Transform.Translation = new() { X = position.X, Y = position.Y };
            frames.Publish(new() { Transforms = [body] });
            if (isCharging)
            {
                Charge = Math.Min(Capacity, Charge + 0.5);
            }

            if (ReportsBattery)
            {
                batteries.Publish(new() { Header = header, Percentage = (float)(Charge / Capacity) });
            }

            clock.Publish(new() { Clock = header.Stamp });
        });
    }
}
