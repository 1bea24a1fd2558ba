using MathNet.Numerics.Distributions;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Calibration.Tests;

public class RecoveredEnergyTests
{
    private static readonly FitOptions Signed = new() { RecoversEnergy = true };

    [Theory]
    [InlineData(-3, 0.2)]
    [InlineData(-0.3, 0.3)]
    [InlineData(0, 1)]
    [InlineData(0.5, 0.5)]
    public void The_corners_are_the_quantiles_whatever_their_sign(double mean, double deviation)
    {
        var random = new Random(1);
        var log = Enumerable.Range(0, 3000).Select(i => new Traversal(
            i % 3, i % 3 == 0 ? Normal.Sample(random, mean, deviation) : LogNormal.Sample(random, 1, 0.2)));

        var upper = EnergyFitter.Fit(SyntheticSite.Chain(5, 5, 5), [.. log], Signed).Roadmap.Arcs[0].Energy.Upper;

        Assert.Equal(0.25, Normal.CDF(mean, deviation, upper.B), 0.05);
        Assert.Equal(0.75, Normal.CDF(mean, deviation, upper.C), 0.05);
        Assert.InRange((upper.D - mean) / deviation, 2.5, 4.5);
    }

    [Fact]
    public void One_charge_on_the_way_does_not_make_an_arc_look_cheap()
    {
        var site = new SyntheticSite("log-normal 0.1", arcs: 4, seed: 4);

        var result = EnergyFitter.Fit(site.Roadmap, [new Traversal(2, -90), .. site.Log(30)], Signed);

        var likely = result.Roadmap.Arcs[2].Energy.LikelyRange;
        Assert.InRange(site.Quantile(2, 0.5), likely.Low, likely.High);
        Assert.Equal(0, Assert.Single(result.Outliers).Traversal);
        Assert.False(result.Roadmap.RecoversEnergy);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(1, true)]
    public void No_cycle_gains_energy(double climb, bool isRaised)
    {
        var chain = SyntheticSite.Chain(5, 5);
        var roadmap = chain.WithArcs([.. chain.Arcs, chain.Arcs[0].WayBack()]);
        var log = Enumerable.Range(0, 30).Select(i => 1 + (0.001 * i))
            .SelectMany(noise => (Traversal[])[new(0, climb * noise), new(1, -noise), new(2, -2 * noise)]);

        var result = EnergyFitter.Fit(roadmap, [.. log], Signed);

        Assert.Equal(isRaised ? [2] : [], result.RaisedArcs.ToArray());
        Assert.Equal(isRaised ? 0 : -2, result.Roadmap.Arcs[2].Energy.Score(default), 0.1);
        Assert.Equal(-1, result.Roadmap.Arcs[1].Energy.Score(default), 0.1);
    }

    [Fact]
    public void Any_log_of_runs_gives_energies_that_cover_it_and_a_calibration_that_can_be_written()
    {
        double[] odd = [0, 0, 1, 1, -1, -3, 1e-300, -1e-12, 1e9, -1e9, Arc.MaxEnergy, -1e300];
        var ring = new Roadmap(
            [.. Enumerable.Range(0, 3).Select(i => new Waypoint($"w{i}"))],
            [.. Enumerable.Range(0, 4).Select(i => new Arc(i % 3, (i + 1) % 3, FuzzyEnergy.Crisp(1)) { Length = i })]);
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            double Draw() => random.Next(4) < seed % 5 ? odd[random.Next(odd.Length)] : Normal.Sample(random, 1, 1);
            var log = Enumerable.Range(0, random.Next(90))
                .Select(i => new Traversal(random.Next(4), Draw()) { Run = i / 6 }).ToArray();

            var result = EnergyFitter.Fit(ring, log, Signed);

            var arcs = result.Roadmap.Arcs;
            Assert.All(arcs, arc => Assert.True(arc.Energy.IsNested(default), $"seed {seed}"));
            Assert.All(log, row => Assert.True(row.Energy <= arcs[row.Arc].Energy.WorstCase + 1e-15, $"seed {seed}"));
            Assert.All(result.Trial?.Rows ?? [], row => Assert.True(double.IsFinite(row.Ratio + row.BestFlatRatio)));
            var text = new StringWriter();
            RoadmapFile.Write(result.Roadmap, text);
            Assert.Empty(RoadmapFile.Parse(text.ToString()).Errors);
        }
    }
}
