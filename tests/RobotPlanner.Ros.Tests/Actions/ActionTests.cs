using System.Collections.Concurrent;
using Client = RobotPlanner.Ros.ActionClient<
    RobotPlanner.Ros.Messages.CountGoalMsg,
    RobotPlanner.Ros.Messages.CountResultMsg,
    RobotPlanner.Ros.Messages.CountFeedbackMsg>;
using Server = RobotPlanner.Ros.ActionServer<
    RobotPlanner.Ros.Messages.CountGoalMsg,
    RobotPlanner.Ros.Messages.CountResultMsg,
    RobotPlanner.Ros.Messages.CountFeedbackMsg>;
using Wire = RobotPlanner.Ros.ActionMessages<
    RobotPlanner.Ros.Messages.CountGoalMsg,
    RobotPlanner.Ros.Messages.CountResultMsg,
    RobotPlanner.Ros.Messages.CountFeedbackMsg>;

namespace RobotPlanner.Ros.Tests;

public sealed class ActionTests : IDisposable
{
    private static readonly CountGoalMsg Endless = new() { Waits = true };

    private readonly TestGraph graph = new();
    private readonly RosNode serving;
    private readonly RosNode calling;
    private int started;

    public ActionTests()
    {
        serving = graph.Node("server");
        calling = graph.Node("client");
    }

    public void Dispose() => graph.Dispose();

    [Fact]
    public async Task A_goal_gives_feedback_and_is_canceled_with_its_result()
    {
        using var server = Serve(new() { Layout = Layout.Jazzy });
        using var client = Connect(Layout.Jazzy);
        using var cancel = new CancellationTokenSource();
        var counts = new ConcurrentQueue<int>();
        var run = client.RunAsync(new() { Target = 7, Waits = true }, news => counts.Enqueue(news.Count), cancel.Token);
        await graph.Until(() => !counts.IsEmpty);
        await cancel.CancelAsync();
        var (ending, result) = await run;
        Assert.Equal((GoalEnding.Canceled, "stopped", 7), (ending, result.Note, counts.First()));
    }

    [Fact]
    public async Task Each_ending_reaches_the_client()
    {
        using var server = Serve(new() { Accept = goal => goal.Target != 13 });
        using var client = Connect();
        var (ending, result) = await client.RunAsync(new() { Target = 3 });
        Assert.Equal((GoalEnding.Succeeded, 3, ""), (ending, result.Reached, result.Note));
        Assert.Equal(GoalEnding.Rejected, (await client.RunAsync(new() { Target = 13 })).Ending);
        Assert.Equal(GoalEnding.Aborted, (await client.RunAsync(new() { Target = -1 })).Ending);
        Assert.Contains(graph.Log, line => line.Contains("cannot count down", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_newer_goal_aborts_the_older_where_the_server_preempts()
    {
        using var server = Serve(new() { Preempts = true });
        using var client = Connect();
        var first = client.RunAsync(Endless);
        await graph.Until(() => started == 1);
        Assert.Equal(GoalEnding.Succeeded, (await client.RunAsync(new())).Ending);
        Assert.Equal(GoalEnding.Aborted, (await first).Ending);
    }

    [Fact]
    public async Task No_client_waits_for_a_server_that_is_absent_or_leaves()
    {
        using var impatient = new Client(calling, "nobody") { Patience = TimeSpan.FromMilliseconds(50) };
        Assert.Equal(GoalEnding.Lost, (await impatient.RunAsync(new())).Ending);

        using var server = Serve();
        using var client = Connect();
        var run = client.RunAsync(Endless);
        await graph.Until(() => started == 1);
        serving.Dispose();
        Assert.Equal(GoalEnding.Lost, (await run.WaitAsync(graph.Timeout)).Ending);
    }

    [Fact]
    public async Task Canceling_follows_the_rules_of_the_protocol()
    {
        using var server = Serve();
        using var raw = Layout.Humble.On(calling);
        var goals = raw.Connect<Wire.GoalRequest, Wire.GoalResponse>("count/_action/send_goal");
        var cancels = calling.CreateClient<CancelGoalRequestMsg, CancelGoalResponseMsg>("count/_action/cancel_goal");
        Task<CancelGoalResponseMsg> Cancel(Guid id, TimeMsg? until = null) =>
            cancels.CallAsync(new() { GoalInfo = { GoalId = id.ToMessage(), Stamp = until ?? new() } }, graph.Timeout);
        static IEnumerable<Guid> Ids(CancelGoalResponseMsg reply) =>
            reply.GoalsCanceling.Select(info => info.GoalId.ToGuid());

        var (over, early, late) = (Guid.NewGuid(), Guid.NewGuid(), Guid.NewGuid());
        await goals.CallAsync(new(over, new()), graph.Timeout);
        var stamp = (await goals.CallAsync(new(early, Endless), graph.Timeout)).Stamp;
        await goals.CallAsync(new(late, Endless), graph.Timeout);
        Assert.False((await goals.CallAsync(new(late, Endless), graph.Timeout)).Accepted);
        Assert.Equal(2, (await Cancel(Guid.NewGuid())).ReturnCode);
        Assert.Equal(3, (await Cancel(over)).ReturnCode);
        Assert.Equal([early], Ids(await Cancel(Guid.Empty, stamp)));
        Assert.Contains(late, Ids(await Cancel(Guid.Empty)));

        GoalStatusArrayMsg? latest = null;
        calling.CreateSubscription<GoalStatusArrayMsg>("count/_action/status", news => latest = news, Qos.Latched);
        await graph.Until(() => latest?.StatusList is [{ Status: 4 }, { Status: 5 }, { Status: 5 }]);
    }

    [Fact]
    public async Task Results_that_nobody_fetches_are_forgotten_oldest_first()
    {
        using var server = Serve();
        using var raw = Layout.Humble.On(calling);
        var goals = raw.Connect<Wire.GoalRequest, Wire.GoalResponse>("count/_action/send_goal");
        var results = raw.Connect<Wire.ResultRequest, Wire.ResultResponse>("count/_action/get_result");
        var ids = Enumerable.Range(0, Server.MostUnfetched + 1).Select(_ => Guid.NewGuid()).ToList();
        foreach (var id in ids)
        {
            await goals.CallAsync(new(id, new()), graph.Timeout);
        }

        Assert.Equal(GoalState.Succeeded, (await results.CallAsync(new(ids[^1]), graph.Timeout)).State);
        Assert.Equal(GoalState.Succeeded, (await results.CallAsync(new(ids[1]), graph.Timeout)).State);
        Assert.Equal(GoalState.Unknown, (await results.CallAsync(new(ids[0]), graph.Timeout)).State);
    }

    private Client Connect(Layout? layout = null) =>
        new(calling, "count", layout) { Patience = TimeSpan.FromSeconds(60) };

    private Server Serve(ActionServerOptions<CountGoalMsg>? options = null) => new(serving, "count", Count, options);

    private async Task Count(ServerGoal<CountGoalMsg, CountResultMsg, CountFeedbackMsg> goal)
    {
        Interlocked.Increment(ref started);
        var target = goal.Request.Target >= 0 ? goal.Request.Target : throw new ArgumentException("cannot count down");
        while (goal.Request.Waits && !goal.Stopping.IsCancellationRequested)
        {
            await Task.Delay(20);
            goal.Publish(new() { Count = target });
        }

        if (goal.Request.Waits)
        {
            goal.Stop(new() { Note = "stopped" });
        }
        else
        {
            goal.Succeed(new() { Reached = target, Note = "done" });
        }
    }
}
