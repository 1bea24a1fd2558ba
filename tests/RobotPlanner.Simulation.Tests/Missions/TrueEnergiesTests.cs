using MathNet.Numerics.Statistics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Simulation.Missions;

namespace RobotPlanner.Simulation.Tests.Missions;

public class TrueEnergiesTests
{
    private static readonly FuzzyEnergy Energy = FuzzyEnergy.FromShape(Trapezoid.Create(2, 4, 5, 9));
    private static readonly Roadmap Lane = new([new("a"), new("b")], [new(0, 1, Energy), new(1, 0, Energy)]);

    [Fact]
    public void Bounded_draws_have_the_upper_trapezoid_as_their_density()
    {
        var draws = Draws(new TrueEnergies(Lane, Truth.Bounded, correlation: 0.5, seed: 1), arc: 0);

        // The trapezoid's area is 4: a quarter each for the rise and the top, and half for the fall.
        Assert.All(draws, draw => Assert.InRange(draw, 2, 9));
        Assert.Equal(1 / 16.0, Share(draws, above: 0, upTo: 3), 0.005);
        Assert.Equal(0.25, Share(draws, above: 4, upTo: 5), 0.01);
        Assert.Equal(1 / 8.0, Share(draws, above: 7, upTo: 9), 0.005);
    }

    [Fact]
    public void Heavy_tailed_draws_pass_the_worst_case_once_in_100_and_fall_off_as_a_power()
    {
        var draws = Draws(new TrueEnergies(Lane, Truth.HeavyTailed, correlation: 0.5, seed: 1), arc: 0);

        Assert.Equal(4.5, draws.Median(), 0.03);
        Assert.Equal(0.01, Share(draws, above: 9, upTo: 1e9), 0.002);
        Assert.Equal(0.00068, Share(draws, above: 13.5, upTo: 1e9), 0.0003);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void The_arcs_of_a_mission_share_their_luck(double correlation)
    {
        var truth = new TrueEnergies(Lane, Truth.HeavyTailed, correlation, seed: 2);
        var (first, second) = (Draws(truth, arc: 0), Draws(truth, arc: 1));

        // The rank correlation of a normal copula.
        Assert.Equal(6 / Math.PI * Math.Asin(correlation / 2), Correlation.Spearman(first, second), 0.02);
        Assert.Equal(0, Correlation.Spearman(first[1..], second[..^1]), 0.02);
    }

    [Fact]
    public void A_heavy_tailed_descent_recovers_energy_but_no_more_than_its_best_case()
    {
        var hill = Lane.WithArcs([new(0, 1, FuzzyEnergy.FromShape(Trapezoid.CreateSigned(-4, -3, 1)))]);

        var draws = Draws(new TrueEnergies(hill, Truth.HeavyTailed, correlation: 0, seed: 1), arc: 0);

        Assert.Equal(-3, draws.Median(), 0.03);
        Assert.Equal(0.99, Share(draws, above: -4, upTo: 1), 0.002);
    }

    [Fact]
    public void A_survey_in_runs_drives_each_arc_equally_often_and_a_run_shares_its_luck()
    {
        var truth = new TrueEnergies(Lane, Truth.HeavyTailed, correlation: 0.5, seed: 1);

        var runs = Survey.InRuns(Lane, truth, samples: 5000, seed: 1).GroupBy(row => row.Run)
            .Select(run => run.OrderBy(row => row.Arc).ToArray()).ToArray();

        Assert.All(runs, run => Assert.Equal([0, 1], run.Select(row => row.Arc)));
        Assert.Equal(
            6 / Math.PI * Math.Asin(0.25),
            Correlation.Spearman(runs.Select(run => run[0].Energy), runs.Select(run => run[1].Energy)),
            0.04);
    }

    private static double[] Draws(TrueEnergies truth, int arc) =>
        [.. Enumerable.Range(0, 50_000).Select(mission => truth.Draw(mission, arc, visit: 0))];

    private static double Share(double[] draws, double above, double upTo) =>
        draws.Average(draw => draw > above && draw <= upTo ? 1.0 : 0);
}
