using RobotPlanner.Ros.Interop;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>
/// Hands a topic's messages to a callback on the node's thread, dropping the oldest beyond the depth.
/// </summary>
internal sealed class Subscription<T> : IDisposable
    where T : class, IRosMessage<T>
{
    private readonly RosNode node;
    private readonly Action<T> callback;
    private readonly int depth;
    private readonly Decoder<T> decoder;
    private readonly Queue<T> waiting = [];
    private readonly Endpoint reader;

    public Subscription(RosNode node, string name, Qos qos, Action<T> callback)
    {
        (this.node, this.callback, depth) = (node, callback, qos.Depth);
        decoder = new(node.Logger, $"message on {name}");
        reader = node.Open(EndpointSpec.ForTopic<T>(name, qos), Receive);
    }

    public void Dispose()
    {
        node.Close(this, reader);
        lock (waiting)
        {
            waiting.Clear();
        }
    }

    private void Receive(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related)
    {
        if (decoder.Decode(payload) is not { } message)
        {
            return;
        }

        lock (waiting)
        {
            waiting.Enqueue(message);
            if (waiting.Count > depth)
            {
                waiting.Dequeue();
                return;
            }
        }

        node.Post(Deliver);
    }

    private void Deliver()
    {
        T? message;
        lock (waiting)
        {
            waiting.TryDequeue(out message);
        }

        if (message is not null)
        {
            callback(message);
        }
    }
}
