using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>Where a sample's largest values alone put its 99.9th percentile, whatever its family.</summary>
internal static class TailBounds
{
    private const int FewestInTail = 10;
    private const int FewestForFloor = 40;
    private const int FewestForCeiling = 200;
    private const double Exceedance = 0.001;

    /// <summary>The range that an ascending sample finds plausible. A short one leaves its ends open.</summary>
    public static Interval Of(double[] sorted)
    {
        if (sorted.Length < FewestForFloor)
        {
            return new Interval(0, double.PositiveInfinity);
        }

        // The excesses over a high threshold are taken as exponential.
        var count = Math.Max(FewestInTail, sorted.Length / 300);
        var threshold = sorted[^(count + 1)];
        var excess = sorted[^count..].Average() - threshold;
        var reach = Math.Log(count / (sorted.Length * Exceedance));
        var estimate = threshold + (excess * reach);
        var error = excess * Math.Sqrt((1 + (reach * reach)) / count);

        // A tail that ends in a cluster is not exponential, so the ceiling also stays near the largest value.
        var ceiling = sorted.Length < FewestForCeiling
            ? double.PositiveInfinity
            : Math.Min(estimate + error, sorted[^1] + ((sorted[^1] - sorted[sorted.Length / 2]) / 4));
        return new Interval(Math.Min(estimate - (1.5 * error), ceiling), ceiling);
    }
}
