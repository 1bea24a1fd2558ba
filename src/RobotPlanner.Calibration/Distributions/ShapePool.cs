using MathNet.Numerics.Statistics;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>
/// The spread and skew that a log's arcs have in common, and how much they differ in each. An arc with few samples
/// takes the common values, and one with many takes its own.
/// </summary>
internal sealed class ShapePool
{
    // What is assumed of a log too short to say: it varies by about 30%, and its long tail is the upper one.
    // The assumption weighs as much as this many samples.
    private const double AssumedSpread = 0.17;
    private const double AssumedSkew = 0.3;
    private const double SpreadWeight = 2;
    private const double SkewWeight = 8;

    // How much arcs are assumed to differ, as standard deviations (the spread's is relative), at the weight of one arc.
    private const double AssumedSpreadScatter = 0.4;
    private const double AssumedSkewScatter = 0.08;

    // Past this many samples an arc has no more say, so that one busy lane does not speak for all.
    private const int MostSay = 300;

    private const int FewestForJackknife = 10;

    private readonly Estimate spread;
    private readonly Estimate skew;

    // Sampling variances, times the number of samples.
    private readonly double spreadNoise;
    private readonly double skewNoise;

    /// <param name="samples">Each arc's energies, ascending.</param>
    /// <param name="moments">Their moments.</param>
    public ShapePool(double[][] samples, LMoments[] moments)
    {
        var varied = moments.Where(HasSpread).ToArray();
        var skewed = varied.Where(arc => arc.HasSkew).ToArray();
        var spreadSay = varied.Sum(Say) + SpreadWeight;
        var commonSpread = (varied.Sum(arc => Say(arc) * arc.Spread) + (SpreadWeight * AssumedSpread)) / spreadSay;

        // A ratio of sums, since the ratio within one small sample is biased towards zero.
        var assumed = SkewWeight * commonSpread;
        var commonSkew = (skewed.Sum(arc => Say(arc) * arc.Spread * arc.Skew) + (assumed * AssumedSkew))
            / (skewed.Sum(arc => Say(arc) * arc.Spread) + assumed);

        // The normal distribution's noise with a rough term for the skew, or the measured noise where that is more.
        var ample = samples.Where(arc => arc.Length >= FewestForJackknife).ToArray();
        var lopsided = commonSkew * commonSkew;
        spreadNoise = Math.Max(
            commonSpread * commonSpread * (0.52 + (5 * lopsided)), Jackknife(ample, arc => arc.Spread));
        skewNoise = Math.Max(0.19 + (2 * lopsided), Jackknife(ample, arc => arc.Skew));

        var spreadScatter = Scatter([.. varied.Select(OwnSpread)], commonSpread, AssumedSpreadScatter * commonSpread);
        var skewScatter = Scatter([.. skewed.Select(OwnSkew)], commonSkew, AssumedSkewScatter);
        spread = new(commonSpread, spreadScatter + (spreadNoise / spreadSay));
        skew = new(commonSkew, skewScatter + (skewNoise / (skewed.Sum(Say) + SkewWeight)));
    }

    public Estimate SpreadOf(LMoments arc)
    {
        if (!HasSpread(arc))
        {
            return spread;
        }

        // The error of a spread grows with the spread, so it is stated for the value found.
        var found = OwnSpread(arc).Towards(spread);
        return found with { Variance = found.Variance * Math.Pow(found.Value / spread.Value, 2) };
    }

    public Estimate SkewOf(LMoments arc) => arc.HasSkew ? OwnSkew(arc).Towards(skew) : skew;

    private static bool HasSpread(LMoments arc) => arc is { Count: >= 2, Mean: > 0 };

    private static double Say(LMoments arc) => Math.Min(arc.Count, MostSay) - 1;

    private static double Jackknife(double[][] samples, Func<LMoments, double> statistic) => samples
        .Select(arc => LMoments.LeavingOneOut(arc).Select(statistic).PopulationVariance() * Math.Pow(arc.Length - 1, 2))
        .DefaultIfEmpty().Average();

    /// <summary>The variance between arcs that sampling does not explain.</summary>
    private static double Scatter(Estimate[] arcs, double centre, double assumed)
    {
        double Weight(Estimate arc) => Math.Pow(assumed * assumed / ((assumed * assumed) + arc.Variance), 2);

        var excess = arcs.Sum(arc => Weight(arc) * (Math.Pow(arc.Value - centre, 2) - arc.Variance));
        return (Math.Max(0, excess) + (assumed * assumed)) / (arcs.Sum(Weight) + 1);
    }

    private Estimate OwnSpread(LMoments arc) => new(arc.Spread, spreadNoise / (arc.Count - 1));

    private Estimate OwnSkew(LMoments arc) => new(arc.Skew, skewNoise / (arc.Count - 2));
}
