namespace RobotPlanner.Ros.Tests;

public class ThrottledLogTests
{
    [Fact]
    public void Counts_the_messages_that_it_left_out()
    {
        using var console = new StringWriter();
        var time = new ManualTime();
        var log = new ThrottledLog(new("node", LogLevel.Info, console), LogLevel.Warn, time);
        for (var second = 0; second <= 5; second++)
        {
            log.Write($"at {second}");
            time.Advance(TimeSpan.FromSeconds(1));
        }

        Assert.Equal(
            ["at 0", "at 5 (and 4 more since the last such message)"],
            console.ToString().TrimEnd().Split('\n').Select(line => line.Split("]: ")[1]));
    }
}
