namespace RobotPlanner.Ros;

/// <summary>Runs a callback on the node's thread once a period. Periods that were missed are skipped.</summary>
internal sealed class RosTimer : IDisposable
{
    private readonly Executor executor;
    private readonly TimeSpan period;
    private readonly Action callback;
    private readonly RosClock? clock;
    private readonly Timer wall;
    private TimeSpan? due;
    private int posted;
    private volatile bool disposed;

    /// <summary>Starts a timer that follows <paramref name="clock"/>, or real time if there is none.</summary>
    public RosTimer(Executor executor, RosClock? clock, TimeSpan period, Action callback)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(period, TimeSpan.FromMilliseconds(1));
        this.executor = executor;
        this.clock = clock;
        this.period = period;
        this.callback = callback;
        wall = new(_ => WallTick(), null, period, period);
        clock?.Ticked += ClockTick;
    }

    public void Dispose()
    {
        disposed = true;
        wall.Dispose();
        clock?.Ticked -= ClockTick;
        executor.Forget(this);
    }

    private void WallTick()
    {
        if (clock is not { IsSimulated: true } && Interlocked.Exchange(ref posted, 1) == 0)
        {
            executor.Post(() =>
            {
                Volatile.Write(ref posted, 0);
                Fire();
            });
        }
    }

    private void ClockTick()
    {
        var now = clock!.Now;
        if (due is not { } next || now < next - period)
        {
            // This is the first tick, or the simulation was reset.
            due = now + period;
        }
        else if (now >= next)
        {
            due = now + period - new TimeSpan((now - next).Ticks % period.Ticks);
            executor.Guard(Fire);
        }
    }

    private void Fire()
    {
        if (!disposed)
        {
            callback();
        }
    }
}
