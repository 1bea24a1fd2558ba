using RobotPlanner.Ros.Interop;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>
/// A ROS node. Its callbacks run one at a time on a thread of its own, unless a service's options say otherwise; an
/// exception in one is logged and the node goes on. Disposing the node disposes all that it created. Thread safe.
/// </summary>
/// <remarks>
/// Topic and service names may be absolute (<c>/a</c>), relative (<c>a</c>) or private (<c>~/a</c>), and are remapped.
/// A name that is not valid is a <see cref="RosException"/>.
/// </remarks>
public sealed class RosNode : IDisposable
{
    internal const int DefaultMaxRequestBytes = 1 << 20;

    private readonly RosContext context;
    private readonly NodeNames names;
    private readonly ThrottledLog faults;
    private readonly WorkQueue callbacks;
    private readonly List<IDisposable> owned = [];
    private bool disposed;

    internal RosNode(RosContext context, NodeNames names)
    {
        (this.context, this.names) = (context, names);
        var loggerName = FullName[1..].Replace('/', '.');
        Logger = new(loggerName, context.Arguments.LevelOf(loggerName), context.Console);
        faults = new(Logger, LogLevel.Error);
        Clock = new(this);
        callbacks = new(Name, 1, int.MaxValue, Report);
        context.Graph.AddNode(this);
        try
        {
            if (context.Arguments.RosoutLogs)
            {
                var qos = new Qos { TransientLocal = true, Depth = 1000 };
                Logger.Rosout =
                    Own(new Publisher<LogMsg>(this, names.ResolveTopic("/rosout"), qos, lifespanSeconds: 10));
            }

            var events = CreatePublisher<ParameterEventMsg>("/parameter_events", new() { Depth = 1000 });
            Parameters = new(
                FullName,
                context.Arguments.ParametersOf(FullName),
                Logger,
                change =>
                {
                    change.Stamp = Clock.Stamp();
                    events.Publish(change);
                });
            var simulated = Parameters.Declare(
                "use_sim_time", false, new() { Description = "Take the time from /clock." });
            simulated.Changed += Clock.Simulate;
            Clock.Simulate(simulated.Value);
            ParameterServices.Create(this);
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
        where T : IRosMessage<T> => Own(new Publisher<T>(this, names.ResolveTopic(topic), qos ?? Qos.Default));

    /// <summary>
    /// Subscribes to a topic until the result is disposed, with <see cref="Qos.Default"/> by default.
    /// </summary>
    public IDisposable CreateSubscription<T>(string topic, Action<T> callback, Qos? qos = null)
        where T : class, IRosMessage<T> =>
        Own(new Subscription<T>(this, names.ResolveTopic(topic), qos ?? Qos.Default, callback));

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
        (name, options) = (names.ResolveService(name), options ?? new());
        var queue = new RequestQueue<TRequest, TResponse>(this, name, handler, options);
        return Own(
            new Service<TRequest, TResponse>(this, name, queue.Accept, options.MaxRequestBytes) { Workers = queue });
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
        Own(new Service<TRequest, TResponse>(this, names.ResolveService(name), handler, maxRequestBytes));

    /// <summary>Creates a client of a service.</summary>
    public ServiceClient<TRequest, TResponse> CreateClient<TRequest, TResponse>(string name)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse> =>
        Own(new ServiceClient<TRequest, TResponse>(this, names.ResolveService(name)));

    /// <summary>
    /// Runs a callback once a period (1 ms or more) of <see cref="Clock"/> until the result is disposed.
    /// </summary>
    public IDisposable CreateTimer(TimeSpan period, Action callback) =>
        Own(new RosTimer(this, period, callback, followsClock: true));

    /// <summary>Like <see cref="CreateTimer"/>, but in real time even under <c>use_sim_time</c>.</summary>
    public IDisposable CreateWallTimer(TimeSpan period, Action callback) =>
        Own(new RosTimer(this, period, callback, followsClock: false));

    /// <summary>
    /// Runs an action on the node's thread, after the callbacks that are waiting. Ignored after disposal.
    /// </summary>
    public void Post(Action action) => callbacks.TryAdd(action);

    /// <summary>Stops the callbacks and leaves the graph.</summary>
    public void Dispose()
    {
        callbacks.Dispose();
        List<IDisposable> left;
        lock (owned)
        {
            disposed = true;
            left = [.. owned];
        }

        context.Graph.RemoveNode(this);
        left.Reverse();
        left.ForEach(entity => entity.Dispose());
        context.Forget(this);
    }

    internal Endpoint Open(EndpointSpec spec, DataHandler? onData = null, Action<Gid, bool>? onMatch = null)
    {
        var endpoint = context.Participant.Open(spec, onData, onMatch);
        context.Graph.AddEndpoint(this, endpoint.Gid);
        return endpoint;
    }

    internal void Close(IDisposable entity, params ReadOnlySpan<Endpoint> endpoints)
    {
        lock (owned)
        {
            owned.Remove(entity);
        }

        foreach (var endpoint in endpoints)
        {
            endpoint.Dispose();
            context.Graph.RemoveEndpoint(this, endpoint.Gid);
        }
    }

    /// <summary>Runs a callback, and logs what it throws.</summary>
    internal void Guard(Action callback)
    {
        try
        {
            callback();
        }
        catch (Exception error)
        {
            Report(error);
        }
    }

    internal void Report(Exception error) => faults.Write($"A callback failed: {error}");

    private T Own<T>(T entity)
        where T : IDisposable
    {
        lock (owned)
        {
            if (!disposed)
            {
                owned.Add(entity);
                return entity;
            }
        }

        entity.Dispose();
        throw new ObjectDisposedException(FullName);
    }
}
