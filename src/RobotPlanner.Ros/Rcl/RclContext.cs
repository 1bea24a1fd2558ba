using static RobotPlanner.Ros.Rcl.RclBridge;

namespace RobotPlanner.Ros.Rcl;

/// <summary>An rcl context, its entities, and the one thread that waits on them all. Thread safe.</summary>
internal sealed class RclContext : IDisposable
{
    private readonly Action<Exception> onFault;
    private readonly Thread receiver;

    // Held while anything is created or destroyed, which rcl does not allow on two threads at once.
    private readonly Lock changing = new();

    // Held by the receiver while it waits, since nothing may be destroyed then. Handlers run outside it.
    private readonly Lock waiting = new();
    private readonly HashSet<nint> nodes = [];
    private readonly Dictionary<RclEntity, nint> owners = [];
    private readonly nint handle;
    private volatile RclEntity[] receivers = [];
    private volatile bool interrupted;
    private volatile bool disposed;

    /// <exception cref="RosException">rcl refuses to start, as it does when a key is missing.</exception>
    public RclContext(int domain, string enclave, Action<Exception> onFault)
    {
        this.onFault = onFault;
        handle = Required(CreateContext(domain, enclave, out var secured), $"join ROS domain {domain} through rcl");
        IsSecured = secured != 0;
        receiver = new(Receive) { Name = "ros receive", IsBackground = true };
        receiver.Start();
    }

    /// <summary>Whether rcl found the keys of the enclave.</summary>
    public bool IsSecured { get; }

    public nint OpenNode(string name, string nodeNamespace)
    {
        lock (changing)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            var node = Required(CreateNode(handle, name, nodeNamespace), $"create the node {name}");
            nodes.Add(node);
            return node;
        }
    }

    /// <summary>Destroys a node, after any of its entities that are left.</summary>
    public void CloseNode(nint node)
    {
        lock (changing)
        {
            nodes.Remove(node);
            owners.Keys.Where(entity => owners[entity] == node).ToList().ForEach(Close);
            WhileNotWaiting(() => DestroyNode(node));
        }
    }

    public RclEntity Open(nint node, Kind kind, string name, string type, QosOptions qos, TakeHandler? onTaken)
    {
        lock (changing)
        {
            ObjectDisposedException.ThrowIf(!nodes.Contains(node), this);
            var native = Required(CreateEntity(node, kind, name, type, qos), $"open {name} as {type}");
            var entity = new RclEntity(name, native, onTaken, Close);
            owners.Add(entity, node);
            receivers = [.. owners.Keys.Where(one => one.Receives)];
            Wake(handle);
            return entity;
        }
    }

    /// <summary>Leaves the domain. The nodes have been closed.</summary>
    public void Dispose()
    {
        lock (changing)
        {
            if (disposed)
            {
                return;
            }

            WhileNotWaiting(() => disposed = true);
        }

        receiver.Join();
        DestroyContext(handle);
    }

    private static nint Required(nint created, string purpose) =>
        created != 0 ? created : throw new RosException($"cannot {purpose}: {LastError}");

    private void Close(RclEntity entity)
    {
        lock (changing)
        {
            if (owners.Remove(entity))
            {
                receivers = [.. owners.Keys.Where(one => one.Receives)];
                WhileNotWaiting(entity.Destroy);
            }
        }
    }

    private void WhileNotWaiting(Action action)
    {
        if (disposed)
        {
            return;
        }

        interrupted = true;
        Wake(handle);
        lock (waiting)
        {
            interrupted = false;
            action();
        }
    }

    private void Receive()
    {
        RclEntity[] watched = [];
        nint[] handles = [];
        byte[] ready = [];
        while (true)
        {
            // A lock is not fair, so the thread that asked for it is let in first.
            SpinWait.SpinUntil(() => !interrupted);
            Result result;
            lock (waiting)
            {
                if (disposed)
                {
                    return;
                }

                if (watched != receivers)
                {
                    watched = receivers;
                    handles = Array.ConvertAll(watched, entity => entity.Handle);
                    ready = new byte[watched.Length];
                }

                result = Wait(handle, handles, handles.Length, ready);
            }

            if (result == Result.Failed)
            {
                onFault(new RosException($"cannot wait for messages: {LastError}"));
                Thread.Sleep(100);
                continue;
            }

            for (var index = 0; index < watched.Length; index++)
            {
                if (ready[index] != 0)
                {
                    Deliver(watched[index]);
                }
            }
        }
    }

    private void Deliver(RclEntity entity)
    {
        try
        {
            entity.Deliver(handle);
        }
        catch (Exception error)
        {
            onFault(error);
        }
    }
}
