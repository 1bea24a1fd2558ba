
namespace RobotPlanner.Ros.Dds;

/// <summary>The writer behind a <see cref="ReplyGate"/>.</summary>
internal interface IReplyWriter
{
    void Heartbeat();

    /// <summary>Whether the readers of a participant have shown that they know the writer.</summary>
    bool IsKnownTo(Gid participant);
}

/// <summary>
/// Holds each reply, or the making of it, until its client can hear. A request can arrive before the client's reply
/// reader is discovered, and a reply written then is lost. No thread waits, so one client never delays another, and
/// nothing is kept of a client that has left. Thread safe; nothing outside it is called under its lock.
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
    /// Cyclone skips whatever the first heartbeat it hears covers, so a new Cyclone client is sent heartbeats before
    /// its first reply. They go on for this long, unless it has shown that it knows the writer and will hear them.
    /// </summary>
    public static readonly TimeSpan CyclonePause = TimeSpan.FromMilliseconds(20);

    private readonly IReplyWriter writer;
    private readonly TimeProvider time;
    private readonly Action<Exception> onFault;
    private readonly ITimer timer;
    private readonly Lock gate = new();
    private readonly HashSet<Gid> readers = [];
    private readonly Dictionary<Gid, Client> clients = [];

    // Each participant is counted with its reply readers less its request writers.
    private readonly Dictionary<Gid, int> balances = [];
    private bool disposed;

    public ReplyGate(IReplyWriter writer, TimeProvider time, Action<Exception> onFault)
    {
        this.writer = writer;
        this.time = time;
        this.onFault = onFault;
        timer = time.CreateTimer(_ => Release(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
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
    public void OnRequest(in Caller caller)
    {
        OnRequestWriter(caller.Writer, matched: true);
        if (caller.Writer.IsCyclone && !IsOpen(caller) && writer.IsKnownTo(caller.Writer.Participant))
        {
            writer.Heartbeat();
            lock (gate)
            {
                clients.GetValueOrDefault(caller.Writer)?.IsGreeted = true;
            }
        }
    }

    /// <summary>
    /// Whether a reply may be written now. That to a client which has left may: it may only have been out of reach.
    /// </summary>
    public bool IsOpen(in Caller caller)
    {
        lock (gate)
        {
            return !clients.TryGetValue(caller.Writer, out var client)
                || (client.Held.Count == 0 && CanHear(caller) && IsPrimed(caller, client));
        }
    }

    /// <summary>Runs an action, which keeps so many bytes alive, once the gate opens for the caller.</summary>
    public void Hold(in Caller caller, int bytes, Action release)
    {
        var reply = new Reply(caller, bytes, release, time.GetTimestamp());
        List<Reply> overflow = [];
        lock (gate)
        {
            if (clients.TryGetValue(caller.Writer, out var client))
            {
                client.Hold(reply);
                Wake(TimeSpan.Zero);
                while (client.Held.Count > MostHeld || (client.HeldBytes > MostHeldBytes && client.Held.Count > 1))
                {
                    overflow.Add(client.Take());
                }
            }
            else
            {
                overflow.Add(reply);
            }
        }

        overflow.ForEach(Run);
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
        !caller.Writer.IsCyclone
        || client.IsGreeted
        || (client.HeartbeatAt is { } sent && time.GetElapsedTime(sent) >= CyclonePause);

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

        ready.ForEach(Run);
    }

    private void Run(Reply reply)
    {
        try
        {
            reply.Release();
        }
        catch (Exception error)
        {
            onFault(error);
        }
    }

    private bool IsDue(Reply reply, Client client) =>
        (CanHear(reply.Caller) && IsPrimed(reply.Caller, client)) || time.GetElapsedTime(reply.HeldAt) >= LongestWait;

    private sealed record Reply(Caller Caller, int Bytes, Action Release, long HeldAt);

    private sealed class Client
    {
        public Queue<Reply> Held { get; } = [];

        public long HeldBytes { get; private set; }

        public long? HeartbeatAt { get; set; }

        /// <summary>Whether heartbeats were sent when the client was known to hear them.</summary>
        public bool IsGreeted { get; set; }

        public void Hold(Reply reply)
        {
            Held.Enqueue(reply);
            HeldBytes += reply.Bytes;
        }

        public Reply Take()
        {
            HeldBytes -= Held.Peek().Bytes;
            return Held.Dequeue();
        }
    }
}
