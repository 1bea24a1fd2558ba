using System.Collections.Concurrent;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros;

/// <summary>Calls a service. Thread safe.</summary>
/// <typeparam name="TRequest">The request type.</typeparam>
/// <typeparam name="TResponse">The response type.</typeparam>
public sealed class ServiceClient<TRequest, TResponse> : IDisposable
    where TRequest : class, IRosMessage<TRequest>
    where TResponse : class, IRosMessage<TResponse>
{
    private readonly Executor executor;
    private readonly ITransportClient transport;
    private readonly Decoder<TResponse> decoder;
    private readonly ConcurrentDictionary<TaskCompletionSource<TResponse>, bool> calls = [];
    private volatile bool disposed;

    internal ServiceClient(Executor executor, string name, ITransportClient transport)
    {
        this.executor = executor;
        this.transport = transport;
        Name = name;
        decoder = new(executor.Logger, $"reply from {name}");
    }

    /// <summary>The service's full name, after remapping.</summary>
    public string Name { get; }

    /// <summary>Whether a server has been discovered. One that was killed counts until its lease runs out.</summary>
    public bool IsAvailable => transport.IsAvailable;

    /// <summary>Completes once <see cref="IsAvailable"/> is true.</summary>
    /// <exception cref="ObjectDisposedException">The client was disposed first.</exception>
    public async Task WaitForServiceAsync(CancellationToken cancellation = default)
    {
        while (!IsAvailable)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            await Task.Delay(5, cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Waits for a server, sends the request and returns the reply. ROS does not tell a client that its server has
    /// died, so pass a token with a timeout.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The client was disposed before the reply came.</exception>
    public async Task<TResponse> CallAsync(TRequest request, CancellationToken cancellation = default)
    {
        await WaitForServiceAsync(cancellation).ConfigureAwait(false);
        cancellation.ThrowIfCancellationRequested();
        var call = new TaskCompletionSource<TResponse>(TaskCreationOptions.RunContinuationsAsynchronously);
        long? number = null;
        calls[call] = true;
        try
        {
            // The call is filed first, so that either this check or the disposal itself fails it.
            ObjectDisposedException.ThrowIf(disposed, this);
            number = transport.Send(CdrWriter.Encode(request), payload => Receive(payload, call));
            return await call.Task.WaitAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            calls.TryRemove(call, out _);
            if (number is { } sent)
            {
                transport.Forget(sent);
            }
        }
    }

    /// <summary>Withdraws the client, and fails the calls under way.</summary>
    public void Dispose()
    {
        disposed = true;
        executor.Forget(this);
        transport.Dispose();
        foreach (var call in calls.Keys)
        {
            call.TrySetException(new ObjectDisposedException(Name));
        }
    }

    private void Receive(ReadOnlySpan<byte> payload, TaskCompletionSource<TResponse> call)
    {
        if (decoder.Decode(payload) is { } response)
        {
            call.TrySetResult(response);
        }
    }
}
