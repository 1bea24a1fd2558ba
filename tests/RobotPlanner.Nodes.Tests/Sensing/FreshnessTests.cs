using RobotPlanner.Nodes.Sensing;

namespace RobotPlanner.Nodes.Tests.Sensing;

public class FreshnessTests
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(0.5);

    [Theory]
    [InlineData(10, 10, 10.4, 0.4, false)]
    [InlineData(10, 10, 10.6, 0, true)] // The clock runs fast.
    [InlineData(10, 10, 10, 0.6, true)] // The clock has stopped.
    [InlineData(9, 10, 10, 0, true)] // The message came late.
    [InlineData(0, 10, 10.4, 0, false)] // It has no stamp.
    [InlineData(10, 1.7e9, 1.7e9, 0, false)] // Its stamp is simulated time, and the node's is not.
    [InlineData(1.7e9, 10, 10.6, 0, true)] // And the other way round.
    public void A_message_is_stale_by_either_clock(
        double stamp, double heard, double now, double realSeconds, bool isStale)
    {
        var time = new ManualTime();
        var watch = new Freshness(time);
        Assert.True(watch.IsStale(TimeSpan.Zero, Timeout));

        watch.Hear(TimeSpan.FromSeconds(stamp), TimeSpan.FromSeconds(heard));
        time.Advance(TimeSpan.FromSeconds(realSeconds));

        Assert.Equal(isStale, watch.IsStale(TimeSpan.FromSeconds(now), Timeout));
    }

    [Fact]
    public void The_same_stamp_again_is_no_news()
    {
        var (time, now) = (new ManualTime(), TimeSpan.FromSeconds(10));
        var watch = new Freshness(time);
        watch.Hear(now, now);
        time.Advance(TimeSpan.FromSeconds(1));
        watch.Hear(now, now);

        Assert.True(watch.IsStale(now, Timeout));
    }
}
