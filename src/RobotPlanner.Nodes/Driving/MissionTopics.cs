using RobotPlanner.Nodes.Navigation;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>
/// The simulated robot's links over ROS. Its routes come only as replies to its own calls, never from the planner's
/// topics, which carry every robot's.
/// </summary>
internal sealed class MissionTopics : IMissionLinks, IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(100);

    private readonly RosNode node;
    private readonly Func<HeaderMsg> header;
    private readonly ServiceClient<PlanRouteRequestMsg, PlanRouteResponseMsg> planner;
    private readonly Publisher<PathMsg> paths;
    private readonly Publisher<StringMsg> states;
    private readonly ThrottledLog warnings;
    private readonly Lock sending = new();
    private CancellationTokenSource? asking;
    private PathMsg? driven;
    private bool disposed;

    /// <param name="node">The robot's node.</param>
    /// <param name="plannerName">The planner's node.</param>
    /// <param name="header">Gives the time and the roadmap's frame.</param>
    public MissionTopics(RosNode node, string plannerName, Func<HeaderMsg> header)
    {
        this.node = node;
        this.header = header;
        warnings = new(node.Logger, LogLevel.Warn);
        planner = node.CreateClient<PlanRouteRequestMsg, PlanRouteResponseMsg>($"{plannerName}/plan_route");
        paths = node.CreatePublisher<PathMsg>("path", Qos.Latched);
        states = node.CreatePublisher<StringMsg>("~/state", Qos.Latched);
        states.Publish(new() { Data = "idle" });
        node.CreateWallTimer(Pause, Repeat);
    }

    public void Drive(Leg? leg)
    {
        Withdraw();
        Send(FollowerPaths.Write(leg, header()));
    }

    public void Ask(PlanRouteRequestMsg request, Action<PlanRouteResponseMsg> answered)
    {
        var question = new CancellationTokenSource();
        var withdrawn = question.Token;
        Withdraw(question);
        _ = AskAsync(request, answered, withdrawn);
    }

    public bool TryDock(string charger) => false;

    public void Announce(Activity activity, string message)
    {
        driven = activity == Activity.Driving ? driven : null;
        var isTrouble = activity is Activity.Waiting or Activity.Refused or Activity.Stranded;
        node.Logger.Log(isTrouble ? LogLevel.Warn : LogLevel.Info, message);
        states.Publish(new() { Data = activity.ToString().ToLowerInvariant() });
    }

    /// <summary>Stops the follower, which may outlive this node and still have odometry.</summary>
    public void Dispose()
    {
        lock (sending)
        {
            if (driven is not null && !disposed)
            {
                paths.Publish(new());
                Thread.Sleep(Farewell);
            }

            disposed = true;
        }

        Withdraw();
    }

    /// <summary>Sends the leg again, for a follower that starts late or anew. One that has it ignores it.</summary>
    private void Repeat()
    {
        if (driven is not null && paths.SubscriptionCount == 0)
        {
            warnings.Write($"No follower listens on {paths.Name}.");
        }

        Send(driven);
    }

    private void Send(PathMsg? path)
    {
        lock (sending)
        {
            if (path is not null && !disposed)
            {
                paths.Publish(driven = path);
            }
        }
    }

    /// <summary>Gives up the question under way, so that it is not sent to a planner that turns up later.</summary>
    private void Withdraw(CancellationTokenSource? next = null)
    {
        using var last = Interlocked.Exchange(ref asking, next);
        last?.Cancel();
    }

    // A call to a planner that has died is never answered, so each gets a time limit, which grows for a slow one.
    private async Task AskAsync(
        PlanRouteRequestMsg request, Action<PlanRouteResponseMsg> answered, CancellationToken withdrawn)
    {
        for (var seconds = 3; !withdrawn.IsCancellationRequested; seconds = Math.Min(2 * seconds, 24))
        {
            try
            {
                using var patience = CancellationTokenSource.CreateLinkedTokenSource(withdrawn);
                patience.CancelAfter(TimeSpan.FromSeconds(seconds));
                var reply = await planner.CallAsync(request, patience.Token).ConfigureAwait(false);
                node.Post(() => answered(reply));
                return;
            }
            catch (OperationCanceledException) when (!withdrawn.IsCancellationRequested)
            {
                warnings.Write($"No answer from {planner.Name}: asking again.");
            }
            catch (Exception ended) when (ended is OperationCanceledException or ObjectDisposedException)
            {
                return;
            }
        }
    }
}
