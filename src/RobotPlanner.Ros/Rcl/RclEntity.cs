using static RobotPlanner.Ros.Rcl.RclBridge;

namespace RobotPlanner.Ros.Rcl;

/// <summary>Takes a payload, which is valid only during the call, with the call that it belongs to if any.</summary>
internal delegate void TakeHandler(ReadOnlySpan<byte> payload, CallId call);

/// <summary>A publisher, subscription, server or client of rcl. Thread safe, and inert once destroyed.</summary>
/// <param name="name">The topic or service, for messages.</param>
/// <param name="handle">The native entity.</param>
/// <param name="onTaken">Gets what arrives; null for a publisher.</param>
/// <param name="close">Takes the entity out of its context, and has it destroyed.</param>
internal sealed unsafe class RclEntity(string name, nint handle, TakeHandler? onTaken, Action<RclEntity> close)
    : IDisposable
{
    // A busy topic must not starve the others.
    private const int MostTakenInTurn = 64;

    private readonly Lock delivering = new();
    private bool stopped;

    /// <summary>Held around each call into rcl, which allows no two at once on one entity.</summary>
    public Lock Gate { get; } = new();

    /// <summary>The native entity, or zero once it is destroyed.</summary>
    public nint Handle { get; private set; } = handle;

    public bool Receives => onTaken is not null;

    /// <summary>The subscriptions of a publisher, or 1 for a client whose server is available.</summary>
    public int Peers
    {
        get
        {
            lock (Gate)
            {
                return Handle == 0 ? 0 : CountPeers(Handle);
            }
        }
    }

    /// <summary>Sends a payload. Returns false if it is a reply whose client cannot hear it yet.</summary>
    public bool Send(ReadOnlySpan<byte> payload, ref CallId call)
    {
        lock (Gate)
        {
            var result = Handle == 0 ? Result.Done : RclBridge.Send(Handle, payload, payload.Length, ref call);
            return result == Result.Failed
                ? throw new RosException($"cannot write to {name}: {LastError}")
                : result == Result.Done;
        }
    }

    /// <summary>Hands what has arrived to the handler. Only the context's receiving thread calls it.</summary>
    public void Deliver(nint context)
    {
        lock (delivering)
        {
            for (var count = 0; count < MostTakenInTurn && !stopped; count++)
            {
                if (!TryTake(context, out var payload, out var call))
                {
                    return;
                }

                onTaken!(payload, call);
            }
        }
    }

    /// <summary>Waits for a handler that is running, and lets no other start.</summary>
    public void Dispose()
    {
        lock (delivering)
        {
            stopped = true;
        }

        close(this);
    }

    /// <summary>Frees the native entity, which must not be waited on.</summary>
    public void Destroy()
    {
        lock (Gate)
        {
            DestroyEntity(Handle);
            Handle = 0;
        }
    }

    private bool TryTake(nint context, out ReadOnlySpan<byte> payload, out CallId call)
    {
        lock (Gate)
        {
            payload = default;
            call = default;
            if (Handle == 0)
            {
                return false;
            }

            var result = Take(context, Handle, out var data, out var size, out call);
            payload = new(data, size);
            return result == Result.Failed
                ? throw new RosException($"cannot read from {name}: {LastError}")
                : result == Result.Done;
        }
    }
}
