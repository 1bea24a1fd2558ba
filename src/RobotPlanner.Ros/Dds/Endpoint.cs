using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace RobotPlanner.Ros.Dds;

/// <summary>Takes a payload, which is valid only during the call, on the thread that received it.</summary>
internal delegate void DataHandler(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related);

/// <summary>
/// A DDS reader or writer. Its handlers run under Fast DDS's locks: they must not open or dispose an endpoint, nor wait
/// for a lock that is held around a call into one. A data handler may write. Writing after disposal does nothing.
/// </summary>
internal sealed unsafe class Endpoint : IDisposable
{
    private readonly Participant participant;
    private readonly DataHandler? onData;
    private readonly Action<Gid, bool>? onMatch;
    private readonly ConcurrentDictionary<Gid, bool> matches = [];
    private readonly nint handle;
    private GCHandle<Endpoint> self;
    private int calls;
    private int closed;

    public Endpoint(
        Participant participant, nint owner, EndpointSpec spec, DataHandler? onData, Action<Gid, bool>? onMatch)
    {
        this.participant = participant;
        this.onData = onData;
        this.onMatch = onMatch;
        Topic = spec.Topic;
        self = new(this);
        fixed (byte* topic = Bridge.CString(spec.Topic), type = Bridge.CString(spec.DdsType))
        fixed (byte* userData = Bridge.CString(spec.UserData))
        {
            var options = new Bridge.EndpointOptions
            {
                Topic = topic,
                Type = type,
                UserData = userData,
                Reliable = spec.Qos.Reliable ? 1 : 0,
                TransientLocal = spec.Qos.TransientLocal ? 1 : 0,
                Depth = spec.Qos.Depth,
                LifespanSeconds = spec.LifespanSeconds,
                Traffic = spec.Traffic,
                OnData = onData is null ? null : &Receive,
                OnMatch = &Match,
                Context = GCHandle<Endpoint>.ToIntPtr(self),
            };
            handle = Bridge.CreateEndpoint(owner, options, out var gid);
            Gid = gid;
        }

        if (handle == 0)
        {
            var reason = Bridge.LastError;
            self.Dispose();
            throw new RosException($"cannot open {spec.Topic} as {spec.DdsType}: {reason}");
        }
    }

    /// <summary>Raised once, when the endpoint has been destroyed.</summary>
    public event Action? Closed;

    public Gid Gid { get; }

    public string Topic { get; }

    /// <summary>The remote endpoints that are matched now.</summary>
    public ICollection<Gid> Matches => matches.Keys;

    /// <summary>Sends a payload and returns its sequence number, or -1 after disposal.</summary>
    public long Write(ReadOnlySpan<byte> payload, SampleId? related = null, Gid? addressee = null)
    {
        Interlocked.Increment(ref calls);
        try
        {
            if (Volatile.Read(ref closed) != 0)
            {
                return -1;
            }

            var identity = related.GetValueOrDefault();
            var reader = addressee.GetValueOrDefault();
            var sequence = Bridge.Write(
                handle,
                payload,
                payload.Length,
                related is null ? null : &identity,
                addressee is null ? null : &reader);
            return sequence >= 0 ? sequence : throw new RosException($"cannot write to {Topic}: {Bridge.LastError}");
        }
        finally
        {
            Interlocked.Decrement(ref calls);
        }
    }

    /// <summary>Tells the readers of a service's writer which samples it has, a few times in case of loss.</summary>
    public void Heartbeat()
    {
        Interlocked.Increment(ref calls);
        if (Volatile.Read(ref closed) == 0)
        {
            Bridge.Heartbeat(handle);
        }

        Interlocked.Decrement(ref calls);
    }

    /// <summary>Whether a reader, or each matched reader of a participant, has acknowledged this writer.</summary>
    public bool IsKnownTo(Gid remote)
    {
        Interlocked.Increment(ref calls);
        var known = Volatile.Read(ref closed) == 0 && Bridge.IsKnownTo(handle, remote) != 0;
        Interlocked.Decrement(ref calls);
        return known;
    }

    public void Dispose() => participant.Close(this);

    /// <summary>
    /// Waits out the calls under way. A safe handle would leave the destruction to the last of them, which may be on a
    /// receiving thread, where it deadlocks.
    /// </summary>
    internal void Destroy()
    {
        Interlocked.Exchange(ref closed, 1);
        SpinWait.SpinUntil(() => Volatile.Read(ref calls) == 0);
        Bridge.DestroyEndpoint(handle);
        self.Dispose();
        matches.Clear();
        Closed?.Invoke();
    }

    [UnmanagedCallersOnly]
    private static void Receive(nint context, byte* data, int size, SampleId* sample, SampleId* related)
    {
        var endpoint = GCHandle<Endpoint>.FromIntPtr(context).Target;
        try
        {
            endpoint.onData!(new(data, size), in *sample, in *related);
        }
        catch (Exception error)
        {
            endpoint.participant.OnFault(error);
        }
    }

    [UnmanagedCallersOnly]
    private static void Match(nint context, Gid* remote, int matched)
    {
        var endpoint = GCHandle<Endpoint>.FromIntPtr(context).Target;
        try
        {
            if (matched != 0 ? endpoint.matches.TryAdd(*remote, true) : endpoint.matches.TryRemove(*remote, out _))
            {
                endpoint.onMatch?.Invoke(*remote, matched != 0);
            }
        }
        catch (Exception error)
        {
            endpoint.participant.OnFault(error);
        }
    }
}
