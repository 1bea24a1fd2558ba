using RobotPlanner.Ros.Messages;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros;

/// <summary>The server of a service. It decodes each request and calls the handler on the receiving thread.</summary>
internal sealed class Service<TRequest, TResponse> : IDisposable
    where TRequest : class, IRosMessage<TRequest>
    where TResponse : class, IRosMessage<TResponse>
{
    private readonly Executor executor;
    private readonly Action<TRequest, Responder<TResponse>> handler;
    private readonly Decoder<TRequest> decoder;

    public Service(
        Executor executor,
        string name,
        Func<RequestHandler, IDisposable> open,
        Action<TRequest, Responder<TResponse>> handler,
        int maxRequestBytes)
    {
        this.executor = executor;
        this.handler = handler;
        decoder = new(executor.Logger, $"request to {name}", maxRequestBytes);
        Transport = open(Receive);
    }

    /// <summary>The back end's half of the server.</summary>
    public IDisposable Transport { get; }

    /// <summary>What runs the handler, if it has threads of its own.</summary>
    public IDisposable? Workers { get; init; }

    public void Dispose()
    {
        executor.Forget(this);

        // The workers stop first, so that the requests which they have begun can still be answered.
        Workers?.Dispose();
        Transport.Dispose();
    }

    private void Receive(ReadOnlySpan<byte> payload, IReplyPath reply)
    {
        if (decoder.Decode(payload) is not { } request)
        {
            return;
        }

        try
        {
            handler(request, new(executor, reply));
        }
        catch (Exception error)
        {
            executor.Report(error);
        }
    }
}
