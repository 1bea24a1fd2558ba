namespace RobotPlanner.Nodes.Tests;

/// <summary>Timestamps that move only when told to.</summary>
internal sealed class SteppedTime : TimeProvider
{
    private long now;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => now;

    public void Advance(TimeSpan time) => now += time.Ticks;
}
