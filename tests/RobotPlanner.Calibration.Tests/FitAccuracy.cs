using MathNet.Numerics.Statistics;

namespace RobotPlanner.Calibration.Tests;

/// <summary>How fits to many synthetic sites compare with the truth.</summary>
/// <param name="Coverage">The share of future traversals within their arc's worst case.</param>
/// <param name="MedianRatio">The median of worst case over true 99.9th percentile.</param>
/// <param name="WithinQuarter">The share of arcs where that ratio is 0.75 to 1.25.</param>
/// <param name="Gap">The mean area between the trapezoids, over the true median.</param>
internal sealed record FitAccuracy(double Coverage, double MedianRatio, double WithinQuarter, double Gap)
{
    private const int ArcsInAll = 600;

    public static FitAccuracy Measure(string family, int arcs, int samples, int firstSeed)
    {
        List<double> coverages = [], ratios = [], gaps = [];
        for (var seed = 0; seed < ArcsInAll / arcs; seed++)
        {
            var site = new SyntheticSite(family, arcs, firstSeed + seed);
            foreach (var (index, arc) in EnergyFitter.Fit(site.Roadmap, site.Log(samples)).Roadmap.Arcs.Index())
            {
                var (lower, upper) = (arc.Energy.Lower, arc.Energy.Upper);
                coverages.Add(site.Coverage(index, upper.D));
                ratios.Add(upper.D / site.Quantile(index, 0.999));
                gaps.Add((lower.A - upper.A + lower.B - upper.B + upper.C - lower.C + upper.D - lower.D)
                    / 2 / site.Quantile(index, 0.5));
            }
        }

        return new(
            coverages.Average(),
            ratios.Median(),
            ratios.Average(ratio => Math.Abs(ratio - 1) <= 0.25 ? 1.0 : 0),
            gaps.Average());
    }
}
