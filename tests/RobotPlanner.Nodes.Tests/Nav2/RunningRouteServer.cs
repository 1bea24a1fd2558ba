using System.Collections.Concurrent;
using System.Text;
using RobotPlanner.Nodes.Nav2;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

/// <summary>An active route server with Lyrical's layout, and a client node, in a namespace of their own.</summary>
internal sealed class RunningRouteServer : IDisposable
{
    /// <summary>From 1 to 3 it is 2 by the street, or 6 by 4. The bay is entered backwards, on a curve.</summary>
    public const string Town = """
        version: 2
        profiles:
          tall: {avoid: [slow]}
        waypoints:
          "1": {x: 0, y: 0}
          "2": {x: 10, y: 0}
          "3": {x: 20, y: 0}
          "4": {x: 10, y: 10}
          bay: {x: 24, y: -4}
          "9": {x: 50, y: 50}
        arcs:
          - {from: "1", to: "2", id: street, two_way: true, energy: 1, speed_limit: 3}
          - {from: "2", to: "3", id: "23", energy: 1, speed_limit: 0.4, groups: [slow]}
          - {from: "1", to: "4", id: "14", energy: 3}
          - {from: "2", to: "4", id: "24", energy: 2.5}
          - {from: "4", to: "3", id: "43", energy: 3}
          - {from: "3", to: bay, energy: 1, reverse: true, shape: [[24, 0]]}

        """;

    private const int Domain = 88;

    private readonly string nodeNamespace = $"/test_{Guid.NewGuid():N}";
    private readonly LineWriter console = new();
    private readonly RosContext server;
    private readonly RosContext caller;
    private readonly ConcurrentDictionary<string, object> clients = [];
    private readonly Publisher<TFMessageMsg> frames;

    /// <param name="parameters">Each as <c>name:=value</c>.</param>
    public RunningRouteServer(params string[] parameters)
    {
        string[] usual =
            [$"roadmap:={Folder.Write("site.yaml", Town)}", "nav2_layout:=lyrical", "autostart_node:=true"];
        server = Join(usual.Concat(parameters).SelectMany(word => new[] { "-p", word }));
        Node = new RouteServerNode(server);
        caller = Join([]);
        Client = caller.CreateNode("client");
        frames = Client.CreatePublisher<TFMessageMsg>("/tf_static", Qos.Latched);
    }

    public TemporaryFolder Folder { get; } = new();

    public RouteServerNode Node { get; }

    public RosNode Client { get; }

    public string Log => string.Join('\n', console.Lines);

    public static PoseStampedMsg At(double x, double y, string frame = "map") =>
        new() { Header = { FrameId = frame }, Pose = { Position = { X = x, Y = y } } };

    /// <summary>Puts the robot somewhere, and waits until the server knows.</summary>
    public void Place(double x, double y)
    {
        TransformStampedMsg link = new() { Header = { FrameId = "map" }, ChildFrameId = "base_link" };
        link.Transform.Translation = new() { X = x, Y = y };
        frames.Publish(new() { Transforms = [link] });
        Wait.Until(() =>
        {
            try
            {
                var pose = Node.Planner.Context.Requests.RobotPose(Node.Planner.Live.Current.Roadmap);
                return (pose.X, pose.Y) == (x, y);
            }
            catch (TransformException)
            {
                return false;
            }
        });
    }

    public Task<ActionOutcome<TResult>> Run<TGoal, TResult, TFeedback>(
        string action, TGoal goal, Action<TFeedback>? onFeedback = null, CancellationToken cancellation = default)
        where TGoal : IVaryingMessage<TGoal>
        where TResult : IVaryingMessage<TResult>, new()
        where TFeedback : IVaryingMessage<TFeedback>
    {
        var client = (ActionClient<TGoal, TResult, TFeedback>)clients.GetOrAdd(
            action,
            _ => new ActionClient<TGoal, TResult, TFeedback>(Client, action, Layout.Lyrical)
            {
                Patience = Wait.Patience,
            });
        return client.RunAsync(goal, onFeedback, cancellation).WaitAsync(Wait.Patience, CancellationToken.None);
    }

    public async Task<ComputeRouteResultMsg> Route(ComputeRouteGoalMsg goal)
    {
        var (ending, result) =
            await Run<ComputeRouteGoalMsg, ComputeRouteResultMsg, ComputeRouteFeedbackMsg>("compute_route", goal);
        Assert.Equal(result.ErrorCode == 0 ? GoalEnding.Succeeded : GoalEnding.Aborted, ending);
        return result;
    }

    /// <summary>The nodes of a route and its cost, or else the error's code and message.</summary>
    public async Task<string> Chain(ushort from, ushort to)
    {
        var result = await Route(new() { StartId = from, GoalId = to });
        return result.ErrorCode == 0
            ? $"{string.Join(' ', result.Route.Nodes.Select(node => node.Nodeid))} for {result.Route.RouteCost}"
            : $"{result.ErrorCode} {result.ErrorMsg}";
    }

    public async Task<TResponse> Call<TRequest, TResponse>(string service, TRequest request)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse>
    {
        using var patience = new CancellationTokenSource(Wait.Patience);
        var link = clients.GetOrAdd(service, _ => Client.CreateClient<TRequest, TResponse>($"route_server/{service}"));
        return await ((ServiceClient<TRequest, TResponse>)link).CallAsync(request, patience.Token);
    }

    public async Task<bool> Adjust(DynamicEdgesRequestMsg request) =>
        (await Call<DynamicEdgesRequestMsg, DynamicEdgesResponseMsg>("DynamicEdgesScorer/adjust_edges", request))
        .Success;

    public async Task<bool> SetGraph(string path) =>
        (await Call<SetRouteGraphRequestMsg, SetRouteGraphResponseMsg>(
            "set_route_graph", new() { GraphFilepath = path })).Success;

    public void Dispose()
    {
        caller.Dispose();
        Node.Dispose();
        server.Dispose();
        console.Dispose();
        Folder.Dispose();
    }

    private RosContext Join(IEnumerable<string> arguments) => new(new()
    {
        Arguments = RosArguments.Parse(
        [
            "--ros-args", "-r", $"__ns:={nodeNamespace}", "-r", "/diagnostics:=diagnostics", "-r", "/rosout:=rosout",
            "-r", "/tf:=tf", "-r", "/tf_static:=tf_static", .. arguments,
        ]),
        DomainId = Domain,
        LoopbackOnly = true,
        Console = console,
    });

    private sealed class LineWriter : TextWriter
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value) => Lines.Enqueue(value ?? "");
    }
}
