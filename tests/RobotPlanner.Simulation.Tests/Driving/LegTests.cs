using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Simulation.Tests.Driving;

public class LegTests
{
    [Fact]
    public void Each_section_is_paid_for_as_it_is_driven()
    {
        var leg = new Leg([Arc("flat", new(0, 0), new(4, 0), 1), Arc("ramp", new(4, 0), new(4, 2, 1), 10)], null);

        Assert.Equal(0.25, leg.Advance(new(1, 0.1, 0), 1).WorstCase, 9);
        Assert.Equal(0, leg.Advance(new(0.5, 0, 0), 0.5).WorstCase);
        Assert.Equal(0.75 + 5, leg.Advance(new(4, 1, 0), 4).WorstCase, 9);
        Assert.Equal(0.5, leg.Height, 9);
        Assert.Equal(["ramp"], leg.ArcsAhead.Select(arc => arc.Name));
        Assert.Equal(5, leg.Finish().WorstCase, 9);
        Assert.Empty(leg.ArcsAhead);
    }

    [Fact]
    public void A_lift_is_paid_for_at_once_and_changes_the_floor()
    {
        var leg = new Leg(
            [
                Arc("in", new(0, 0), new(1, 0), 1, "L1"),
                Arc("lift", new(1, 0), new(1, 0, 4), 7, "L2"),
                Arc("out", new(1, 0, 4), new(0, 0, 4), 1, "L2"),
            ],
            "L1");

        // The way out runs above the way in, and the robot turns just short of the end.
        Assert.Equal(0.98, leg.Advance(new(0.98, 0, 0), 1).WorstCase, 9);
        Assert.Equal(0, leg.Advance(new(0.979, 0, 0), 0.001).WorstCase);
        Assert.Equal(("L1", 0), (leg.Floor, leg.Height));
        Assert.Equal(0.02 + 7 + 0.1, leg.Advance(new(0.9, 0, 0), 0.08).WorstCase, 9);
        Assert.Equal(("L2", 4), (leg.Floor, leg.Height));
    }

    [Fact]
    public void What_is_needed_counts_no_energy_before_it_is_recovered_and_scales_to_the_bound()
    {
        Section[] hills =
        [
            Arc("up", new(0, 0), new(1, 0), 10),
            Arc("down", new(1, 0), new(2, 0), -8),
            Arc("on", new(2, 0), new(3, 0), 5),
        ];
        var (plain, risky) = (new Leg(hills, null) { Reserve = 1 }, new Leg(hills, null, bound: 5));
        Assert.Equal((11, 5), (plain.Needed, risky.Needed));

        plain.Advance(new(1, 0, 0), 1);
        risky.Advance(new(0.5, 0, 0), 1);

        Assert.Equal((1, 2.5, 2.5), (plain.Needed, risky.Needed, risky.Allowed));
    }

    private static Section Arc(string name, Position from, Position to, double energy, string? floor = null) =>
        new([new(from, 0), new(to, 0)], Signed(energy), new(name, name), floor);

    private static FuzzyEnergy Signed(double energy) =>
        new(Trapezoid.CreateSigned(energy), Trapezoid.CreateSigned(energy));
}
