using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Risk;
using static RobotPlanner.Formats.Tests.Roadmaps.Samples;

namespace RobotPlanner.Formats.Tests.Roadmaps;

public class CalibrationSectionTests
{
    [Fact]
    public void The_pinned_calibration_keeps_its_meaning()
    {
        var bound = RiskBound.For(Load(FormatTwo).Settings.Calibration, 0.01);
        var fitted = FuzzyEnergy.Create(Trapezoid.Create(2, 3, 5), Trapezoid.Create(1, 2, 4, 20));

        Assert.Equal(10, bound.Cost(fitted, isModelled: false));
        Assert.Equal([15, 40.625, 100], ((double[])[10, 37.5, 100]).Select(bound.Bound));
        Assert.Contains("40 calibrated runs cannot support a risk of 0.01, only of 0.02", bound.Caveat);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("")]
    public void An_empty_block_is_no_calibration(string block) =>
        Assert.Null(Load($"version: 2\ncalibration: {block}\nwaypoints: {{a: }}").Settings.Calibration);

    [Theory]
    [InlineData("runs: 40", "runs: 4.5", "12:9: expected a whole number for 'runs'")]
    [InlineData("  reach: 0.25\n", "", "12:3: expected 'reach' in the calibration")]
    [InlineData("reach:", "raech:", "14:3: unknown key 'raech' in the calibration; did you mean 'reach'?")]
    [InlineData("[10, 50]", "[50, 10]", "15:9: expected each of 'legs' to be above the one before")]
    [InlineData("[10, 50]", "10", "15:9: expected 'legs' as a list")]
    [InlineData("[1.5, 1]", "[1.5]", "18:7: expected as many 'leg_factors' as 'legs', which is 2, found 1")]
    [InlineData("risk: 0.01", "risk: 0.1", "18:7: expected each level's risk to be below the one before")]
    [InlineData("1.25, leg_factors: [1.5", "1, leg_factors: [1.2", "18:7: expected no bound to be below")]
    public void A_fault_is_named_at_its_place(string right, string wrong, string fault) =>
        Assert.StartsWith(fault, Assert.Single(Faults(FormatTwo.Replace(right, wrong, StringComparison.Ordinal))));
}
