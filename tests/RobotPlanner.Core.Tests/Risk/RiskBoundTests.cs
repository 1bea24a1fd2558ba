using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Risk;

namespace RobotPlanner.Core.Tests.Risk;

public class RiskBoundTests
{
    private static readonly RiskCalibration Calibration =
        new(Runs: 50, SupportedRisk: 0.01, Reach: 0, [2, 8], [new(0.1, 1, [1.5, 1]), new(0.001, 2, [1.5, 1])]);

    private static readonly FuzzyEnergy Fitted = Between(1, 2, 4, 7);

    [Theory]
    [InlineData(0.5, 4)]
    [InlineData(0.1, 4)]
    [InlineData(0.01, 6)]
    [InlineData(0.001, 7)]
    public void A_fitted_arc_costs_a_multiple_of_its_cut_up_to_its_worst_case(double risk, double cost) =>
        Assert.Equal(cost, RiskBound.For(Calibration, risk).Cost(Fitted, isModelled: false), 1e-12);

    [Fact]
    public void No_factor_makes_an_arc_cost_less_than_it_likely_does() => Assert.Equal(
        3, RiskBound.For(Calibration with { Levels = [new(0.1, 0.5, [1, 1])] }, 0.1).Cost(Fitted, isModelled: false));

    [Fact]
    public void A_guess_costs_its_worst_case_and_recovered_energy_nothing()
    {
        var bound = RiskBound.For(Calibration, 0.1);

        Assert.Equal(7, bound.Cost(Fitted, isModelled: true));
        Assert.Equal(7, bound.Cost(FuzzyEnergy.FromShape(Fitted.Upper), isModelled: false));
        Assert.Equal(0, bound.Cost(Between(-7, -4, -2, -1), isModelled: false));
    }

    [Fact]
    public void The_worst_case_rules_with_no_calibration_and_below_its_last_level() => Assert.All(
        [RiskBound.For(null, 0.1), RiskBound.For(Calibration, 0.0009)],
        bound =>
        {
            Assert.Equal(7, bound.Bound(bound.Cost(Fitted, isModelled: false)));
            Assert.Contains("the worst case rules", bound.Caveat);
        });

    [Fact]
    public void A_cost_is_within_the_most_for_a_charge_exactly_when_its_bound_fits()
    {
        var random = new Random(1);
        for (var round = 0; round < 20_000; round++)
        {
            var level = new RiskLevel(0.1, 0.5 + random.NextDouble(), [Factor(), Factor(), Factor()]);
            var bound = RiskBound.For(Calibration with { Legs = [2, 3, 8], Levels = [level] }, 0.1);
            var cost = 15 * random.NextDouble();
            var charge = 30 * random.NextDouble();

            Assert.Equal(bound.Bound(cost) <= charge, cost <= bound.MostCost(charge));
            Assert.InRange(bound.Bound(cost), cost * (1 - 1e-12), bound.Bound(cost + random.NextDouble()));
        }

        double Factor() => 1 + (2 * random.NextDouble());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.6)]
    [InlineData(double.NaN)]
    public void A_risk_out_of_range_is_refused(double risk) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => RiskBound.For(Calibration, risk));

    private static FuzzyEnergy Between(double a, double b, double c, double d) =>
        FuzzyEnergy.Create(Trapezoid.CreateSigned(b, b, c, c), Trapezoid.CreateSigned(a, b, c, d));
}
