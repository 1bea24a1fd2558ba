using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration;

/// <summary>
/// Turns a distribution into the eight numbers. Each corner is a quantile, moved outwards by its uncertainty for the
/// upper trapezoid and inwards for the lower.
/// </summary>
internal static class TrapezoidBuilder
{
    // An arc's own quartiles weigh as much as the distribution's at this many samples.
    private const double EvenCount = 30;

    // In standard errors.
    private const double MostLowering = 3;

    /// <param name="model">The arc's distribution.</param>
    /// <param name="tailFactor">What held-out samples say the reach of its upper tail should be multiplied by.</param>
    /// <param name="sorted">The samples that it was fitted to, ascending.</param>
    /// <param name="covered">The range that the upper trapezoid must span in any case.</param>
    public static FuzzyEnergy Build(ArcDistribution model, double tailFactor, double[] sorted, Interval? covered)
    {
        var b = Corner(model, -ArcDistribution.QuartileScore, sorted);
        var c = Corner(model, ArcDistribution.QuartileScore, sorted);
        var a = Corner(model, -ArcDistribution.TailScore, []);
        var d = UpperTail(model, tailFactor, sorted);

        // The largest sample is one draw among those as large, so it gets the mean's margin of error on top.
        var seen = (covered?.High ?? 0) * Math.Exp(2 * model.LogMean.Error);

        // The lower trapezoid's top lies within the upper one's, so it is under it whatever the two heights.
        var middle = (b.Low + b.High + c.Low + c.High) / 4;
        var (l2, l3) = (Math.Min(b.High, middle), Math.Max(c.Low, middle));
        var (u2, u3) = (Math.Min(b.Low, l2), Math.Max(c.High, l3));
        var (l1, l4) = (Math.Min(a.High, l2), Math.Max(d.Low, l3));
        var u1 = Math.Min(Math.Min(a.Low, u2), covered?.Low ?? u2);
        var u4 = Math.Max(Math.Max(d.High, u3), seen);
        return FuzzyEnergy.Create(
            Trapezoid.Create(Round(l1), Round(l2), Round(l3), Round(l4)),
            Trapezoid.Create(Round(u1, direction: -1), Round(u2), Round(u3), Round(u4, direction: 1)));
    }

    /// <summary>A quantile, blended with the samples' own, less and plus its standard error.</summary>
    private static Interval Corner(ArcDistribution model, double score, double[] sorted)
    {
        var value = model.Quantile(score);
        if (sorted.Length > 0)
        {
            var own = SortedArrayStatistics.Quantile(sorted, Normal.CDF(0, 1, score));
            value = double.Lerp(value, own, sorted.Length / (sorted.Length + EvenCount));
        }

        var error = double.Hypot(model.ShapeError(score), value * model.LogMean.Error);
        return new Interval(value - error, value + error);
    }

    /// <summary>From the 99.9th percentile less its error, to that of the next traversal given the error.</summary>
    private static Interval UpperTail(ArcDistribution model, double tailFactor, double[] sorted)
    {
        const double score = ArcDistribution.TailScore;
        var (mean, quantile) = (model.Mean, model.Quantile(score));
        var error = double.Hypot(model.ShapeError(score) / quantile, model.LogMean.Error);
        var reach = Math.Log(1 + (tailFactor * ((quantile / mean) - 1)));

        // The next traversal strays from the fitted mean by chance and by the fit's error, independently.
        var worst = mean * Math.Exp(double.Hypot(reach, score * error));

        // The arc's own largest samples may raise that without limit, and lower it as far as the model is unsure.
        var bounds = TailBounds.Of(sorted);
        worst = Math.Max(Math.Min(worst, bounds.High), Math.Max(bounds.Low, worst * Math.Exp(-MostLowering * error)));
        return new Interval(Math.Min(worst, mean * Math.Exp(reach)) * Math.Exp(-error), worst);
    }

    /// <summary>Rounds to four significant digits within an arc's range: to nearest, up (1) or down (-1).</summary>
    private static double Round(double value, int direction = 0)
    {
        value = Math.Clamp(value, 0, Arc.MaxEnergy);
        var rounded = double.Parse(value.ToString("e3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (value - rounded) * direction > 0
            ? Round(rounded + (direction * Math.Pow(10, Math.Floor(Math.Log10(value)) - 3)))
            : rounded;
    }
}
