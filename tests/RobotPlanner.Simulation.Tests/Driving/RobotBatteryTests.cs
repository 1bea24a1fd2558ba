using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Simulation.Tests.Driving;

public class RobotBatteryTests
{
    [Theory]
    [InlineData(false, 7)]
    [InlineData(true, 1)]
    public void It_drains_the_likely_energy_or_the_worst_case(bool worstCase, double left)
    {
        var battery = new RobotBattery(20, 10) { DrainsWorstCase = worstCase };
        battery.Drain(FuzzyEnergy.FromShape(Trapezoid.Create(1, 2, 4, 9)));

        Assert.Equal(left, battery.Charge);
    }

    [Fact]
    public void It_is_flat_only_when_overdrawn_and_until_charged()
    {
        var battery = new RobotBattery(1, 0.3) { ChargeTime = 4 };
        battery.Drain(FuzzyEnergy.Crisp(0.1));
        battery.Drain(FuzzyEnergy.Crisp(0.2));
        Assert.False(battery.IsFlat);

        battery.Drain(FuzzyEnergy.Crisp(0.001));
        Assert.Equal((0, true), (battery.Charge, battery.IsFlat));

        battery.Refill(1);
        Assert.Equal((0.25, false), (battery.Charge, battery.IsFlat));
        battery.Refill(100);
        Assert.Equal((1, true), (battery.Charge, battery.IsFull));
    }
}
