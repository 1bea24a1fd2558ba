using System.Collections.Concurrent;

namespace RobotPlanner.Ros.Tests;

[Collection("DDS")]
public sealed class RosNodeTests : IDisposable
{
    private readonly TestGraph graph = new();

    [Fact]
    public async Task A_late_subscriber_gets_the_last_latched_message_on_the_remapped_topic()
    {
        var publisher = graph.Node("talker", "-r", "~/out:=chat").CreatePublisher<StringMsg>("~/out", Qos.Latched);
        publisher.Publish(new() { Data = "old" });
        publisher.Publish(new() { Data = "new" });
        var heard = Listen<StringMsg>(graph.Node("listener"), "chat", Qos.Latched);
        await graph.Until(() => !heard.IsEmpty);
        Assert.Equal("new", Assert.Single(heard).Data);
    }

    [Fact]
    public async Task Two_nodes_of_one_context_talk_and_a_failing_callback_stops_nothing()
    {
        var context = graph.Context();
        var (talker, listener) = (context.CreateNode("talker"), context.CreateNode("listener"));
        var heard = new ConcurrentQueue<int>();
        listener.CreateSubscription<TimeMsg>("chat", message => heard.Enqueue(6 / message.Sec));
        var publisher = talker.CreatePublisher<TimeMsg>("chat");
        await graph.Until(() => publisher.SubscriptionCount == 1);
        Array.ForEach([1, 0, 2, 3], number => publisher.Publish(new() { Sec = number }));
        await graph.Until(() => heard.Count == 3);
        Assert.Equal([6, 3, 2], heard);
        Assert.Contains(nameof(DivideByZeroException), Assert.Single(graph.Log));

        listener.Dispose();
        await graph.Until(() => publisher.SubscriptionCount == 0);
        talker.Dispose();
        publisher.Publish(new());
        Assert.Throws<ObjectDisposedException>(() => talker.CreatePublisher<TimeMsg>("chat"));
    }

    [Fact]
    public void One_name_cannot_have_two_types()
    {
        var node = graph.Node("node");
        node.CreatePublisher<StringMsg>("chat");
        Assert.Contains("String_", Assert.Throws<RosException>(() => node.CreatePublisher<TimeMsg>("chat")).Message);
    }

    [Fact]
    public async Task The_log_goes_to_the_console_and_to_rosout_from_its_level()
    {
        var node = graph.Node("node", "--log-level", "warn", "-r", "/rosout:=rosout");
        var heard = Listen<LogMsg>(graph.Node("listener"), "rosout", Qos.Latched with { Depth = 10 });
        node.Logger.Info("hidden");
        node.Logger.Warn("shown");
        await graph.Until(() => !heard.IsEmpty);

        var name = graph.Namespace[1..] + ".node";
        Assert.Equal([(30, name, "shown")], heard.Select(log => ((int)log.Level, log.Name, log.Msg)));
        Assert.Matches($@"^\[WARN\] \[\d+\.\d{{9}}\] \[{name}\]: shown$", Assert.Single(graph.Log));
    }

    [Fact]
    public async Task Under_simulated_time_timers_follow_the_clock_topic_and_wall_timers_do_not()
    {
        var node = graph.Node("node", "-p", "use_sim_time:=true", "-r", "/clock:=clock");
        var fired = new ConcurrentQueue<double>();
        var wallTicks = 0;
        node.CreateTimer(TimeSpan.FromSeconds(1), () => fired.Enqueue(node.Clock.Now.TotalSeconds));
        node.CreateWallTimer(TimeSpan.FromMilliseconds(5), () => wallTicks++);
        await graph.Until(() => wallTicks > 2);
        Assert.Equal(TimeSpan.Zero, node.Clock.Now);

        var clock = graph.Node("simulator").CreatePublisher<ClockMsg>("clock");
        foreach (var time in new[] { 10, 10.5, 11, 11.5, 14.5, 15, 1, 1.5, 2, 2.25 }.Select(TimeSpan.FromSeconds))
        {
            await graph.Until(() =>
            {
                clock.Publish(new() { Clock = TimeMsg.From(time) });
                return node.Clock.Now == time;
            });
        }

        Assert.Equal([11, 14.5, 15, 2], fired);
    }

    [Fact]
    public async Task A_disposed_timer_fires_no_more()
    {
        var node = graph.Node("node");
        var (ticks, later) = (0, 0);
        IDisposable? timer = null;
        node.Post(() => timer = node.CreateTimer(TimeSpan.FromMilliseconds(1), () =>
        {
            ticks++;
            timer!.Dispose();
            node.CreateTimer(TimeSpan.FromMilliseconds(1), () => later++);
        }));
        await graph.Until(() => later > 10);
        Assert.Equal(1, ticks);
    }

    public void Dispose() => graph.Dispose();

    private static ConcurrentQueue<T> Listen<T>(RosNode node, string topic, Qos qos)
        where T : class, IRosMessage<T>
    {
        var heard = new ConcurrentQueue<T>();
        node.CreateSubscription<T>(topic, heard.Enqueue, qos);
        return heard;
    }
}
