namespace RobotPlanner.Ros;

/// <summary>Runs a callback on the node's thread once a period. Periods that were missed are skipped.</summary>
internal sealed class RosTimer : IDisposable
{
    private readonly RosNode node;
    private readonly TimeSpan period;
    private readonly Action callback;
    private readonly bool followsClock;
    private readonly Timer wall;
    private TimeSpan? due;
    private int posted;
    private volatile bool disposed;

    public RosTimer(RosNode node, TimeSpan period, Action callback, bool followsClock)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(period, TimeSpan.FromMilliseconds(1));
        (this.node, this.period, this.callback, this.followsClock) = (node, period, callback, followsClock);
        wall = new(_ => WallTick(), null, period, period);
        if (followsClock)
        {
            node.Clock.Ticked += ClockTick;
        }
    }

    public void Dispose()
    {
        disposed = true;
        wall.Dispose();
        node.Clock.Ticked -= ClockTick;
        node.Close(this);
    }

    private void WallTick()
    {
        if (!(followsClock && node.Clock.IsSimulated) && Interlocked.Exchange(ref posted, 1) == 0)
        {
            node.Post(() =>
            {
                Volatile.Write(ref posted, 0);
                Fire();
            });
        }
    }

    private void ClockTick()
    {
        var now = node.Clock.Now;
        if (due is not { } next || now < next - period)
        {
            // The first tick, or the simulation was reset.
            due = now + period;
        }
        else if (now >= next)
        {
            due = now + period - new TimeSpan((now - next).Ticks % period.Ticks);
            node.Guard(Fire);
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
