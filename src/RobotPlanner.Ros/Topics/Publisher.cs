using RobotPlanner.Ros.Messages;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros;

/// <summary>Sends messages on a topic. Thread safe.</summary>
/// <typeparam name="T">The message type.</typeparam>
public sealed class Publisher<T> : IDisposable
    where T : IRosMessage<T>
{
    private readonly Executor executor;
    private readonly ITransportPublisher transport;

    internal Publisher(Executor executor, string name, ITransportPublisher transport)
    {
        this.executor = executor;
        this.transport = transport;
        Name = name;
    }

    /// <summary>The topic's full name, after remapping.</summary>
    public string Name { get; }

    /// <summary>How many subscriptions are matched now.</summary>
    public int SubscriptionCount => transport.SubscriptionCount;

    /// <summary>Sends a message, which may be changed again on return. Does nothing after disposal.</summary>
    public void Publish(T message) => transport.Publish(CdrWriter.Encode(message));

    /// <summary>Withdraws the publisher.</summary>
    public void Dispose()
    {
        executor.Forget(this);
        transport.Dispose();
    }
}
