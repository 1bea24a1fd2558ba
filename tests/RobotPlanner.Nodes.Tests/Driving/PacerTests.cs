using RobotPlanner.Nodes.Driving;

namespace RobotPlanner.Nodes.Tests.Driving;

public class PacerTests
{
    [Theory]
    [InlineData(0.1, true, 0.2)]
    [InlineData(1, true, 2)]
    [InlineData(10, false, 20)]
    [InlineData(10, true, 0.2)] // Each step waits half a second for its command.
    public void With_no_commands_two_real_seconds_make_so_many_simulated(double scale, bool isDriven, double seconds) =>
        Assert.Equal(seconds, Simulated(scale, isDriven, answers: false), 1e-9);

    [Fact]
    public void A_robot_whose_every_step_is_answered_runs_at_full_scale() =>
        Assert.Equal(20, Simulated(10, isDriven: true, answers: true), 1e-9);

    private static double Simulated(double scale, bool isDriven, bool answers)
    {
        var time = new ManualTime();
        var (pacer, simulated) = (new Pacer(scale, time), TimeSpan.Zero);
        for (var i = 0; i < 2000; i++, time.Advance(TimeSpan.FromMilliseconds(1)))
        {
            if (pacer.TryStep(isDriven))
            {
                simulated += pacer.Step;
                pacer.Await();
            }
            else if (answers)
            {
                pacer.Answer();
            }
        }

        return simulated.TotalSeconds;
    }
}
