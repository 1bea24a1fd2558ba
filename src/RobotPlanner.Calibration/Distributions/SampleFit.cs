using MathNet.Numerics.Statistics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>Fits a fuzzy number to each arc from samples of one quantity, energy or time, in any order.</summary>
/// <remarks>
/// The distributions hold no negative values. So the samples of an arc that recovers energy are all raised by an
/// offset, which is taken off its fuzzy number again.
/// </remarks>
internal sealed class SampleFit
{
    private const int Folds = 5;

    // With fewer samples than this, none of an arc's may lie above its worst case.
    private const int FewestToExceed = 200;

    // Smaller values count as zero, which keeps every ratio of two values finite when squared.
    private const double LeastValue = 1e-15;

    private readonly Roadmap roadmap;
    private readonly double[] offsets;
    private readonly double[][] all;
    private readonly double[][] usual;
    private readonly OutlierScreen screen;
    private readonly LogModel model;

    /// <param name="roadmap">The arcs.</param>
    /// <param name="samples">What was measured on them.</param>
    /// <param name="tailFactor">The <see cref="TailFactor"/> of a like fit, which saves finding it again.</param>
    public SampleFit(Roadmap roadmap, IEnumerable<(int Arc, double Value)> samples, double? tailFactor = null)
    {
        this.roadmap = roadmap;
        var byArc = samples.ToLookup(sample => sample.Arc, sample => Flush(sample.Value));
        double[][] sorted = [.. Enumerable.Range(0, roadmap.Arcs.Length).Select(arc => byArc[arc].Order().ToArray())];
        offsets = FindOffsets(roadmap, sorted);
        all = [.. sorted.Select((values, arc) => Array.ConvertAll(values, value => Raised(arc, value)))];
        screen = new OutlierScreen(all);
        usual = [.. all.Select((values, arc) => Array.FindAll(values, value => !screen.IsGross(arc, value)))];
        model = Model(usual);
        TailFactor = tailFactor ?? CrossValidateTail();
    }

    /// <summary>What held-out samples say the reach of the modelled upper tails should be multiplied by.</summary>
    public double TailFactor { get; }

    /// <summary>Zero for a value too small to count, and any other value as it is.</summary>
    public static double Flush(double value) => Math.Abs(value) < LeastValue ? 0 : value;

    public int CountOf(int arc) => all[arc].Length;

    /// <summary>An arc's fuzzy number; null where there is no sample of it, nor of any arc like it.</summary>
    public FuzzyEnergy? NumberOf(int arc) => model.DistributionOf(arc) is { } found
        ? TrapezoidBuilder.Build(found, TailFactor, usual[arc], RangeToCover(arc), offsets[arc])
        : CountOf(arc) > 0 ? FuzzyEnergy.Zero : null;

    /// <summary>The typical value that a sample is far from; null where the sample is no outlier.</summary>
    public double? FarFrom(int arc, double value)
    {
        var raised = Raised(arc, value);
        if (screen.IsOutlier(arc, raised))
        {
            return screen.MedianOf(arc) - offsets[arc];
        }

        if (CountOf(arc) >= OutlierScreen.FewestSamples || model.Predict(arc) is not { } logMean)
        {
            return null;
        }

        var distance = Math.Abs(Math.Log(raised) - logMean.Value);
        return distance > Math.Max(Math.Log(OutlierScreen.GrossRatio), 3 * logMean.Error)
            ? Math.Exp(logMean.Value)
            : null;
    }

    /// <summary>
    /// Raises each arc with negative samples to the level that driving it would take if nothing came back, or
    /// further, until its least sample is half its mean.
    /// </summary>
    private static double[] FindOffsets(Roadmap roadmap, double[][] sorted)
    {
        var plain = new Lazy<LogModel>(() =>
            new LogModel(roadmap, [.. sorted.Select(values => values is [< 0, ..] ? [] : values)], _ => false));
        return [.. sorted.Select((values, arc) => values is [< 0, ..] ? Offset(values, plain.Value.Predict(arc)) : 0)];

        static double Offset(double[] values, Estimate? logMean)
        {
            var median = SortedArrayStatistics.Median(values);
            var size = Math.Max(Math.Abs(median), SortedArrayStatistics.InterquartileRange(values));
            size = Math.Max(size, logMean is { } known ? Math.Exp(known.Value) : 0);

            // A lone sample far below the rest is a charge or a meter's fault, which must not make the arc look cheap.
            var near = Array.FindAll(values, value => Math.Abs(value - median) <= OutlierScreen.GrossRatio * size);
            return near[0] < 0 ? Math.Max(size, 2 * (near.Average() - near[0])) - near.Average() : 0;
        }
    }

    private double Raised(int arc, double value) => Math.Max(0, Flush(Flush(value) + offsets[arc]));

    private LogModel Model(double[][] samples) => new(roadmap, samples, isRaised: arc => offsets[arc] != 0);

    /// <summary>
    /// Fits to four fifths of the samples, five times over, and finds how far the modelled tails must stretch, or may
    /// shrink, to cover 99.9% of the samples left out. This is what frees the fit from the model's family.
    /// </summary>
    private double CrossValidateTail()
    {
        var reaches = new List<double>();
        for (var fold = 0; fold < Folds; fold++)
        {
            IEnumerable<double> Part(int arc, bool heldOut) =>
                usual[arc].Where((_, rank) => (rank + arc) % Folds == fold == heldOut);

            var rest = Model([.. usual.Select((_, arc) => Part(arc, heldOut: false).ToArray())]);
            for (var arc = 0; arc < usual.Length; arc++)
            {
                // An arc's only sample would test the regression, whose error is allowed for separately.
                if (usual[arc].Length > 1 && Part(arc, heldOut: false).Any(value => value > 0)
                    && rest.DistributionOf(arc) is { } found)
                {
                    var margin = found.Quantile(ArcDistribution.TailScore) - found.Mean;
                    reaches.AddRange(Part(arc, heldOut: true).Select(value => (value - found.Mean) / margin));
                }
            }
        }

        var bounds = TailBounds.Of([.. reaches.Where(double.IsFinite).Order()]);
        return Math.Max(0, Math.Clamp(1, bounds.Low, bounds.High));
    }

    /// <summary>From an arc's least sample to its greatest, less the one in a thousand that is no outlier.</summary>
    private Interval? RangeToCover(int arc)
    {
        var sorted = all[arc];
        if (sorted.Length == 0)
        {
            return null;
        }

        var coverAll = sorted.Length < FewestToExceed || screen.IsOutlier(arc, sorted[^1]);
        var spared = coverAll ? 0 : (sorted.Length + 999) / 1000;
        return new Interval(sorted[0], sorted[^(spared + 1)]);
    }
}
