using RobotPlanner.Core.Risk;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Tests;

/// <summary>Holds calibrated bounds to fresh runs from the same, known distribution.</summary>
public class RiskCalibrationTests
{
    [Theory]
    [InlineData(0.001, 0.3)]
    [InlineData(0.15, 0.15)]
    [InlineData(0.3, 0.02)]
    public void Legs_of_any_length_overrun_about_as_often_as_the_risk_says(double shared, double own)
    {
        var sites = Enumerable.Range(0, 4).Select(seed => new SyntheticRuns(shared, own, seed)).ToArray();
        var fitted = Array.ConvertAll(sites, site => EnergyFitter.Fit(SyntheticRuns.Roadmap, site.Log(200)).Roadmap);

        foreach (var risk in (double[])[0.2, 0.07, 0.02])
        {
            // The last is longer than any run, so it may be bounded too widely, but not too tightly.
            foreach (var arcs in (int[])[1, 4, 8, 20])
            {
                var overran = sites.Zip(fitted, (site, roadmap) => Overran(site, roadmap, risk, arcs)).Average();
                Assert.InRange(overran, arcs < 20 ? risk / 3 : 0, 1.5 * risk);
            }
        }
    }

    [Fact]
    public void Little_data_widens_a_bound_so_that_it_still_holds()
    {
        (double Overran, double Bound) Measure(int runs)
        {
            var results = Enumerable.Range(0, 20).Select(seed => new SyntheticRuns(0.15, 0.15, seed)).Select(site =>
            {
                var roadmap = EnergyFitter.Fit(SyntheticRuns.Roadmap, site.Log(runs)).Roadmap;
                return (Overran: Overran(site, roadmap, 0.02, 5), Bound: Bound(roadmap, 0.02, Enumerable.Range(9, 5)));
            }).ToArray();
            return (results.Average(one => one.Overran), results.Average(one => one.Bound));
        }

        var few = Measure(10);

        Assert.True(few.Bound > Measure(100).Bound);
        Assert.InRange(few.Overran, 0, 0.04);
    }

    [Fact]
    public void A_risk_that_the_runs_cannot_support_is_said_to_be_so()
    {
        // All the arcs of a run share one factor, so its stretches count as one.
        var result = EnergyFitter.Fit(SyntheticRuns.Roadmap, new SyntheticRuns(0.2, 0.001, 1).Log(20));

        var calibration = result.Roadmap.Settings.Calibration;
        Assert.Equal(1.0 / 21, calibration!.SupportedRisk, 0.003);
        Assert.Null(RiskBound.For(calibration, 0.06).Caveat);
        Assert.EndsWith("the bound is extrapolated", RiskBound.For(calibration, 0.01).Caveat);
        Assert.EndsWith("the worst case rules", RiskBound.For(calibration, 0.001).Caveat);
    }

    [Fact]
    public void A_lesser_risk_never_lowers_a_bound()
    {
        var roadmap = EnergyFitter.Fit(SyntheticRuns.Roadmap, new SyntheticRuns(0.1, 0.3, 2).Log(60)).Roadmap;

        foreach (var arcs in (int[])[1, 2, 6, 20])
        {
            var bounds = Enumerable.Range(0, 20)
                .Select(step => Bound(roadmap, 0.5 * Math.Pow(0.8, step), Enumerable.Range(2, arcs))).ToArray();
            Assert.Equal(bounds.Order(), bounds);
        }
    }

    [Fact]
    public void A_log_without_runs_removes_a_calibration_and_says_so()
    {
        var log = new SyntheticRuns(0.1, 0.1, 3).Log(30);
        var calibrated = EnergyFitter.Fit(SyntheticRuns.Roadmap, log).Roadmap;
        Traversal[] plain = [.. log.Select(row => row with { Run = null })];

        var result = EnergyFitter.Fit(calibrated, plain);

        Assert.Null(result.Roadmap.Settings.Calibration);
        Assert.Contains("is removed", Assert.Single(FitWarning.For(calibrated, plain, new(), result)).Text);
    }

    [Theory]
    [InlineData(1.0, false)]
    [InlineData(1.4, true)]
    public void The_trial_sees_only_the_earlier_runs_and_notices_drift(double change, bool drifts)
    {
        var log = new SyntheticRuns(0.05, 0.1, 4).Log(90)
            .Select(row => row.Run < 60 ? row : row with { Energy = change * row.Energy }).ToArray();

        var trial = EnergyFitter.Fit(SyntheticRuns.Roadmap, log).Trial!;

        var earlier = EnergyFitter.Fit(SyntheticRuns.Roadmap, log[..600]).Roadmap;
        var stretches = log[600..].Chunk(10).SelectMany(run => Enumerable.Range(0, 6).Select(i => run[i..(i + 5)]))
            .Select(leg => (Used: leg.Sum(row => row.Energy), Bound: Bound(earlier, 0.1, leg.Select(row => row.Arc))))
            .ToArray();
        var found = trial.Rows.Single(row => row.Risk == 0.1);
        Assert.Equal(stretches.Count(one => one.Used > one.Bound) / 180.0, found.Overran);
        Assert.Equal(stretches.Sum(one => one.Bound) / stretches.Sum(one => one.Used), found.Ratio, 1e-9);
        Assert.Equal(drifts, trial.ShowsDrift);
    }

    private static double Bound(Roadmap roadmap, double risk, IEnumerable<int> arcs)
    {
        var bound = RiskBound.For(roadmap.Settings.Calibration, risk);
        return bound.Bound(arcs.Sum(arc => bound.Cost(roadmap.Arcs[arc].Energy, isModelled: false)));
    }

    private static double Overran(SyntheticRuns site, Roadmap roadmap, double risk, int arcs) =>
        Enumerable.Range(0, 1500).Select(_ => site.Drive(arcs))
            .Average(leg => leg.Sum(row => row.Energy) > Bound(roadmap, risk, leg.Select(row => row.Arc)) ? 1 : 0);
}
