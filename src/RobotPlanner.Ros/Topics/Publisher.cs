using RobotPlanner.Ros.Interop;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Sends messages on a topic. Thread safe.</summary>
/// <typeparam name="T">The message type.</typeparam>
public sealed class Publisher<T> : IDisposable
    where T : IRosMessage<T>
{
    private readonly RosNode node;
    private readonly Endpoint writer;

    internal Publisher(RosNode node, string name, Qos qos, int lifespanSeconds = 0)
    {
        (this.node, Name) = (node, name);
        writer = node.Open(EndpointSpec.ForTopic<T>(name, qos) with { LifespanSeconds = lifespanSeconds });
    }

    /// <summary>The topic's full name, after remapping.</summary>
    public string Name { get; }

    /// <summary>How many subscriptions are matched now.</summary>
    public int SubscriptionCount => writer.Matches.Count;

    /// <summary>Sends a message, which may be changed again on return. Does nothing after disposal.</summary>
    public void Publish(T message) => writer.Write(CdrWriter.Encode(message));

    /// <summary>Withdraws the publisher.</summary>
    public void Dispose() => node.Close(this, writer);
}
