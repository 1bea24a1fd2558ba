namespace RobotPlanner.Testing;

/// <summary>A clock that moves, and runs its one timer, only when told to.</summary>
public sealed class ManualTime : TimeProvider
{
    private TimerCallback? callback;
    private long now;
    private long? due;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => now;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        this.callback = callback;
        return new Alarm(this);
    }

    public void Advance(TimeSpan time)
    {
        now += time.Ticks;
        while (due <= now)
        {
            due = null;
            callback!(null);
        }
    }

    private sealed class Alarm(ManualTime clock) : ITimer
    {
        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            clock.due = clock.now + dueTime.Ticks;
            return true;
        }

        public void Dispose() => clock.due = null;

        public ValueTask DisposeAsync() => default;
    }
}
