using System.Collections.Concurrent;
using RobotPlanner.Ros.Interop;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Calls a service of this library, or of a node on rmw_fastrtps_cpp. Thread safe.</summary>
/// <typeparam name="TRequest">The request type.</typeparam>
/// <typeparam name="TResponse">The response type.</typeparam>
public sealed class ServiceClient<TRequest, TResponse> : IDisposable
    where TRequest : class, IRosMessage<TRequest>
    where TResponse : class, IRosMessage<TResponse>
{
    private readonly RosNode node;
    private readonly Decoder<TResponse> decoder;
    private readonly ConcurrentDictionary<long, TaskCompletionSource<TResponse>> calls = [];
    private readonly Lock sending = new();
    private readonly Endpoint replies;
    private readonly Endpoint requests;
    private long lastSequence;
    private volatile bool disposed;

    internal ServiceClient(RosNode node, string name)
    {
        (this.node, Name) = (node, name);
        decoder = new(node.Logger, $"reply from {name}");
        replies = node.Open(EndpointSpec.ForReplies<TResponse>(name), Receive);
        requests = node.Open(EndpointSpec.ForRequests<TRequest>(name));
    }

    /// <summary>The service's full name, after remapping.</summary>
    public string Name { get; }

    /// <summary>Whether a server has been discovered. One that was killed counts until its lease runs out.</summary>
    public bool IsAvailable => requests.Matches.Select(reader => reader.Participant)
        .Intersect(replies.Matches.Select(writer => writer.Participant)).Any();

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
        var sequence = Send(CdrWriter.Encode(request), call);
        try
        {
            return await call.Task.WaitAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            calls.TryRemove(sequence, out _);
        }
    }

    /// <summary>Withdraws the client, and fails the calls under way.</summary>
    public void Dispose()
    {
        lock (sending)
        {
            disposed = true;
        }

        node.Close(this, requests, replies);
        foreach (var call in calls.Values)
        {
            call.TrySetException(new ObjectDisposedException(Name));
        }
    }

    private long Send(ReadOnlySpan<byte> payload, TaskCompletionSource<TResponse> call)
    {
        lock (sending)
        {
            ObjectDisposedException.ThrowIf(disposed, this);

            // The reply can come before the write returns, so the call is filed under the number that it will get.
            calls[lastSequence + 1] = call;
            return lastSequence = requests.Write(payload, new SampleId(replies.Gid, -1));
        }
    }

    // Other servers send every reply to every client.
    private void Receive(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related)
    {
        if (calls.TryGetValue(related.Sequence, out var call)
            && (related.Gid == replies.Gid || related.Gid == requests.Gid)
            && decoder.Decode(payload) is { } response)
        {
            call.TrySetResult(response);
        }
    }
}
