using RobotPlanner.Ros.Messages;
using RobotPlanner.Ros.Types;

namespace RobotPlanner.Ros.Dds;

/// <summary>
/// Tells the graph which nodes a participant holds, and which endpoints are whose. Gids take 24 bytes on Humble and 16
/// after it. The long form is harmless to newer peers, but the short form breaks Humble on Cyclone, so the short one is
/// used only while newer peers, and no Humble peer, are present.
/// </summary>
internal sealed class GraphAnnouncer : IDisposable
{
    public const int LongGid = 24;
    public const int ShortGid = 16;

    public static readonly EndpointSpec Topic =
        new("ros_discovery_info", MessageType.Of<ParticipantEntitiesInfoMsg>(), Qos.Latched);

    private readonly Participant participant;
    private readonly Lock gate = new();
    private readonly Dictionary<Node, List<Gid>> nodes = [];
    private readonly Dictionary<Gid, int> peers = [];
    private readonly WorkQueue sender;
    private readonly Endpoint writer;
    private readonly Endpoint reader;
    private int gidSize = LongGid;
    private bool stale;

    public GraphAnnouncer(Participant participant)
    {
        this.participant = participant;
        sender = new("ros graph", 1, 1, participant.OnFault);
        writer = participant.Open(Topic);
        reader = participant.Open(Topic with { Qos = Qos.Latched with { Depth = 1000 } }, Receive, Match);
    }

    /// <summary>
    /// Follows our announcements, where readers ignore surplus bytes. Two of our processes would otherwise take each
    /// other for Humble peers, and keep the long form for ever.
    /// </summary>
    private static ReadOnlySpan<byte> Signature => "adaptive"u8;

    /// <summary>
    /// The Gid size that a peer's announcement uses, or null if it tells nothing of the distribution.
    /// </summary>
    public static int? GidSizeOf(ReadOnlySpan<byte> payload)
    {
        if (payload.Length < CdrWriter.HeaderSize + ShortGid + sizeof(uint) || payload.EndsWith(Signature))
        {
            return null;
        }

        // Where the long form has its zeros, the short form has the number of nodes, or ends.
        var rest = payload[(CdrWriter.HeaderSize + ShortGid)..];
        return rest.Length < 12 || rest[..8].ContainsAnyExcept((byte)0) ? ShortGid : LongGid;
    }

    public Node AddNode(string name, string nodeNamespace)
    {
        var node = new Node(this, name, nodeNamespace);
        Change(() => nodes.TryAdd(node, []));
        return node;
    }

    public void Dispose()
    {
        reader.Dispose();
        sender.Dispose();
        writer.Dispose();
    }

    private void Receive(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related)
    {
        if (GidSizeOf(payload) is { } size)
        {
            var peer = sample.Gid;
            Change(() => peers.TryAdd(peer, size) && ChooseGidSize());
        }
    }

    private void Match(Gid peer, bool matched) => Change(() => !matched && peers.Remove(peer) && ChooseGidSize());

    private bool ChooseGidSize()
    {
        var before = gidSize;
        gidSize = peers.Count > 0 && !peers.ContainsValue(LongGid) ? ShortGid : LongGid;
        return gidSize != before;
    }

    /// <summary>
    /// Makes a change, and has it announced if it returns true. A burst of changes is announced once.
    /// </summary>
    private void Change(Func<bool> change)
    {
        lock (gate)
        {
            if (change() && !stale)
            {
                stale = true;
                sender.TryAdd(Announce);
            }
        }
    }

    private void Announce()
    {
        byte[] payload;
        lock (gate)
        {
            stale = false;
            payload = [.. gidSize == LongGid ? EncodeLong() : EncodeShort(), .. Signature];
        }

        writer.Write(payload);
    }

    private ReadOnlySpan<byte> EncodeLong()
    {
        static GidMsg Convert(Gid gid) => new() { Data = gid.ToBytes(LongGid) };
        var infos = nodes.Select(node => new NodeEntitiesInfoMsg
        {
            NodeNamespace = node.Key.Namespace,
            NodeName = node.Key.Name,
            ReaderGidSeq = [.. node.Value.Where(gid => gid.IsReader).Select(Convert)],
            WriterGidSeq = [.. node.Value.Where(gid => !gid.IsReader).Select(Convert)],
        });
        return CdrWriter.Encode(
            new ParticipantEntitiesInfoMsg { Gid = Convert(participant.Gid), NodeEntitiesInfoSeq = [.. infos] });
    }

    private ReadOnlySpan<byte> EncodeShort()
    {
        static Gid16Msg Convert(Gid gid) => new() { Data = gid.ToBytes(ShortGid) };
        var infos = nodes.Select(node => new NodeEntitiesInfo16Msg
        {
            NodeNamespace = node.Key.Namespace,
            NodeName = node.Key.Name,
            ReaderGidSeq = [.. node.Value.Where(gid => gid.IsReader).Select(Convert)],
            WriterGidSeq = [.. node.Value.Where(gid => !gid.IsReader).Select(Convert)],
        });
        return CdrWriter.Encode(
            new ParticipantEntitiesInfo16Msg { Gid = Convert(participant.Gid), NodeEntitiesInfoSeq = [.. infos] });
    }

    /// <summary>A node in the graph, which is announced as the owner of the endpoints that it opens.</summary>
    internal sealed class Node(GraphAnnouncer graph, string name, string nodeNamespace)
    {
        public string Name => name;

        public string Namespace => nodeNamespace;

        /// <summary>Creates a reader if <paramref name="onData"/> is given, and a writer otherwise.</summary>
        public Endpoint Open(EndpointSpec spec, DataHandler? onData = null, Action<Gid, bool>? onMatch = null)
        {
            var endpoint = graph.participant.Open(spec, onData, onMatch);
            endpoint.Closed += () => ChangeEndpoints(owned => owned.Remove(endpoint.Gid));
            ChangeEndpoints(owned => owned.Add(endpoint.Gid));
            return endpoint;
        }

        public void Leave() => graph.Change(() => graph.nodes.Remove(this));

        private void ChangeEndpoints(Action<List<Gid>> change) => graph.Change(() =>
        {
            change(graph.nodes.GetValueOrDefault(this) ?? []);
            return true;
        });
    }
}
