using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Simulation.Tests.Driving;

public class DrainWatchTests
{
    [Theory]
    [InlineData(0.7, 1)]
    [InlineData(1, 1)]
    [InlineData(1.5, 1.5)]
    [InlineData(4, 4)]
    public void A_steady_drain_is_known_after_a_tenth_of_the_battery(double drain, double factor)
    {
        var watch = new DrainWatch(100);

        Drive(watch, 10, drain);

        Assert.Equal(factor, watch.Factor, 9);
        Assert.False(watch.MustPlanAgain(charge: 30, needed: watch.Usable(30)));
        Assert.True(watch.MustPlanAgain(charge: 30, needed: (30 / factor) + 0.01));
    }

    [Fact]
    public void A_fine_gauge_shows_the_drain_within_a_fiftieth_of_the_battery()
    {
        var watch = new DrainWatch(100);

        Drive(watch, 2, 1.5);

        Assert.Equal(1.5, watch.Factor, 9);
    }

    [Fact]
    public void A_load_picked_up_after_a_long_day_soon_shows()
    {
        var watch = new DrainWatch(100);
        Drive(watch, 1000, 0.7);

        Drive(watch, 30, 1.5);

        Assert.InRange(watch.Factor, 1.35, 1.5);
    }

    [Fact]
    public void A_gauge_of_whole_percent_raises_no_alarm_on_a_robot_within_its_plan()
    {
        var watch = new DrainWatch(100);
        for (var charge = 90.001; charge > 10; charge -= 0.075)
        {
            watch.Record(0.1, Math.Floor(charge) - Math.Floor(charge - 0.075));
            Assert.Equal(1, watch.Factor);
        }
    }

    private static void Drive(DrainWatch watch, int planned, double drain)
    {
        for (var i = 0; i < 10 * planned; i++)
        {
            watch.Record(0.1, 0.1 * drain);
        }
    }
}
