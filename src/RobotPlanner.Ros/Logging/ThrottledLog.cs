namespace RobotPlanner.Ros;

/// <summary>Logs one kind of message at most every five seconds, and counts those left out. Thread safe.</summary>
/// <param name="logger">Where the messages go.</param>
/// <param name="level">Their level.</param>
/// <param name="time">The clock; the system's by default.</param>
public sealed class ThrottledLog(RosLogger logger, LogLevel level, TimeProvider? time = null)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    private readonly TimeProvider clock = time ?? TimeProvider.System;
    private readonly Lock gate = new();
    private long? last;
    private long skipped;

    /// <summary>Logs the message unless one was logged too recently.</summary>
    public void Write(string message)
    {
        lock (gate)
        {
            if (last is { } then && clock.GetElapsedTime(then) < Interval)
            {
                skipped++;
                return;
            }

            message += skipped > 0 ? $" (and {skipped} more since the last such message)" : "";
            last = clock.GetTimestamp();
            skipped = 0;
        }

        logger.Log(level, message);
    }
}
