namespace RobotPlanner.Ros.Messages;

public sealed partial class TimeMsg
{
    /// <summary>The stamp of a time since the clock's epoch, such as a node's present time.</summary>
    public static TimeMsg From(TimeSpan time)
    {
        var (seconds, ticks) = Math.DivRem(time.Ticks, TimeSpan.TicksPerSecond);
        return ticks < 0
            ? new() { Sec = (int)seconds - 1, Nanosec = (uint)(ticks + TimeSpan.TicksPerSecond) * 100 }
            : new() { Sec = (int)seconds, Nanosec = (uint)ticks * 100 };
    }

    /// <summary>The time since the clock's epoch, rounded down to 100 ns.</summary>
    public TimeSpan ToTimeSpan() => new((Sec * TimeSpan.TicksPerSecond) + (Nanosec / 100));
}
