namespace RobotPlanner.Nodes.Sensing;

/// <summary>
/// Tells when a sensor's last message is stale: by the node's clock, and by real time too, since that clock can stop.
/// </summary>
internal sealed class Freshness(TimeProvider realTime)
{
    // A stamp this far off is from another clock, as when only one of two nodes has use_sim_time.
    private static readonly TimeSpan OtherClock = TimeSpan.FromDays(1);

    private TimeSpan lastStamp;
    private TimeSpan measured;
    private long? received;

    /// <summary>
    /// Notes a message. One that repeats the last stamp is no news, and one with none counts as of now.
    /// </summary>
    public void Hear(TimeSpan stamp, TimeSpan now)
    {
        if (stamp == TimeSpan.Zero || stamp != lastStamp)
        {
            measured = stamp == TimeSpan.Zero || stamp > now || now - stamp > OtherClock ? now : stamp;
            lastStamp = stamp;
            received = realTime.GetTimestamp();
        }
    }

    public bool IsStale(TimeSpan now, TimeSpan timeout) =>
        received is not { } then || realTime.GetElapsedTime(then) > timeout || now - measured > timeout;
}
