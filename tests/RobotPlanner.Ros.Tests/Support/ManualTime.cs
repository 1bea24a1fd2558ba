namespace RobotPlanner.Ros.Tests;

/// <summary>A clock that moves, and runs its one timer, only when told to.</summary>
internal sealed class ManualTime : TimeProvider, ITimer
{
    private TimerCallback? callback;
    private long now;
    private long? due;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => now;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        this.callback = callback;
        return this;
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

    public bool Change(TimeSpan dueTime, TimeSpan period)
    {
        due = now + dueTime.Ticks;
        return true;
    }

    public void Dispose() => due = null;

    public ValueTask DisposeAsync() => default;
}
