using System.Collections.Immutable;
using RobotPlanner.Calibration.Distributions;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Risk;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.HeldOut;

/// <summary>How one bound did on the later runs, beside a flat multiple of the likely energies.</summary>
/// <param name="Risk">The risk asked for; null for the worst case.</param>
/// <param name="IsSupported">Whether the earlier runs could support that risk.</param>
/// <param name="Overran">The share of the stretches that used more than their bound.</param>
/// <param name="Ratio">All the bounds over all the energy used.</param>
/// <param name="FlatOverran">The share that passed the flat multiple with the same ratio.</param>
/// <param name="BestFlatRatio">The ratio of the least flat multiple that, with hindsight, overran no more.</param>
internal sealed record TrialRow(
    double? Risk, bool IsSupported, double Overran, double Ratio, double FlatOverran, double BestFlatRatio);

/// <summary>The whole method, learnt from the earlier two thirds of the runs and judged on the rest.</summary>
/// <param name="EarlierRuns">How many runs it learnt from.</param>
/// <param name="LaterRuns">How many it was judged on.</param>
/// <param name="Arcs">The arcs in each stretch that was judged.</param>
/// <param name="Stretches">How many stretches there were, overlapping ones too.</param>
/// <param name="Rows">The results by falling risk, and last for the worst case.</param>
internal sealed record Trial(int EarlierRuns, int LaterRuns, int Arcs, int Stretches, ImmutableArray<TrialRow> Rows)
{
    private static readonly double?[] Risks = [0.2, 0.1, 0.05, 0.02, 0.01, null];

    /// <summary>Whether some bound was passed over twice as often as its risk, and more than chance explains.</summary>
    public bool ShowsDrift { get; private init; }

    /// <summary>Null where the earlier runs are too few to calibrate, or the later have nothing to judge.</summary>
    public static Trial? Of(Roadmap roadmap, Run[] runs)
    {
        var earlier = runs[..(runs.Length * 2 / 3)];
        var fit = new SampleFit(roadmap, earlier.SelectMany(run => run.Traversals));
        var later = new HeldOutRuns();
        later.Add(runs[earlier.Length..], fit);
        var arcs = Enumerable.Range(1, RiskCalibrator.TypicalLeg).LastOrDefault(arcs => later.Disjoint(arcs) > 0);
        var likely = arcs == 0 ? [] : later.Stretches(arcs, Likely);
        if (!likely.Any(stretch => stretch is { Cost: > 0, Used: > 0 })
            || RiskCalibrator.Calibrate(roadmap, earlier, fit.TailFactor) is not { } calibration)
        {
            return null;
        }

        ImmutableArray<TrialRow> rows = [.. Risks.Select(Judge)];
        return new Trial(earlier.Length, runs.Length - earlier.Length, arcs, likely.Length, rows)
        {
            ShowsDrift = rows.Any(row => row.Risk is { } risk
                && row.Overran > risk + Math.Max(risk, 3 * Math.Sqrt(risk / later.Disjoint(arcs)))),
        };

        TrialRow Judge(double? risk)
        {
            var bound = RiskBound.For(risk is null ? null : calibration, risk ?? RiskBound.MostRisk);
            var stretches = later.Stretches(arcs, energy => bound.Cost(energy, isModelled: false));
            var overruns = stretches.Count(stretch => stretch.Used > bound.Bound(stretch.Cost));
            var allowed = stretches.Sum(stretch => bound.Bound(stretch.Cost));
            var used = likely.Sum(stretch => stretch.Used);
            var expected = likely.Sum(stretch => stretch.Cost);
            var flatOverruns = likely.Count(stretch => stretch.Used > stretch.Cost * allowed / expected);
            var bestMultiple = likely.Where(stretch => stretch.Cost > 0).Select(stretch => stretch.Used / stretch.Cost)
                .OrderDescending().ElementAtOrDefault(overruns);
            return new TrialRow(
                risk,
                IsSupported: risk is null || bound.Caveat is null,
                Overran: (double)overruns / likely.Length,
                Ratio: allowed / used,
                FlatOverran: (double)flatOverruns / likely.Length,
                BestFlatRatio: bestMultiple * expected / used);
        }
    }

    private static double Likely(FuzzyEnergy energy) =>
        Math.Max(0, (energy.LikelyRange.Low + energy.LikelyRange.High) / 2);
}
