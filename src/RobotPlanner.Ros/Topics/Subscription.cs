using RobotPlanner.Ros.Messages;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros;

/// <summary>
/// Hands a topic's messages to a callback on the node's thread, dropping the oldest beyond the depth.
/// </summary>
internal sealed class Subscription<T> : IDisposable
    where T : class, IRosMessage<T>
{
    private readonly Executor executor;
    private readonly Action<T> callback;
    private readonly int depth;
    private readonly Decoder<T> decoder;
    private readonly Queue<T> waiting = [];
    private readonly IDisposable transport;

    public Subscription(
        Executor executor, string name, int depth, Func<PayloadHandler, IDisposable> open, Action<T> callback)
    {
        this.executor = executor;
        this.callback = callback;
        this.depth = depth;
        decoder = new(executor.Logger, $"message on {name}");
        transport = open(Receive);
    }

    public void Dispose()
    {
        executor.Forget(this);
        transport.Dispose();
        lock (waiting)
        {
            waiting.Clear();
        }
    }

    private void Receive(ReadOnlySpan<byte> payload)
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

        executor.Post(Deliver);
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
