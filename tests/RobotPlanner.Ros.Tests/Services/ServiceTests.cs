using System.Collections.Concurrent;
using RobotPlanner.Ros.Dds;
using RobotPlanner.Ros.Types;
using EchoClient = RobotPlanner.Ros.ServiceClient<
    RobotPlanner.Ros.Messages.EchoRequestMsg, RobotPlanner.Ros.Messages.EchoResponseMsg>;

namespace RobotPlanner.Ros.Tests;

[Collection("DDS")]
public sealed class ServiceTests : IDisposable
{
    private readonly TestGraph graph = new();
    private readonly RosNode server;

    public ServiceTests() => server = graph.Node("server");

    private EndpointSpec Requests =>
        EndpointSpec.ForRequests($"{graph.Namespace}/echo", MessageType.Of<EchoRequestMsg>());

    private EndpointSpec Replies =>
        EndpointSpec.ForReplies($"{graph.Namespace}/echo", MessageType.Of<EchoResponseMsg>());

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task Each_of_32_busy_clients_gets_its_own_replies(bool concurrent, bool quick)
    {
        Serve(Echo, new() { Concurrent = concurrent, IsQuick = _ => quick });
        RosNode[] nodes = [graph.Node("a"), graph.Node("b"), server];
        await Task.WhenAll(Enumerable.Range(0, 32).Select(async index =>
        {
            var client = Client(nodes[index % nodes.Length]);
            for (var number = index * 100; number < (index * 100) + 20; number++)
            {
                Assert.Equal(number, await Call(client, number));
            }
        }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100_000)]
    public async Task A_reader_receives_no_reply_to_another_client_in_its_process_or_elsewhere(int size)
    {
        Serve(request => new() { Number = request.Number, Padding = new byte[size] });
        var context = graph.Context();
        var peer = TestGraph.ParticipantOf(context);
        var received = new ConcurrentQueue<long>();
        var reader = peer.Open(
            Replies, (payload, in _, in _) => received.Enqueue(Cdr.Deserialize<EchoResponseMsg>(payload).Number));
        var writer = peer.Open(Requests);
        await graph.Until(() => writer.Matches.Count == 1);
        EchoClient[] others = [Client(context.CreateNode("raw")), Client()];
        for (var round = 1; round <= 3; round++)
        {
            await Task.WhenAll(Enumerable.Range(0, 20).Select(index => Call(others[index % 2], -1)));
            writer.Write(Cdr.Serialize(new EchoRequestMsg { Number = round }), new(reader.Gid, -1));
            await graph.Until(() => received.Contains(round));
        }

        // The first round may overlap the reader's discovery.
        Assert.Equal([1, 2, 3], received.SkipWhile(number => number != 1));
    }

    [Fact]
    public async Task Large_requests_and_replies_arrive_whole()
    {
        Serve(Echo);
        var padding = new byte[900_000];
        new Random(3).NextBytes(padding);
        Assert.Equal(padding, (await Client().CallAsync(new() { Padding = padding }, graph.Timeout)).Padding);
    }

    [Fact]
    public async Task A_deferred_reply_holds_up_no_other_and_the_limit_refuses_at_once()
    {
        var release = new TaskCompletionSource();
        var started = 0;
        server.CreateAsyncService<EchoRequestMsg, EchoResponseMsg>(
            "echo",
            async request =>
            {
                Interlocked.Increment(ref started);
                await (request.Number < 0 ? release.Task : Task.CompletedTask);
                return Echo(request);
            },
            new() { MaxQueued = 2, Refuse = _ => new() { Number = 503 } });
        var client = Client();

        var first = Call(client, -1);
        await graph.Until(() => started == 1);
        Assert.Equal(1, await Call(client, 1));
        var second = Call(client, -2);
        await graph.Until(() => started == 3);
        Assert.Equal(503, await Call(client, 2));

        release.SetResult();
        Assert.Equal((-1, -2), (await first, await second));
        Assert.Equal(3, await Call(client, 3));
    }

    [Fact]
    public async Task A_direct_service_replies_from_any_thread()
    {
        server.CreateDirectService<EchoRequestMsg, EchoResponseMsg>(
            "echo", (request, responder) => Task.Run(() => responder.Send(Echo(request))));
        Assert.Equal(4, await Call(Client(), 4));
    }

    [Fact]
    public async Task An_answer_that_waits_for_its_client_sees_what_changed_meanwhile()
    {
        var revision = 1;
        var arrived = new TaskCompletionSource();
        server.CreateDirectService<EchoRequestMsg, EchoResponseMsg>("echo", (_, responder) =>
        {
            responder.WhenHeard(() => responder.Send(new() { Number = Volatile.Read(ref revision) }));
            arrived.SetResult();
        });
        var peer = TestGraph.ParticipantOf(graph.Context());
        var writer = peer.Open(Requests);
        await graph.Until(() => writer.Matches.Count == 1);
        writer.Write(Cdr.Serialize(new EchoRequestMsg()));
        await arrived.Task.WaitAsync(graph.Timeout);

        Volatile.Write(ref revision, 2);
        var reply = new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously);
        peer.Open(Replies, (payload, in _, in _) => reply.SetResult(Cdr.Deserialize<EchoResponseMsg>(payload).Number));
        Assert.Equal(2, await reply.Task.WaitAsync(graph.Timeout));
    }

