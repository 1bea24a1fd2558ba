using RobotPlanner.Ros.Types;

namespace RobotPlanner.Ros.Transport;

/// <summary>Takes a message as plain CDR with its four-byte header. The bytes are valid only during the call.</summary>
internal delegate void PayloadHandler(ReadOnlySpan<byte> payload);

/// <summary>Takes a request as a <see cref="PayloadHandler"/> does, with the way back to its client.</summary>
internal delegate void RequestHandler(ReadOnlySpan<byte> payload, IReplyPath reply);

/// <summary>
/// A back end: the one seam between the nodes and a middleware. Names are final when they cross it, and messages are
/// bytes. Everything in it is thread safe, and sending after disposal does nothing.
/// </summary>
/// <remarks>
/// Handlers run on a receiving thread. They may send, but must neither create nor dispose anything of the transport,
/// nor wait for a lock that is held around a call into it.
/// </remarks>
internal interface ITransport : IDisposable
{
    ITransportNode CreateNode(string name, string nodeNamespace);
}

/// <summary>A node in the ROS graph. What it created is disposed before it.</summary>
internal interface ITransportNode : IDisposable
{
    /// <summary>Advertises a topic. A lifespan of zero keeps messages for as long as the QoS says.</summary>
    ITransportPublisher CreatePublisher(string topic, MessageType type, Qos qos, int lifespanSeconds);

    IDisposable CreateSubscription(string topic, MessageType type, Qos qos, PayloadHandler onMessage);

    IDisposable CreateServer(string service, MessageType request, MessageType response, RequestHandler onRequest);

    ITransportClient CreateClient(string service, MessageType request, MessageType response);
}

/// <summary>The sending end of a topic.</summary>
internal interface ITransportPublisher : IDisposable
{
    int SubscriptionCount { get; }

    void Publish(ReadOnlySpan<byte> payload);
}

/// <summary>The calling end of a service.</summary>
internal interface ITransportClient : IDisposable
{
    bool IsAvailable { get; }

    /// <summary>Sends a request, and returns the number by which the call is to be forgotten.</summary>
    long Send(ReadOnlySpan<byte> payload, PayloadHandler onReply);

    /// <summary>Stops waiting for the reply to a call, whether or not it has come.</summary>
    void Forget(long call);
}

/// <summary>The way back to the client that made one request.</summary>
internal interface IReplyPath
{
    /// <summary>Sends the reply now, or keeps it until the client can hear it.</summary>
    void Send(ReadOnlySpan<byte> payload);

    /// <summary>
    /// Runs <paramref name="answer"/> once the client can hear, and from then on keeps no reply. If a reply cannot be
    /// sent after all, <paramref name="answer"/> runs again later.
    /// </summary>
    void WhenHeard(Action answer);
}
