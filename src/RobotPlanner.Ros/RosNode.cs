using RobotPlanner.Ros.Messages;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros;

/// <summary>
/// A ROS node. Its callbacks run one at a time on a thread of its own, unless a service's options say otherwise; an
/// exception in one is logged and the node goes on. Disposing the node disposes all that it created. Thread safe.
/// </summary>
/// <remarks>
/// Topic and service names may be absolute (<c>/a</c>), relative (<c>a</c>) or private (<c>~/a</c>), and are remapped.
/// A name that is not valid, or on rcl a type that is not installed as it is here, is a <see cref="RosException"/>.
/// </remarks>
public sealed class RosNode : IDisposable
{
    private const int DefaultMaxRequestBytes = 1 << 20;

    private readonly RosContext context;
    private readonly NodeNames names;
    private readonly ITransportNode transport;
    private readonly Executor executor;

    internal RosNode(RosContext context, NodeNames names)
    {
        this.context = context;
        this.names = names;
        var loggerName = FullName[1..].Replace('/', '.');
        Logger = new(loggerName, context.Arguments.LevelOf(loggerName), context.Console);
        Clock = new(tick => CreateSubscription("/clock", tick, new() { Reliable = false, Depth = 1 }));
        transport = context.Transport.CreateNode(Name, Namespace);
        executor = new(FullName, Logger);
        try
        {
            if (context.Arguments.RosoutLogs)
            {
                var qos = new Qos { TransientLocal = true, Depth = 1000 };
                Logger.Rosout = Advertise<LogMsg>("/rosout", qos, lifespanSeconds: 10).Publish;
            }

            var events = CreatePublisher<ParameterEventMsg>("/parameter_events", new() { Depth = 1000 });
            Parameters = new(
                FullName,
                context.Arguments.ParametersOf(FullName),
                executor,
                change =>
                {
                    change.Stamp = Clock.Stamp();
                    events.Publish(change);
                });
            var simulated = Parameters.Declare(
                "use_sim_time", false, new() { Description = "Take the time from /clock." });
            simulated.Changed += Clock.Simulate;
            Clock.Simulate(simulated.Value);
            ParameterServices.Create(this, Environment.GetEnvironmentVariable("ROS_DISTRO") == "humble");
            if (context.Types.HasDescriptions)
            {
                CreateService<GetTypeDescriptionRequestMsg, GetTypeDescriptionResponseMsg>(
                    "~/get_type_description", context.Types.Describe);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The name, after remapping.</summary>
    public string Name => names.Name;

    /// <summary>The namespace, after remapping: <c>/</c>, or such as <c>/robot1</c>.</summary>
    public string Namespace => names.Namespace;

    /// <summary>The namespace and the name, such as <c>/robot1/planner</c>.</summary>
    public string FullName => names.FullName;

    /// <summary>The node's log.</summary>
    public RosLogger Logger { get; }

    /// <summary>The node's time.</summary>
    public RosClock Clock { get; }

    /// <summary>The node's parameters.</summary>
    public NodeParameters Parameters { get; }

    /// <summary>Advertises a topic, with <see cref="Qos.Default"/> unless another is given.</summary>
    public Publisher<T> CreatePublisher<T>(string topic, Qos? qos = null)
        where T : IRosMessage<T> => Advertise<T>(topic, qos ?? Qos.Default, lifespanSeconds: 0);

    /// <summary>
    /// Subscribes to a topic until the result is disposed, with <see cref="Qos.Default"/> by default.
    /// </summary>
    public IDisposable CreateSubscription<T>(string topic, Action<T> callback, Qos? qos = null)
        where T : class, IRosMessage<T>
    {
        topic = names.ResolveTopic(topic);
        qos ??= Qos.Default;
        IDisposable Open(PayloadHandler onMessage) =>
            transport.CreateSubscription(topic, context.Types.Use<T>(), qos, onMessage);

        return executor.Own(new Subscription<T>(executor, topic, qos.Depth, Open, callback));
    }

    /// <summary>Serves requests until the result is disposed.</summary>
    public IDisposable CreateService<TRequest, TResponse>(
        string name, Func<TRequest, TResponse> handler, ServiceOptions<TRequest, TResponse>? options = null)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse> =>
        CreateAsyncService(name, request => new ValueTask<TResponse>(handler(request)), options);

    /// <summary>
    /// Serves requests whose replies may come later, and in any order. After its first wait the handler goes on in the
    /// thread pool.
    /// </summary>
    public IDisposable CreateAsyncService<TRequest, TResponse>(
        string name, Func<TRequest, ValueTask<TResponse>> handler, ServiceOptions<TRequest, TResponse>? options = null)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse>
    {
        name = names.ResolveService(name);
        options ??= new();
        var queue = new RequestQueue<TRequest, TResponse>(executor, name, handler, options);
        return Serve<TRequest, TResponse>(name, queue.Accept, options.MaxRequestBytes, queue);
    }

    /// <summary>
    /// Serves requests with no queue: the handler runs on the receiving thread, under the rules of
    /// <see cref="ServiceOptions{TRequest, TResponse}.IsQuick"/>, and replies at once or later from any thread.
    /// Requests over <paramref name="maxRequestBytes"/> are dropped unread, with a warning.
    /// </summary>
    public IDisposable CreateDirectService<TRequest, TResponse>(
        string name, Action<TRequest, Responder<TResponse>> handler, int maxRequestBytes = DefaultMaxRequestBytes)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse> =>
        Serve(names.ResolveService(name), handler, maxRequestBytes, workers: null);

    /// <summary>Creates a client of a service.</summary>
    public ServiceClient<TRequest, TResponse> CreateClient<TRequest, TResponse>(string name)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse>
    {
        name = names.ResolveService(name);
        var client = transport.CreateClient(name, context.Types.Use<TRequest>(), context.Types.Use<TResponse>());
        return executor.Own(new ServiceClient<TRequest, TResponse>(executor, name, client));
    }

    /// <summary>
    /// Runs a callback once a period (1 ms or more) of <see cref="Clock"/> until the result is disposed.
    /// </summary>
    public IDisposable CreateTimer(TimeSpan period, Action callback) =>
        executor.Own(new RosTimer(executor, Clock, period, callback));

    /// <summary>Like <see cref="CreateTimer"/>, but in real time even under <c>use_sim_time</c>.</summary>
    public IDisposable CreateWallTimer(TimeSpan period, Action callback) =>
        executor.Own(new RosTimer(executor, clock: null, period, callback));

    /// <summary>
    /// Runs an action on the node's thread, after the callbacks that are waiting. Ignored after disposal.
    /// </summary>
    public void Post(Action action) => executor.Post(action);

    /// <summary>Stops the callbacks and leaves the graph.</summary>
    public void Dispose()
    {
        executor.Dispose();
        transport.Dispose();
        context.Forget(this);
    }

    /// <summary>The full name of a topic, after remapping.</summary>
    internal string ResolveName(string name) => names.ResolveTopic(name);

    /// <summary>Runs a callback, and logs what it throws.</summary>
    internal void Guard(Action callback) => executor.Guard(callback);

    /// <summary>Logs the failure of a callback.</summary>
    internal void Report(Exception error) => executor.Report(error);

    private Publisher<T> Advertise<T>(string topic, Qos qos, int lifespanSeconds)
        where T : IRosMessage<T>
    {
        topic = names.ResolveTopic(topic);
        return executor.Own(new Publisher<T>(
            executor, topic, transport.CreatePublisher(topic, context.Types.Use<T>(), qos, lifespanSeconds)));
    }

    private Service<TRequest, TResponse> Serve<TRequest, TResponse>(
        string name, Action<TRequest, Responder<TResponse>> handler, int maxRequestBytes, IDisposable? workers)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse>
    {
        IDisposable Open(RequestHandler onRequest) =>
            transport.CreateServer(name, context.Types.Use<TRequest>(), context.Types.Use<TResponse>(), onRequest);

        return executor.Own(
            new Service<TRequest, TResponse>(executor, name, Open, handler, maxRequestBytes) { Workers = workers });
    }
}
