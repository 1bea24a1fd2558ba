using MathNet.Numerics.Statistics;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>Tells which samples are far from their arc's median, by measures that those samples cannot sway.</summary>
internal sealed class OutlierScreen
{
    /// <summary>An arc with fewer samples has no majority to hold one against.</summary>
    public const int FewestSamples = 3;

    /// <summary>An outlier this many times the typical energy is taken for a one-off, or a meter's fault.</summary>
    public const double GrossRatio = 5;

    private const double LeastRatio = 1.5;
    private const double LeastDeviations = 5;
    private const double DeviationsPerMedianDeviation = 1.4826;

    // The deviation common to all arcs weighs as much as this many of an arc's own samples.
    private const double CommonWeight = 10;

    private readonly double[] medians;
    private readonly double[] deviations;

    /// <param name="samples">Each arc's energies, ascending.</param>
    public OutlierScreen(double[][] samples)
    {
        medians = [.. samples.Select(arc => arc.Length < FewestSamples ? 0 : SortedArrayStatistics.Median(arc))];

        // The smallest distance is the median's from itself, or a repeat of the next, and says nothing.
        var distances = samples.Select((energies, arc) => medians[arc] > 0
            ? energies.Select(energy => Math.Abs(Distance(energy / medians[arc]))).Order().Skip(1).ToArray()
            : []).ToArray();
        var common = distances.SelectMany(arc => arc).Median();
        deviations = [.. distances.Select(own => own.Length == 0 ? 0 : DeviationsPerMedianDeviation * double.Lerp(
            common, SortedArrayStatistics.Median(own), own.Length / (own.Length + CommonWeight)))];
    }

    public double MedianOf(int arc) => medians[arc];

    public bool IsOutlier(int arc, double energy) => medians[arc] > 0
        && energy / medians[arc] is var ratio and (> LeastRatio or < 1 / LeastRatio)
        && Math.Abs(Distance(ratio)) > LeastDeviations * deviations[arc];

    public bool IsGross(int arc, double energy) => energy > GrossRatio * medians[arc] && IsOutlier(arc, energy);

    // Logarithmic above the median, where skewed data trail off, and linear below it, where zero is possible.
    private static double Distance(double ratio) => ratio > 1 ? Math.Log(ratio) : ratio - 1;
}