    [Fact]
    public async Task A_query_in_a_layout_is_answered_only_once_its_client_can_hear()
    {
        var revision = 1;
        using var endpoints = Layout.Humble.On(server);
        endpoints.ServeQuery<CountGoalMsg, CountFeedbackMsg>(
            "count", (_, send) => send(new() { Count = Volatile.Read(ref revision) }));
        var (name, peer) = ($"{graph.Namespace}/count", TestGraph.ParticipantOf(graph.Context()));
        MessageType Named(string part) => new($"test_msgs/action/Count_{part}", _ => null);
        var writer = peer.Open(EndpointSpec.ForRequests(name, Named("Goal")));
        await graph.Until(() => writer.Matches.Count == 1);
        writer.Write([0, 1, 0, 0, 0, 0, 0, 0, 0]);

        // Requests come in order, so the warning about this one shows that the first has arrived.
        writer.Write([0, 1, 0, 0]);
        await graph.Until(() => graph.Log.Any(line => line.Contains(name, StringComparison.Ordinal)));
        Volatile.Write(ref revision, 2);
        var reply = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        peer.Open(
            EndpointSpec.ForReplies(name, Named("Feedback")),
            (payload, in _, in _) => reply.SetResult(BitConverter.ToInt32(payload[4..])));
        Assert.Equal(2, await reply.Task.WaitAsync(graph.Timeout));
    }

    [Fact]
    public async Task A_handler_that_throws_is_logged_and_the_service_goes_on()
    {
        Serve(request => new() { Number = 12 / request.Number }, new() { Fail = (_, _) => new() { Number = 500 } });
        var client = Client();
        Assert.Equal((500, 4), (await Call(client, 0), await Call(client, 3)));
        Assert.Contains(nameof(DivideByZeroException), Assert.Single(graph.Log));
    }

    [Fact]
    public async Task Malformed_and_oversized_requests_are_dropped_with_few_warnings()
    {
        var handled = new List<long>();
        Serve(
            request =>
            {
                handled.Add(request.Number);
                return Echo(request);
            },
            new() { MaxRequestBytes = 100 });
        var writer = TestGraph.ParticipantOf(graph.Context()).Open(Requests);
        await graph.Until(() => writer.Matches.Count == 1);
        for (var count = 0; count < 100; count++)
        {
            writer.Write(Convert.FromHexString("00010000" + "0100000000000000" + "FFFFFF7F"));
            writer.Write(Cdr.Serialize(new EchoRequestMsg { Number = 2, Padding = new byte[100] }));
        }

        writer.Write(Cdr.Serialize(new EchoRequestMsg { Number = 3 }));
        await graph.Until(() => handled.Count > 0);

        // The writer has no reply reader, so its reply is still held.
        Assert.Equal(4, await Call(Client(), 4));
        Assert.Equal([3, 4], handled);
        Assert.InRange(graph.Log.Count, 1, 20);
        Assert.Contains($"Dropped a malformed request to {graph.Namespace}/echo", graph.Log.First());
    }

    [Fact]
    public async Task Clients_that_come_and_go_get_their_first_reply_and_leave_nothing_behind()
    {
        var service = (DdsServer)((Service<EchoRequestMsg, EchoResponseMsg>)Serve(Echo)).Transport;
        for (var number = 0; number < 5; number++)
        {
            using var context = graph.Context();
            Assert.Equal(number, await Call(Client(context.CreateNode("client")), number));
            Assert.NotEqual(0, service.Gate.Remembered);
        }

        await graph.Until(() => service.Gate.Remembered == 0);
    }

    [Fact]
    public async Task A_client_outlives_its_server_and_a_call_ends_with_its_client()
    {
        var service = Serve(Echo);
        var client = Client();
        Assert.Equal(1, await Call(client, 1));
        service.Dispose();
        await graph.Until(() => !client.IsAvailable);

        var call = Call(client, 2);
        server.CreateDirectService<EchoRequestMsg, EchoResponseMsg>("echo", (request, responder) =>
        {
            if (request.Number == 2)
            {
                responder.Send(Echo(request));
            }
        });
        Assert.Equal(2, await call);

        call = Call(client, 3);
        client.Dispose();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => call);
    }

    public void Dispose() => graph.Dispose();

    private static EchoResponseMsg Echo(EchoRequestMsg request) =>
        new() { Number = request.Number, Padding = request.Padding };

    private IDisposable Serve(
        Func<EchoRequestMsg, EchoResponseMsg> handler,
        ServiceOptions<EchoRequestMsg, EchoResponseMsg>? options = null) =>
        server.CreateService("echo", handler, options);

    private EchoClient Client(RosNode? node = null) =>
        (node ?? graph.Node("client")).CreateClient<EchoRequestMsg, EchoResponseMsg>("echo");

    private async Task<long> Call(EchoClient client, long number) =>
        (await client.CallAsync(new() { Number = number }, graph.Timeout)).Number;
}
