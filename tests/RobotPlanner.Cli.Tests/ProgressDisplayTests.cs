namespace RobotPlanner.Cli.Tests;

public class ProgressDisplayTests
{
    [Fact]
    public void It_draws_only_after_a_second_and_wipes_its_line()
    {
        using var error = new StringWriter();
        var clock = new HandWoundClock();
        using (var display = new ProgressDisplay(
            new Terminal(TextWriter.Null, error) { ErrorIsInteractive = true }, "Work", clock))
        {
            display.Report(0.425);
            Assert.Equal((TimeSpan.FromSeconds(1), ""), (clock.Due, error.ToString()));
            clock.Tick!(null);
        }

        clock.Tick(null);
        Assert.Equal("\rWork 42% (0 s)\r              \r", error.ToString());
    }

    [Fact]
    public void It_draws_nothing_into_a_pipe()
    {
        var clock = new HandWoundClock();
        using var display = new ProgressDisplay(new Terminal(TextWriter.Null, TextWriter.Null), "Work", clock);
        Assert.Null(clock.Tick);
    }

    private sealed class HandWoundClock : TimeProvider
    {
        public TimerCallback? Tick { get; private set; }

        public TimeSpan Due { get; private set; }

        public override long GetTimestamp() => 0;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            (Tick, Due) = (callback, dueTime);
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }
}
