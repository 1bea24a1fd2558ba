using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>
/// A node's time: the system's, or that of <c>/clock</c> while <c>use_sim_time</c> is set. Thread safe.
/// </summary>
public sealed class RosClock
{
    private readonly RosNode node;
    private IDisposable? subscription;
    private long simulatedTicks;

    internal RosClock(RosNode node) => this.node = node;

    /// <summary>Raised on the node's thread by each message on <c>/clock</c>.</summary>
    internal event Action? Ticked;

    /// <summary>Whether the time comes from <c>/clock</c>.</summary>
    public bool IsSimulated => Volatile.Read(ref subscription) is not null;

    /// <summary>The time since 1970, or the simulated time, which is zero until <c>/clock</c> is first heard.</summary>
    public TimeSpan Now => IsSimulated ? new(Volatile.Read(ref simulatedTicks)) : WallTime;

    internal static TimeSpan WallTime => DateTime.UtcNow - DateTime.UnixEpoch;

    /// <summary><see cref="Now"/>, for a message's header.</summary>
    public TimeMsg Stamp() => TimeMsg.From(Now);

    internal void Simulate(bool simulated)
    {
        if (simulated != IsSimulated)
        {
            var qos = new Qos { Reliable = false, Depth = 1 };
            var next = simulated ? node.CreateSubscription<ClockMsg>("/clock", Tick, qos) : null;
            Interlocked.Exchange(ref subscription, next)?.Dispose();
        }
    }

    private void Tick(ClockMsg message)
    {
        Volatile.Write(ref simulatedTicks, message.Clock.ToTimeSpan().Ticks);
        Ticked?.Invoke();
    }
}
