using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>
/// Turns a distribution into the eight numbers. Each corner is a quantile, moved outwards by its uncertainty for the
/// upper trapezoid and inwards for the lower.
/// </summary>
internal static class TrapezoidBuilder
{
    // An arc's own quartiles weigh as much as the distribution's at this many samples.
    private const double EvenCount = 30;

    // An arc's own samples may lower its modelled worst case by this many standard errors.
    private const double MostLowering = 3;

    // The worst case of an arc with one or two samples is at most this many times the largest.
    private const double MostAboveSeen = 5;

    /// <param name="model">The arc's distribution.</param>
    /// <param name="tailFactor">What held-out samples say the reach of its upper tail should be multiplied by.</param>
    /// <param name="sorted">The samples that it was fitted to, ascending.</param>
    /// <param name="covered">The range that the upper trapezoid must span in any case.</param>
    /// <param name="offset">What the samples were raised by, which is taken off every number.</param>
    public static FuzzyEnergy Build(
        ArcDistribution model, double tailFactor, double[] sorted, Interval? covered, double offset)
    {
        var b = Corner(model, -ArcDistribution.QuartileScore, sorted);
        var c = Corner(model, ArcDistribution.QuartileScore, sorted);
        var a = Corner(model, -ArcDistribution.TailScore, []);
        var d = UpperTail(model, tailFactor, sorted);

        // The largest sample is one draw among those as large, so it gets the mean's margin of error on top.
        var seen = (covered?.High ?? 0) * Math.Exp(2 * model.LogMean.Error);

        // The lower trapezoid's top lies within the upper one's, so it is under it whatever the two heights.
        var middle = (b.Low + b.High + c.Low + c.High) / 4;
        var ceiling = covered is { } range ? Ceiling(Math.Max(range.High, model.Mean), sorted.Length) : double.MaxValue;
        var l2 = Math.Min(b.High, middle);
        var l3 = Math.Max(c.Low, middle);
        var u2 = Math.Min(b.Low, l2);
        var u3 = Math.Max(c.High, l3);
        var l1 = Math.Min(a.High, l2);
        var l4 = Math.Max(Math.Min(d.Low, ceiling), l3);
        var u1 = Math.Min(Math.Min(a.Low, u2), covered?.Low ?? u2);
        var u4 = Math.Max(Math.Min(Math.Max(d.High, seen), ceiling), u3);
        return FuzzyEnergy.Create(
            Trapezoid.CreateSigned(Final(l1), Final(l2), Final(l3), Final(l4)),
            Trapezoid.CreateSigned(Final(u1, direction: -1), Final(u2), Final(u3), Final(u4, direction: 1)));

        double Final(double value, int direction = 0) =>
            Digits.Round(Math.Clamp(Math.Max(0, value) - offset, -Arc.MaxEnergy, Arc.MaxEnergy), direction);
    }

    /// <summary>
    /// Scattered samples leave the tail so unsure that the model alone would put it at any height. So it stays within a
    /// multiple of the most that was seen, which falls as samples come in: 5 for two, 2.6 for 30 and 1.75 for 300.
    /// </summary>
    private static double Ceiling(double most, int samples) =>
        most * double.Lerp(1, MostAboveSeen, Math.Cbrt(2.0 / Math.Max(2, samples)));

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
        var mean = model.Mean;
        var quantile = model.Quantile(score);
        var error = double.Hypot(model.ShapeError(score) / quantile, model.LogMean.Error);
        var reach = Math.Log(1 + (tailFactor * ((quantile / mean) - 1)));

        // The next traversal strays from the fitted mean by chance and by the fit's error, independently.
        var worst = mean * Math.Exp(double.Hypot(reach, score * error));

        // The arc's own largest samples may raise that without limit, and lower it as far as the model is unsure.
        var bounds = TailBounds.Of(sorted);
        worst = Math.Max(Math.Min(worst, bounds.High), Math.Max(bounds.Low, worst * Math.Exp(-MostLowering * error)));
        return new Interval(Math.Min(worst, mean * Math.Exp(reach)) * Math.Exp(-error), worst);
    }
}
