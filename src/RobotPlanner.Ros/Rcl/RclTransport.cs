using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using RobotPlanner.Ros.Transport;
using RobotPlanner.Ros.Types;
using static RobotPlanner.Ros.Rcl.RclBridge;

namespace RobotPlanner.Ros.Rcl;

/// <summary>The back end on the rcl of the sourced installation, with its middleware, settings and security.</summary>
internal sealed class RclTransport : ITransport
{
    // ROS's default of ten would drop requests whenever more clients than that call at once.
    private static readonly QosOptions ServiceQos = new(Reliable: 1, TransientLocal: 0, Depth: 4096, 0);

    // The item types, by the ids of rosidl's introspection.
    private static readonly TypeCode[] Items =
    [
        TypeCode.Empty, TypeCode.Single, TypeCode.Double, TypeCode.Empty, TypeCode.Byte, TypeCode.Empty,
        TypeCode.Boolean, TypeCode.Byte, TypeCode.Byte, TypeCode.SByte, TypeCode.UInt16, TypeCode.Int16,
        TypeCode.UInt32, TypeCode.Int32, TypeCode.UInt64, TypeCode.Int64, TypeCode.String, TypeCode.Empty,
        TypeCode.Object,
    ];

    private readonly RclContext context;
    private readonly ReplyRetries retries;

    /// <summary>Joins a domain. <see cref="Load"/> must have succeeded.</summary>
    public RclTransport(int domain, string enclave, Action<Exception> onFault)
    {
        context = new(domain, enclave, onFault);
        retries = new(onFault);
    }

    public bool IsSecured => context.IsSecured;

    public ITransportNode CreateNode(string name, string nodeNamespace) =>
        new Node(context, retries, context.OpenNode(name, nodeNamespace));

    public void Dispose()
    {
        retries.Dispose();
        context.Dispose();
    }

    /// <summary>Returns the name of a type, once it is known to be installed with the layout of our class.</summary>
    private static string Checked(MessageType type)
    {
        var layout = FindLayout(type.Name);
        if (layout == 0)
        {
            throw new RosException(
                $"the rcl back end needs the type {type.Name}; install the ROS package {type.Name.Split('/')[0]} and "
                + $"source it ({LastError})");
        }

        return type.FindMismatch(FieldsOf(layout)) is { } mismatch
            ? throw new RosException(
                $"the installed {type.Name} is not the one that this node uses: {mismatch}. Source the release that "
                + "the node is set up for, or build the workspace again")
            : type.Name;
    }

    private static string CheckedService(MessageType request, MessageType response)
    {
        Checked(response);
        return Checked(request)[..^"_Request".Length];
    }

    private static List<InstalledField> FieldsOf(nint layout)
    {
        List<InstalledField> fields = [];
        while (FieldAt(layout, fields.Count, out var field) == Result.Done)
        {
            var name = Marshal.PtrToStringUTF8(field.Name)!;
            var nested = field.Layout == 0 ? [] : FieldsOf(field.Layout);
            fields.Add(new(name, Items.ElementAtOrDefault(field.TypeId), field.Length, nested));
        }

        return fields;
    }

    private sealed class Node(RclContext context, ReplyRetries retries, nint handle) : ITransportNode
    {
        private int disposed;

        public ITransportPublisher CreatePublisher(string topic, MessageType type, Qos qos, int lifespanSeconds) =>
            new TopicWriter(
                context.Open(handle, Kind.Publisher, topic, Checked(type), Options(qos, lifespanSeconds), null));

        public IDisposable CreateSubscription(string topic, MessageType type, Qos qos, PayloadHandler onMessage) =>
            context.Open(
                handle, Kind.Subscription, topic, Checked(type), Options(qos, 0), (payload, _) => onMessage(payload));

        public IDisposable CreateServer(
            string service, MessageType request, MessageType response, RequestHandler onRequest)
        {
            // A request can arrive before the entity has been returned.
            var server = new TaskCompletionSource<RclEntity>();
            server.SetResult(context.Open(
                handle,
                Kind.Server,
                service,
                CheckedService(request, response),
                ServiceQos,
                (payload, call) => onRequest(payload, retries.PathTo(server.Task.Result, service, call))));
            return server.Task.Result;
        }

        public ITransportClient CreateClient(string service, MessageType request, MessageType response) => new Client(
            onTaken => context.Open(
                handle, Kind.Client, service, CheckedService(request, response), ServiceQos, onTaken));

        public void Dispose()
        {
            if (Interlocked.Exchange(ref disposed, 1) == 0)
            {
                context.CloseNode(handle);
            }
        }

        private static QosOptions Options(Qos qos, int lifespanSeconds) =>
            new(qos.Reliable ? 1 : 0, qos.TransientLocal ? 1 : 0, qos.Depth, lifespanSeconds);
    }

    private sealed class TopicWriter(RclEntity entity) : ITransportPublisher
    {
        public int SubscriptionCount => entity.Peers;

        public void Publish(ReadOnlySpan<byte> payload)
        {
            CallId none = default;
            entity.Send(payload, ref none);
        }

        public void Dispose() => entity.Dispose();
    }

    private sealed class Client : ITransportClient
    {
        private readonly ConcurrentDictionary<long, PayloadHandler> calls = [];
        private readonly RclEntity entity;

        public Client(Func<TakeHandler, RclEntity> open) =>
            entity = open((payload, call) => calls.GetValueOrDefault(call.Sequence)?.Invoke(payload));

        public bool IsAvailable => entity.Peers > 0;

        public long Send(ReadOnlySpan<byte> payload, PayloadHandler onReply)
        {
            // No reply can be taken under this lock, so none comes before its call is filed.
            lock (entity.Gate)
            {
                CallId call = default;
                entity.Send(payload, ref call);
                calls[call.Sequence] = onReply;
                return call.Sequence;
            }
        }

        public void Forget(long call) => calls.TryRemove(call, out _);

        public void Dispose() => entity.Dispose();
    }
}
