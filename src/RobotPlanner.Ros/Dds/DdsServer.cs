using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros.Dds;

/// <summary>The server of a service: one request reader and one reply writer, as Fast DDS clients demand.</summary>
internal sealed class DdsServer : IDisposable, IReplyWriter
{
    private readonly RequestHandler onRequest;
    private readonly Endpoint replies;
    private readonly Endpoint requests;

    public DdsServer(
        GraphAnnouncer.Node node,
        EndpointSpec requestSpec,
        EndpointSpec replySpec,
        RequestHandler onRequest,
        Action<Exception> onFault)
    {
        this.onRequest = onRequest;
        Gate = new(this, TimeProvider.System, onFault);
        replies = node.Open(replySpec, onMatch: Gate.OnReplyReader);
        requests = node.Open(requestSpec, Receive, Gate.OnRequestWriter);
    }

    public ReplyGate Gate { get; }

    public void Dispose()
    {
        requests.Dispose();
        Gate.Dispose();
        replies.Dispose();
    }

    void IReplyWriter.Heartbeat() => replies.Heartbeat();

    bool IReplyWriter.IsKnownTo(Gid participant) => replies.IsKnownTo(participant);

    private void Receive(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related)
    {
        var caller = Caller.Of(payload, sample, related);
        Gate.OnRequest(caller);
        var reply = new ReplyPath(this, caller, payload.Length);
        onRequest(caller.Header is null ? payload : CycloneHeader.RemoveFrom(payload), reply);
    }

    private sealed class ReplyPath(DdsServer server, Caller caller, int requestBytes) : IReplyPath
    {
        private volatile bool heard;

        public void Send(ReadOnlySpan<byte> payload)
        {
            if (heard || server.Gate.IsOpen(caller))
            {
                Write(payload);
                return;
            }

            var copy = payload.ToArray();
            server.Gate.Hold(caller, copy.Length, () => Write(copy));
        }

        public void WhenHeard(Action answer)
        {
            heard = true;
            if (server.Gate.IsOpen(caller))
            {
                answer();
            }
            else
            {
                server.Gate.Hold(caller, requestBytes, answer);
            }
        }

        private void Write(ReadOnlySpan<byte> payload)
        {
            var addressee = caller.Reader ?? caller.Writer.Participant;
            if (caller.Header is { } header)
            {
                header.Write(server.replies, payload, caller.Related, addressee);
            }
            else
            {
                server.replies.Write(payload, caller.Related, addressee);
            }
        }
    }
}
