using RobotPlanner.Ros.Interop;

namespace RobotPlanner.Ros;

/// <summary>The writer behind a <see cref="ReplyGate"/>.</summary>
internal interface IReplyWriter
{
    void Write(ReadOnlySpan<byte> payload, in Caller caller);

    void Heartbeat();
}

/// <summary>
/// Holds each reply until its client can hear it. A request can arrive before the client's reply reader is discovered,
/// and a reply written then is lost. No thread waits, so one client never delays another, and nothing is kept of a
/// client that has left. Thread safe; the writer is never called under the lock.
/// </summary>
internal sealed class ReplyGate : IDisposable
{
    /// <summary>
    /// How many replies, and how many bytes of them, are held for one client before the oldest is let go.
    /// </summary>
    public const int MostHeld = 1000, MostHeldBytes = 16 << 20;

    /// <summary>After this a reply is written although its reader was never seen.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Cyclone skips whatever the first heartbeat it hears covers. A new Cyclone client is therefore sent heartbeats
    /// for this long (several, since one may be lost) before its first reply.
    /// </summary>
    public static readonly TimeSpan CyclonePause = TimeSpan.FromMilliseconds(20);

    private readonly IReplyWriter writer;
    private readonly TimeProvider time;
    private readonly ITimer timer;
    private readonly Lock gate = new();
    private readonly HashSet<Gid> readers = [];
    private readonly Dictionary<Gid, Client> clients = [];

    // For each participant, its reply readers less its request writers.
    private readonly Dictionary<Gid, int> balances = [];
    private bool disposed;

    public ReplyGate(IReplyWriter writer, TimeProvider time, Action<Action> guard)
    {
        (this.writer, this.time) = (writer, time);
        timer = time.CreateTimer(_ => guard(Release), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>How many things are remembered of clients; zero once all have left.</summary>
    public int Remembered
    {
        get
        {
            lock (gate)
            {
                return readers.Count + clients.Count + balances.Count;
            }
        }
    }

    public void OnReplyReader(Gid reader, bool matched)
    {
        lock (gate)
        {
            if (matched ? readers.Add(reader) : readers.Remove(reader))
            {
                Rebalance(reader, matched ? 1 : -1);
            }
        }
    }

    public void OnRequestWriter(Gid requester, bool matched)
    {
        lock (gate)
        {
            if (matched ? clients.TryAdd(requester, new()) : clients.Remove(requester))
            {
                Rebalance(requester, matched ? -1 : 1);
            }
        }
    }

    /// <summary>
    /// Notes a request. Fast DDS can deliver one just before it reports the match of its writer, and it reports the
    /// loss of a writer only after the last delivery.
    /// </summary>
    public void OnRequest(Gid requester) => OnRequestWriter(requester, matched: true);

    public void Send(in Caller caller, ReadOnlySpan<byte> payload)
    {
        Reply? overflow = null;
        lock (gate)
        {
            // The reply to a client that has left is written all the same: it may only have been out of reach.
            if (clients.TryGetValue(caller.Writer, out var client)
                && (client.Held.Count > 0 || !CanHear(caller) || !IsPrimed(caller, client)))
            {
                client.Hold(new(caller, payload.ToArray(), time.GetTimestamp()));
                Wake(TimeSpan.Zero);
                if (client.Held.Count <= MostHeld && (client.HeldBytes <= MostHeldBytes || client.Held.Count == 1))
                {
                    return;
                }

                overflow = client.Take();
            }
        }

        writer.Write(overflow?.Payload ?? payload, overflow?.Caller ?? caller);
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            timer.Dispose();
        }
    }

    private void Rebalance(Gid endpoint, int change)
    {
        var participant = endpoint.Participant;
        if ((balances[participant] = balances.GetValueOrDefault(participant) + change) == 0)
        {
            balances.Remove(participant);
        }

        Wake(TimeSpan.Zero);
    }

    /// <summary>
    /// A client that names no reader is heard once its participant has a reader for each request writer.
    /// </summary>
    private bool CanHear(in Caller caller) => caller.Reader is { } reader
        ? readers.Contains(reader)
        : balances.GetValueOrDefault(caller.Writer.Participant) >= 0;

    private bool IsPrimed(in Caller caller, Client client) =>
        !caller.Writer.IsCyclone || (client.HeartbeatAt is { } sent && time.GetElapsedTime(sent) >= CyclonePause);

    private void Wake(TimeSpan delay)
    {
        if (!disposed)
        {
            timer.Change(delay, Timeout.InfiniteTimeSpan);
        }
    }

    private void Release()
    {
        List<Reply> ready = [];
        List<Client> priming = [];
        lock (gate)
        {
            foreach (var client in clients.Values)
            {
                while (client.Held.TryPeek(out var reply) && IsDue(reply, client))
                {
                    ready.Add(client.Take());
                }

                if (client.Held.TryPeek(out var next))
                {
                    Wake(CyclonePause / 4);
                    if (CanHear(next.Caller) && !IsPrimed(next.Caller, client))
                    {
                        priming.Add(client);
                    }
                }
            }
        }

        if (priming.Count > 0)
        {
            writer.Heartbeat();
            lock (gate)
            {
                priming.ForEach(client => client.HeartbeatAt ??= time.GetTimestamp());
            }
        }

        ready.ForEach(reply => writer.Write(reply.Payload, reply.Caller));
    }

    private bool IsDue(Reply reply, Client client) =>
        (CanHear(reply.Caller) && IsPrimed(reply.Caller, client)) || time.GetElapsedTime(reply.HeldAt) >= LongestWait;

    private sealed record Reply(Caller Caller, byte[] Payload, long HeldAt);

    private sealed class Client
    {
        public Queue<Reply> Held { get; } = [];

        public long HeldBytes { get; private set; }

        public long? HeartbeatAt { get; set; }

        public void Hold(Reply reply)
        {
            Held.Enqueue(reply);
            HeldBytes += reply.Payload.Length;
        }

        public Reply Take()
        {
            HeldBytes -= Held.Peek().Payload.Length;
            return Held.Dequeue();
        }
    }
}
