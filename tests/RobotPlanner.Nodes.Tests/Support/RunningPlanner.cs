using System.Collections.Concurrent;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

/// <summary>A planner node and a client node on loopback, in a namespace that no other test uses.</summary>
internal sealed class RunningPlanner : IDisposable
{
    private const int Domain = 88;

    private readonly string nodeNamespace = $"/test_{Guid.NewGuid():N}";
    private readonly RosContext server;
    private readonly RosContext caller;
    private readonly ConcurrentDictionary<string, object> clients = [];

    /// <param name="parameters">Each as <c>name:=value</c>, or else a ROS argument.</param>
    public RunningPlanner(params string[] parameters)
        : this(new PlannerSetup(), parameters)
    {
    }

    public RunningPlanner(PlannerSetup setup, params string[] parameters)
    {
        server = Join(parameters.SelectMany(word => word.Contains(":=") ? ["-p", word] : new[] { word }));
        try
        {
            Node = new PlannerNode(server.CreateNode(PlannerNode.DefaultName), setup);
        }
        catch
        {
            server.Dispose();
            throw;
        }

        caller = Join([]);
        Client = caller.CreateNode("client");
    }

    public PlannerNode Node { get; }

    public RosNode Client { get; }

    public async Task<TResponse> Call<TRequest, TResponse>(string service, TRequest request)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse>
    {
        using var patience = new CancellationTokenSource(Wait.Patience);
        var link = clients.GetOrAdd(service, _ => Client.CreateClient<TRequest, TResponse>($"robot_planner/{service}"));
        return await ((ServiceClient<TRequest, TResponse>)link).CallAsync(request, patience.Token);
    }

    public Task<PlanResponseMsg> Plan(PlanRequestMsg request) => Call<PlanRequestMsg, PlanResponseMsg>("plan", request);

    public async Task<string> Chain(string from, string to) =>
        string.Join(' ', (await Plan(new() { StartId = from, GoalId = to })).Route.Waypoints);

    public Task<UpdateArcsResponseMsg> Update(UpdateArcsRequestMsg request) =>
        Call<UpdateArcsRequestMsg, UpdateArcsResponseMsg>("update_arcs", request);

    public Task<TriggerResponseMsg> Reload() => Call<TriggerRequestMsg, TriggerResponseMsg>("reload", new());

    public async Task<SetParametersResultMsg> Set(string name, object value)
    {
        var request = new SetParametersRequestMsg { Parameters = [new() { Name = name, Value = ToMessage(value) }] };
        return (await Call<SetParametersRequestMsg, SetParametersResponseMsg>("set_parameters", request)).Results[0];
    }

    /// <summary>Subscribes now, and returns the first message that fits.</summary>
    public async Task<T> Hear<T>(string topic, Func<T, bool>? fits = null, Qos? qos = null)
        where T : class, IRosMessage<T>
    {
        var heard = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var subscription = Client.CreateSubscription<T>(
            topic, message => _ = fits?.Invoke(message) != false && heard.TrySetResult(message), qos ?? Qos.Latched);
        return await heard.Task.WaitAsync(Wait.Patience);
    }

    public void Dispose()
    {
        caller.Dispose();
        Node.Dispose();
        server.Dispose();
    }

    private static ParameterValueMsg ToMessage(object value) => value switch
    {
        double number => new() { Type = ParameterTypeMsg.PARAMETER_DOUBLE, DoubleValue = number },
        int number => new() { Type = ParameterTypeMsg.PARAMETER_INTEGER, IntegerValue = number },
        _ => new() { Type = ParameterTypeMsg.PARAMETER_STRING, StringValue = (string)value },
    };

    private RosContext Join(IEnumerable<string> arguments) => new(new()
    {
        Arguments = RosArguments.Parse(
        [
            "--ros-args", "-r", $"__ns:={nodeNamespace}", "-r", "/diagnostics:=diagnostics", "-r", "/rosout:=rosout",
            .. arguments,
        ]),
        DomainId = Domain,
        LoopbackOnly = true,
        Console = TextWriter.Null,
    });
}
