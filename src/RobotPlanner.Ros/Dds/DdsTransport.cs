using RobotPlanner.Ros.Transport;
using RobotPlanner.Ros.Types;

namespace RobotPlanner.Ros.Dds;

/// <summary>The direct back end: ROS's conventions on one Fast DDS participant, with no library of ROS.</summary>
internal sealed class DdsTransport : ITransport
{
    private readonly GraphAnnouncer graph;

    /// <exception cref="RosException">Fast DDS is missing, or cannot join the domain.</exception>
    public DdsTransport(int domain, DiscoverySettings settings, string enclave, Action<Exception> onFault)
    {
        Participant = new(domain, settings, enclave, onFault);
        graph = new(Participant);
    }

    public Participant Participant { get; }

    public ITransportNode CreateNode(string name, string nodeNamespace) =>
        new Node(graph.AddNode(name, nodeNamespace), Participant.OnFault);

    public void Dispose()
    {
        graph.Dispose();
        Participant.Dispose();
    }

    private sealed class Node(GraphAnnouncer.Node node, Action<Exception> onFault) : ITransportNode
    {
        public ITransportPublisher CreatePublisher(string topic, MessageType type, Qos qos, int lifespanSeconds) =>
            new TopicWriter(
                node.Open(EndpointSpec.ForTopic(topic, type, qos) with { LifespanSeconds = lifespanSeconds }));

        public IDisposable CreateSubscription(string topic, MessageType type, Qos qos, PayloadHandler onMessage) =>
            node.Open(EndpointSpec.ForTopic(topic, type, qos), (payload, in _, in _) => onMessage(payload));

        public IDisposable CreateServer(
            string service, MessageType request, MessageType response, RequestHandler onRequest) => new DdsServer(
            node,
            EndpointSpec.ForRequests(service, request),
            EndpointSpec.ForReplies(service, response),
            onRequest,
            onFault);

        public ITransportClient CreateClient(string service, MessageType request, MessageType response) =>
            new DdsClient(node, EndpointSpec.ForRequests(service, request), EndpointSpec.ForReplies(service, response));

        public void Dispose() => node.Leave();
    }

    private sealed class TopicWriter(Endpoint writer) : ITransportPublisher
    {
        public int SubscriptionCount => writer.Matches.Count;

        public void Publish(ReadOnlySpan<byte> payload) => writer.Write(payload);

        public void Dispose() => writer.Dispose();
    }
}
