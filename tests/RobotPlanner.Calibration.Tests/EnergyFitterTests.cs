using MathNet.Numerics.Distributions;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Tests;

public class EnergyFitterTests
{
    [Fact]
    public void The_likely_range_is_the_middle_half_of_the_traversals()
    {
        var site = new SyntheticSite("each arc its own", arcs: 20, seed: 1);

        var arcs = EnergyFitter.Fit(site.Roadmap, site.Log(2000)).Roadmap.Arcs;

        Assert.All(arcs, (arc, i) => Assert.Equal(0.25, site.Coverage(i, arc.Energy.LikelyRange.Low), 0.07));
        Assert.All(arcs, (arc, i) => Assert.Equal(0.75, site.Coverage(i, arc.Energy.LikelyRange.High), 0.07));
    }

    [Fact]
    public void A_steady_arc_stays_narrow_beside_an_erratic_one()
    {
        var random = new Random(1);
        var log = Enumerable.Range(0, 200)
            .Select(i => new Traversal(i % 2, LogNormal.Sample(random, 0, i % 2 == 0 ? 0.02 : 0.4)));

        var arcs = EnergyFitter.Fit(SyntheticSite.Chain(5, 5), [.. log]).Roadmap.Arcs;

        Assert.InRange(arcs[0].Energy.WorstCase, 1.05, 1.2);
        Assert.InRange(arcs[1].Energy.WorstCase, 2.8, 5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Arcs_with_few_or_no_samples_borrow_and_are_still_covered(int samples)
    {
        var site = new SyntheticSite("gamma 9", arcs: 200, seed: 2);
        var log = site.Log(30).Where(row => row.Arc % 2 == 0).Concat(site.Log(samples).Where(row => row.Arc % 2 == 1));

        var result = EnergyFitter.Fit(site.Roadmap, [.. log]);

        var sparse = Enumerable.Range(0, 100).Select(i => (2 * i) + 1).ToArray();
        double Worst(int arc) => result.Roadmap.Arcs[arc].Energy.WorstCase;
        double Gap(int arc) => 1 - (result.Roadmap.Arcs[arc].Energy.Lower.D / Worst(arc));
        var source = samples == 0 ? EnergySource.Regression : EnergySource.Measured;
        Assert.All(sparse, arc => Assert.Equal(new ArcFit(source, samples), result.Arcs[arc]));
        Assert.InRange(sparse.Average(arc => site.Coverage(arc, Worst(arc))), 0.995, 1);
        Assert.InRange(sparse.Average(arc => Worst(arc) / site.Quantile(arc, 0.999)), 1, 1.6);
        Assert.True(sparse.Average(Gap) > 1.5 * sparse.Average(arc => Gap(arc - 1)));
    }

    [Fact]
    public void The_gap_tells_the_arcs_apart_by_their_samples_even_where_the_regression_is_exact()
    {
        int[] sizes = [0, 5, 30, 300];
        var random = new Random(1);
        var log = Enumerable.Range(0, 400).SelectMany(arc => Enumerable.Range(0, sizes[arc % 4])
            .Select(_ => new Traversal(arc, Gamma.Sample(random, 25, 25))));

        var arcs = EnergyFitter.Fit(SyntheticSite.Chain([.. Enumerable.Repeat(5.0, 400)]), [.. log]).Roadmap.Arcs;

        var gaps = arcs.Index().GroupBy(arc => arc.Index % 4, arc => arc.Item.Energy)
            .Select(group => group.Average(energy => energy.Upper.D - energy.Lower.D)).ToArray();
        Assert.All(gaps[1..], (gap, i) => Assert.True(gap < 0.9 * gaps[i]));
    }

    [Fact]
    public void An_arc_unlike_the_others_keeps_to_its_own_samples()
    {
        var site = new SyntheticSite("log-normal 0.1", arcs: 50, seed: 3);
        var log = site.Log(5).Select(row => row.Arc == 7 ? row with { Energy = 10 * row.Energy } : row);

        var result = EnergyFitter.Fit(site.Roadmap, [.. log]);

        var likely = result.Roadmap.Arcs[7].Energy.LikelyRange;
        Assert.InRange(10 * site.Quantile(7, 0.5), likely.Low, likely.High);
        Assert.Empty(result.Outliers);
    }

    [Fact]
    public void A_lane_found_dear_one_way_is_not_assumed_cheap_the_other()
    {
        var site = new SyntheticSite("log-normal 0.1", arcs: 50, seed: 3);
        var lane = site.Roadmap.Arcs[7];
        var log = site.Log(30).Select(row => row.Arc == 7 ? row with { Energy = 10 * row.Energy } : row);

        var twoWay = site.Roadmap.WithArcs([.. site.Roadmap.Arcs, lane with { From = 8, To = 7 }]);
        var result = EnergyFitter.Fit(twoWay, [.. log]);

        Assert.True(result.Roadmap.Arcs[^1].Energy.WorstCase > 10 * site.Quantile(7, 0.999));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(300)]
    public void A_gross_outlier_is_reported_and_covered_and_changes_nothing_else(int samples)
    {
        var site = new SyntheticSite("log-normal 0.1", arcs: 4, seed: 4);
        var clean = site.Log(samples);
        var before = EnergyFitter.Fit(site.Roadmap, clean).Roadmap.Arcs;

        var result = EnergyFitter.Fit(site.Roadmap, [.. clean, new Traversal(2, 90)]);

        Assert.Equal(clean.Count, Assert.Single(result.Outliers).Traversal);
        Assert.InRange(result.Roadmap.Arcs[2].Energy.WorstCase, 90, 110);
        Assert.Equal(before[2].Energy.LikelyRange, result.Roadmap.Arcs[2].Energy.LikelyRange);
        Assert.Equal(before.RemoveAt(2).ToArray(), result.Roadmap.Arcs.RemoveAt(2).ToArray());
    }

    [Fact]
    public void An_only_sample_is_held_against_the_regression()
    {
        var site = new SyntheticSite("log-normal 0.1", arcs: 20, seed: 5);

        var result = EnergyFitter.Fit(site.Roadmap, [new Traversal(0, 90), .. site.Log(5).Where(row => row.Arc > 0)]);

        Assert.Equal(0, Assert.Single(result.Outliers).Traversal);
    }

    [Theory]
    [InlineData("log-normal 0.5")]
    [InlineData("gamma 2")]
    [InlineData("Weibull 1.5")]
    public void A_long_tail_is_not_taken_for_outliers(string family)
    {
        var site = new SyntheticSite(family, arcs: 20, seed: 6);
        var log = site.Log(300);

        var result = EnergyFitter.Fit(site.Roadmap, log);

        Assert.InRange(result.Outliers.Length, 0, 1);
        Assert.InRange(result.AboveWorstCase.Length, 1, 20);
        Assert.Equal(result.AboveWorstCase.Length, result.AboveWorstCase.DistinctBy(row => log[row].Arc).Count());
    }

    [Theory]
    [InlineData("log-normal 0.1")]
    [InlineData("log-normal 0.8")]
    [InlineData("2% cost triple")]
    public void Two_scattered_samples_give_a_worst_case_of_their_own_order(string others)
    {
        var site = new SyntheticSite(others, arcs: 30, seed: 8);
        var log = site.Log(40).Where(row => row.Arc > 0).Select(row => row with { Energy = 100 * row.Energy });

        var result = EnergyFitter.Fit(site.Roadmap, [new(0, 13), new(0, 95), .. log]);

        Assert.InRange(result.Roadmap.Arcs[0].Energy.WorstCase, 95, 5 * 95);
    }

    [Fact]
    public void Times_are_fitted_as_energies_are_from_the_rows_that_have_one()
    {
        var site = new SyntheticSite("gamma 9", arcs: 10, seed: 9);
        var timed = site.Log(20).Where(row => row.Arc < 8).ToArray();
        var roadmap = site.Roadmap.WithArcs(
            site.Roadmap.Arcs.SetItem(9, site.Roadmap.Arcs[9] with { Time = FuzzyEnergy.Crisp(7) }));

        var arcs = EnergyFitter.Fit(
            roadmap,
            [.. timed.Select(row => new Traversal(row.Arc, 1) { Seconds = row.Energy }), .. site.Log(3)],
            new FitOptions { KeepStated = true }).Roadmap.Arcs;

        var expected = EnergyFitter.Fit(roadmap, timed).Roadmap.Arcs.Take(9).Select(arc => (FuzzyEnergy?)arc.Energy);
        Assert.Equal([.. expected, FuzzyEnergy.Crisp(7)], arcs.Select(arc => arc.Time));
    }

    [Fact]
    public void Recovered_energy_counts_as_zero_unless_it_is_asked_for()
    {
        var result = EnergyFitter.Fit(SyntheticSite.Chain(5), [new(0, -1), new(0, 0), new(0, -0.2)]);

        Assert.Equal(FuzzyEnergy.Zero, result.Roadmap.Arcs[0].Energy);
    }

    [Fact]
    public void An_empty_log_keeps_every_energy()
    {
        var roadmap = SyntheticSite.Chain(5, 6);

        var result = EnergyFitter.Fit(roadmap, []);

        Assert.Equal(roadmap.Arcs.ToArray(), result.Roadmap.Arcs.ToArray());
        Assert.All(result.Arcs, arc => Assert.Equal(EnergySource.Kept, arc.Source));
    }

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(-1, 1.0)]
    [InlineData(0, double.NaN)]
    [InlineData(0, 1e16)]
    public void A_traversal_out_of_range_is_refused(int arc, double energy) =>
        Assert.Throws<ArgumentException>(() => EnergyFitter.Fit(SyntheticSite.Chain(5), [new(arc, energy)]));

    [Fact]
    public void Neither_the_logs_order_nor_its_unit_matters()
    {
        var site = new SyntheticSite("5% cost double", arcs: 10, seed: 7);
        var log = site.Log(30);

        var plain = EnergyFitter.Fit(site.Roadmap, log).Roadmap.Arcs;
        var other = EnergyFitter.Fit(
            site.Roadmap, [.. log.Select(row => row with { Energy = row.Energy * 1e6 }).Reverse()]);

        Assert.All(
            other.Roadmap.Arcs, (arc, i) => Assert.Equal(1e6, arc.Energy.WorstCase / plain[i].Energy.WorstCase, 1e3));
    }

    [Fact]
    public void Any_log_gives_nested_energies_that_cover_it()
    {
        double[] odd = [0, 0, 1, 1, 1, 2, -3, 1e-300, 1e-12, 1e9, Arc.MaxEnergy];
        for (var seed = 0; seed < 3000; seed++)
        {
            var random = new Random(seed);
            double Draw() =>
                random.Next(4) < seed % 5 ? odd[random.Next(odd.Length)] : Math.Exp(3 * random.NextDouble());
            var roadmap = new Roadmap(
                [
                    .. Enumerable.Range(0, 4).Select(i => new Waypoint($"w{i}")
                    {
                        Position = random.Next(5) == 0 ? null : new(Math.Min(1e9, Draw()), 0, Math.Min(1e9, Draw())),
                        Floor = random.Next(5) == 0 ? "L2" : null,
                    }),
                ],
                [
                    .. Enumerable.Range(0, 6).Select(_ => new Arc(random.Next(4), random.Next(4), FuzzyEnergy.Crisp(1))
                    {
                        Length = random.Next(3) > 0 ? null : Math.Pow(Draw(), seed % 7 == 0 ? 20 : 2),
                        Surface = random.Next(3) > 0 ? null : $"s{random.Next(2)}",
                    }),
                ]);
            var log = Enumerable.Range(0, random.Next(70))
                .Select(_ => new Traversal(random.Next(1 + (seed % 6)), Draw())).ToArray();

            var arcs = EnergyFitter.Fit(roadmap, log).Roadmap.Arcs;

            Assert.All(arcs, arc => Assert.True(arc.Energy.IsNested(default), $"seed {seed}"));
            Assert.All(arcs, arc => Assert.True(arc.Energy.IsNested(MembershipHeights.Create(0.6, 0.7))));
            Assert.All(log, row => Assert.True(row.Energy <= arcs[row.Arc].Energy.WorstCase + 1e-15, $"seed {seed}"));
        }
    }
}
