using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>
/// Has Nav2 drive legs and dock, one order at a time. The navigator is sent a behaviour tree that asks this class for
/// the leg's path, so that it drives the very route that was found safe. Use it on the node's thread.
/// </summary>
internal sealed class Nav2Driver : IDisposable
{
    /// <summary>The action that the behaviour tree calls.</summary>
    public const string PathAction = "compute_leg_path";

    // Nav2's controllers expect a pose in about every cell of their costmap.
    private const double Spacing = 0.05;

    // A speed limit is announced this many seconds of driving before its lane.
    private const double BrakingTime = 1.5;

    private readonly RosNode node;
    private readonly GoToSettings settings;
    private readonly Func<string> frame;
    private readonly ActionClient<NavigateToPoseGoalMsg, NavigateToPoseResultMsg, NavigateToPoseFeedbackMsg> navigator;
    private readonly Nav2Docking? docking;
    private readonly ActionServer<ComputePathToPoseGoalMsg, ComputePathToPoseResultMsg, ComputePathToPoseFeedbackMsg>
        pathServer;

    private readonly Publisher<SpeedLimitMsg> speedLimits;
    private CancellationTokenSource order = new();
    private Leg? leg;
    private bool pathWasAsked;
    private double speedLimit;

    /// <param name="node">The node that calls Nav2.</param>
    /// <param name="settings">How to call it.</param>
    /// <param name="frame">Gives the roadmap's frame.</param>
    public Nav2Driver(RosNode node, GoToSettings settings, Func<string> frame)
    {
        this.node = node;
        this.settings = settings;
        this.frame = frame;
        navigator = new(node, "navigate_to_pose", settings.Layout);
        docking = settings.Docking ? Nav2Docking.TryCreate(node, settings.Layout) : null;
        speedLimits = node.CreatePublisher<SpeedLimitMsg>("speed_limit");
        pathServer = new(node, PathAction, GivePathAsync, new() { Layout = settings.Layout });
    }

    /// <summary>Completes when Nav2 has ended all the orders given so far.</summary>
    public Task Idle { get; private set; } = Task.CompletedTask;

    public bool CanDock => docking?.IsAvailable == true;

    /// <summary>Drives a leg, after leaving any dock, and then reports null or the failure.</summary>
    public void Drive(Leg next, bool isPluggedIn, Action<RefusedException?> ended)
    {
        Stop();
        leg = next;
        pathWasAsked = false;
        LimitSpeed();
        var goal = new NavigateToPoseGoalMsg { Pose = PathOf(next).Poses[^1], BehaviorTree = settings.BehaviorTree };
        Order(ended, async cancellation =>
        {
            if (next.Course.HasLift)
            {
                throw new RefusedException(GoToResultMsg.NAV2_FAILED, "the route rides a lift, which Nav2 cannot");
            }

            if (docking is not null)
            {
                await docking.UndockAsync(isPluggedIn, cancellation).ConfigureAwait(false);
            }

            var (ending, result) = await navigator.RunAsync(goal, null, cancellation).ConfigureAwait(false);
            Check(ending, result.ErrorCode);
        });
    }

    /// <summary>Docks at a charger, and reports as <see cref="Drive"/> does.</summary>
    public void Dock(string charger, Action<RefusedException?> ended)
    {
        Stop();
        Order(ended, cancellation => docking!.DockAsync(charger, cancellation));
    }

    /// <summary>Cancels the order under way, whose end is then not reported.</summary>
    public void Stop()
    {
        order.Cancel();
        order = new();
        leg = null;
        LimitSpeed();
    }

    /// <summary>Tells the controller of the speed limit where the robot now is, if that has changed.</summary>
    public void LimitSpeed()
    {
        // Zero means no limit.
        var ahead = leg?.Course.LimitsAhead(leg.Along, BrakingTime * settings.MaxSpeed) ?? [];
        var limit = ahead.Select(piece => piece.Limit).Where(speed => speed < settings.MaxSpeed).DefaultIfEmpty().Min();
        if (limit != speedLimit)
        {
            speedLimit = limit;
            speedLimits.Publish(new() { Header = new() { Stamp = node.Clock.Stamp() }, SpeedLimit = limit });
        }
    }

    /// <summary>Stops the robot, and gives Nav2 a moment to hear of it. Any thread may call it.</summary>
    public void Dispose()
    {
        order.Cancel();
        _ = Task.WaitAny([Idle], TimeSpan.FromSeconds(2));
        pathServer.Dispose();
        docking?.Dispose();
        navigator.Dispose();
    }

    private void Order(Action<RefusedException?> ended, Func<CancellationToken, Task> work)
    {
        var cancellation = order.Token;
        var earlier = Idle;
        Idle = Task.Run(async () =>
        {
            // Two orders must never move the robot at once, so each awaits the end of the one before.
            await earlier.ConfigureAwait(false);
            RefusedException? failure = null;
            try
            {
                await work(cancellation).ConfigureAwait(false);
            }
            catch (Exception error)
            {
                failure = error as RefusedException ?? new(GoToResultMsg.INTERNAL_ERROR, error.Message);
            }

            node.Post(() =>
            {
                if (!cancellation.IsCancellationRequested)
                {
                    ended(failure);
                }
            });
        });
    }

    private void Check(GoalEnding ending, ushort code)
    {
        var asked = Volatile.Read(ref pathWasAsked);
        var cause = ending switch
        {
            GoalEnding.Succeeded => null,
            GoalEnding.Aborted when asked => $"Nav2 was stuck{(code > 0 ? $" (error {code})" : "")}",
            GoalEnding.Aborted => $"Nav2 gave up without calling {PathAction}; can it read {settings.BehaviorTree}?",
            GoalEnding.Rejected => "Nav2 rejected the leg; is bt_navigator active?",
            GoalEnding.Canceled => "another client canceled Nav2's goal",
            _ => "nothing answers on navigate_to_pose; is Nav2 running in this namespace?",
        };
        if (cause is not null)
        {
            var isBlocked = ending == GoalEnding.Aborted && asked;
            throw new RefusedException(isBlocked ? GoToResultMsg.BLOCKED : GoToResultMsg.NAV2_FAILED, cause);
        }
    }

    private Task GivePathAsync(
        ServerGoal<ComputePathToPoseGoalMsg, ComputePathToPoseResultMsg, ComputePathToPoseFeedbackMsg> goal)
    {
        var given = new TaskCompletionSource();
        node.Post(() =>
        {
            if (leg is not null)
            {
                pathWasAsked = true;
                goal.Succeed(new() { Path = PathOf(leg) });
            }

            given.SetResult();
        });
        return given.Task;
    }

    /// <summary>The rest of a leg. Its stamps are zero, so that Nav2 always uses the latest transforms.</summary>
    private PathMsg PathOf(Leg driven)
    {
        var header = new HeaderMsg { FrameId = frame() };
        var poses = driven.Course.Sample(driven.Along, Spacing).ToList();

        // A leg that ends at a charger ends as it arrives, and not facing the way on.
        poses[^1] = poses[^1] with { Yaw = driven.Yaw ?? poses[Math.Max(0, poses.Count - 2)].Yaw };
        return new() { Header = header, Poses = [.. poses.Select(pose => pose.ToMessage(header))] };
    }
}
