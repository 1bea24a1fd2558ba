namespace RobotPlanner.Ros;

/// <summary>A client of a service whose messages vary between releases.</summary>
internal sealed record VaryingClient<TRequest, TResponse>(
    Func<bool> IsAvailable, Func<TRequest, CancellationToken, Task<TResponse>> CallAsync);

/// <summary>Opens a node's topics and services for varying messages in one layout, and closes them together.</summary>
internal abstract class Endpoints : IDisposable
{
    private readonly List<IDisposable> owned = [];

    /// <summary>Serves requests under the rules of <see cref="RosNode.CreateDirectService"/>.</summary>
    public void Serve<TRequest, TResponse>(string name, Action<TRequest, Action<TResponse>> handler)
        where TRequest : IVaryingMessage<TRequest>
        where TResponse : IVaryingMessage<TResponse> => Open(name, handler, waitsForClient: false);

    /// <summary>Serves answers that go out of date, under the rules of <see cref="Responder{T}.WhenHeard"/>.</summary>
    public void ServeQuery<TRequest, TResponse>(string name, Action<TRequest, Action<TResponse>> handler)
        where TRequest : IVaryingMessage<TRequest>
        where TResponse : IVaryingMessage<TResponse> => Open(name, handler, waitsForClient: true);

    public abstract VaryingClient<TRequest, TResponse> Connect<TRequest, TResponse>(string name)
        where TRequest : IVaryingMessage<TRequest>
        where TResponse : IVaryingMessage<TResponse>;

    /// <summary>Advertises a topic, and returns what publishes on it.</summary>
    public abstract Action<T> Advertise<T>(string topic)
        where T : IVaryingMessage<T>;

    public abstract void Subscribe<T>(string topic, Action<T> callback)
        where T : IVaryingMessage<T>;

    /// <summary>Has something closed together with the endpoints.</summary>
    public T Own<T>(T part)
        where T : IDisposable
    {
        owned.Add(part);
        return part;
    }

    public void Dispose() => owned.ForEach(part => part.Dispose());

    protected abstract void Open<TRequest, TResponse>(
        string name, Action<TRequest, Action<TResponse>> handler, bool waitsForClient)
        where TRequest : IVaryingMessage<TRequest>
        where TResponse : IVaryingMessage<TResponse>;
}

/// <inheritdoc/>
internal sealed class Endpoints<TRelease>(RosNode node) : Endpoints
    where TRelease : IRelease
{
    /// <summary>Room for a path of 100,000 poses.</summary>
    private const int MaxRequestBytes = 16 << 20;

    public override VaryingClient<TRequest, TResponse> Connect<TRequest, TResponse>(string name)
    {
        var client = Own(node.CreateClient<InRelease<TRequest, TRelease>, InRelease<TResponse, TRelease>>(name));
        return new(
            () => client.IsAvailable,
            async (request, token) => (await client.CallAsync(new(request), token).ConfigureAwait(false)).Message);
    }

    public override Action<T> Advertise<T>(string topic)
    {
        var publisher = Own(node.CreatePublisher<InRelease<T, TRelease>>(topic));
        return message => publisher.Publish(new(message));
    }

    public override void Subscribe<T>(string topic, Action<T> callback) =>
        Own(node.CreateSubscription<InRelease<T, TRelease>>(topic, received => callback(received.Message)));

    protected override void Open<TRequest, TResponse>(
        string name, Action<TRequest, Action<TResponse>> handler, bool waitsForClient)
    {
        void Receive(InRelease<TRequest, TRelease> request, Responder<InRelease<TResponse, TRelease>> responder)
        {
            void Answer() => handler(request.Message, response => responder.Send(new(response)));

            if (waitsForClient)
            {
                responder.WhenHeard(Answer);
            }
            else
            {
                Answer();
            }
        }

        Own(node.CreateDirectService<InRelease<TRequest, TRelease>, InRelease<TResponse, TRelease>>(
            name, Receive, MaxRequestBytes));
    }
}
