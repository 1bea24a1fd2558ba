using System.Collections.Concurrent;
using System.Diagnostics;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros.Dds;

/// <summary>A client of a service, which marks each request in the way that its server's middleware expects.</summary>
internal sealed class DdsClient : ITransportClient
{
    /// <summary>After this a Cyclone server is called although it has not acknowledged our request writer.</summary>
    private static readonly TimeSpan LongestIntroduction = TimeSpan.FromSeconds(3);

    private readonly long id = Random.Shared.NextInt64(1, long.MaxValue);
    private readonly ConcurrentDictionary<long, PayloadHandler> calls = [];

    // The request readers of the servers, each with the timestamp of its match.
    private readonly ConcurrentDictionary<Gid, long> servers = [];
    private readonly Lock sending = new();
    private readonly Endpoint replies;
    private readonly Endpoint requests;
    private Gid? greeted;
    private long lastSequence;

    public DdsClient(GraphAnnouncer.Node node, EndpointSpec requestSpec, EndpointSpec replySpec)
    {
        // A Cyclone server holds a reply until it has matched a reader with the same client id as the request's writer.
        var clientId = $"clientid={id:x16};";
        replies = node.Open(replySpec with { UserData = replySpec.UserData + clientId }, Receive);
        requests = node.Open(requestSpec with { UserData = requestSpec.UserData + clientId }, onMatch: Match);
    }

    public bool IsAvailable => FindServer() is not null;

    public long Send(ReadOnlySpan<byte> payload, PayloadHandler onReply)
    {
        lock (sending)
        {
            // The reply can come before the write returns, so the call is filed under the number that it will get.
            var call = lastSequence + 1;
            calls[call] = onReply;
            var related = new SampleId(replies.Gid, -1);
            var server = FindServer();

            // A server on the other middleware would misread the request, so it must not get it.
            var addressee = servers.Any(other => other.Key.IsCyclone != server?.IsCyclone) ? server : null;
            if (server is not { IsCyclone: true })
            {
                return lastSequence = requests.Write(payload, related, addressee);
            }

            if (greeted != server)
            {
                greeted = server;
                requests.Heartbeat();
            }

            return lastSequence = new CycloneHeader(id, call).Write(requests, payload, related, addressee);
        }
    }

    public void Forget(long call) => calls.TryRemove(call, out _);

    public void Dispose()
    {
        requests.Dispose();
        replies.Dispose();
        servers.Clear();
    }

    /// <summary>The request reader of the newest server, since an older one may have been killed.</summary>
    private Gid? FindServer()
    {
        var repliers = replies.Matches;
        return servers
            .Where(server => repliers.Any(writer => writer.Participant == server.Key.Participant))
            .Where(server => CanHear(server.Key, server.Value))
            .OrderByDescending(server => server.Value)
            .Select(server => (Gid?)server.Key)
            .FirstOrDefault();
    }

    /// <summary>Cyclone never asks for a request that was written before it had discovered the writer.</summary>
    private bool CanHear(Gid reader, long matchedAt) =>
        !reader.IsCyclone || Stopwatch.GetElapsedTime(matchedAt) >= LongestIntroduction || requests.IsKnownTo(reader);

    private void Match(Gid reader, bool matched)
    {
        if (matched)
        {
            servers[reader] = Stopwatch.GetTimestamp();
        }
        else
        {
            servers.TryRemove(reader, out _);
        }
    }

    /// <summary>Picks out our replies, since stock servers send every reply to every client.</summary>
    private void Receive(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related)
    {
        if (sample.Gid.IsCyclone)
        {
            var header = CycloneHeader.Read(payload);
            if (header.Client == id && calls.TryGetValue(header.Call, out var onReply))
            {
                onReply(CycloneHeader.RemoveFrom(payload));
            }
        }
        else if (calls.TryGetValue(related.Sequence, out var onReply)
            && (related.Gid == replies.Gid || related.Gid == requests.Gid))
        {
            onReply(payload);
        }
    }
}
