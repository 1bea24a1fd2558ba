using RobotPlanner.Ros.Interop;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>The server of a service: one request reader and one reply writer, as Fast DDS clients demand.</summary>
internal sealed class Service<TRequest, TResponse> : IDisposable, IReplyWriter
    where TRequest : class, IRosMessage<TRequest>
    where TResponse : class, IRosMessage<TResponse>
{
    private readonly RosNode node;
    private readonly Action<TRequest, Responder<TResponse>> handler;
    private readonly Decoder<TRequest> decoder;
    private readonly Endpoint replies;
    private readonly Endpoint requests;

    public Service(RosNode node, string name, Action<TRequest, Responder<TResponse>> handler, int maxRequestBytes)
    {
        (this.node, this.handler) = (node, handler);
        decoder = new(node.Logger, $"request to {name}", maxRequestBytes);
        Gate = new(this, TimeProvider.System, node.Guard);
        replies = node.Open(
            EndpointSpec.ForReplies<TResponse>(name) with { Replies = true }, onMatch: Gate.OnReplyReader);
        requests = node.Open(EndpointSpec.ForRequests<TRequest>(name), Receive, Gate.OnRequestWriter);
    }

    public ReplyGate Gate { get; }

    /// <summary>What runs the handler, to be stopped once no more requests come.</summary>
    public IDisposable? Workers { get; init; }

    public void Dispose()
    {
        node.Close(this, requests);
        Workers?.Dispose();
        Gate.Dispose();
        node.Close(this, replies);
    }

    void IReplyWriter.Write(ReadOnlySpan<byte> payload, in Caller caller) =>
        replies.Write(payload, caller.Related, caller.Reader ?? caller.Writer.Participant);

    void IReplyWriter.Heartbeat() => replies.Heartbeat();

    private void Receive(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related)
    {
        var caller = Caller.Of(payload, sample, related);
        if (decoder.Decode(payload, caller.HeaderSize) is not { } request)
        {
            return;
        }

        Gate.OnRequest(caller.Writer);
        try
        {
            handler(request, new(Gate, caller));
        }
        catch (Exception error)
        {
            node.Report(error);
        }
    }
}
