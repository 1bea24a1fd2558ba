using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>
/// A node's time: the system's, or that of <c>/clock</c> while <c>use_sim_time</c> is set. Thread safe.
/// </summary>
public sealed class RosClock
{
    private readonly Func<Action<ClockMsg>, IDisposable> subscribe;
    private IDisposable? subscription;
    private long simulatedTicks;

    /// <summary>Takes the function that subscribes to <c>/clock</c>.</summary>
    internal RosClock(Func<Action<ClockMsg>, IDisposable> subscribe) => this.subscribe = subscribe;

    /// <summary>Raised on the node's thread by each message on <c>/clock</c>.</summary>
    internal event Action? Ticked;

    /// <summary>Whether the time comes from <c>/clock</c>.</summary>
    public bool IsSimulated => Volatile.Read(ref subscription) is not null;

    /// <summary>The time since 1970, or the simulated time, which is zero until <c>/clock</c> is first heard.</summary>
    public TimeSpan Now => IsSimulated ? new(Volatile.Read(ref simulatedTicks)) : DateTime.UtcNow - DateTime.UnixEpoch;

    /// <summary><see cref="Now"/>, for a message's header.</summary>
    public TimeMsg Stamp() => TimeMsg.From(Now);

    internal void Simulate(bool simulated)
    {
        if (simulated != IsSimulated)
        {
            Interlocked.Exchange(ref subscription, simulated ? subscribe(Tick) : null)?.Dispose();
        }
    }

    private void Tick(ClockMsg message)
    {
        Volatile.Write(ref simulatedTicks, message.Clock.ToTimeSpan().Ticks);
        Ticked?.Invoke();
    }
}
