using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration;

/// <summary>Fits fuzzy arc energies to measured traversals, as docs/operator/calibration.md describes. Thread-safe.</summary>
public static class EnergyFitter
{
    private const int Folds = 5;

    // With fewer samples than this, none of an arc's may lie above its worst case.
    private const int FewestToExceed = 200;

    // Smaller energies count as zero, which keeps every ratio of two energies finite when squared.
    private const double LeastEnergy = 1e-15;

    /// <summary>Prices a roadmap's arcs from a log. The order of the log does not matter.</summary>
    /// <param name="roadmap">The roadmap that was driven.</param>
    /// <param name="log">The traversals. With none, every arc keeps its energy.</param>
    /// <exception cref="ArgumentException">A traversal names no arc, or its energy is out of range.</exception>
    public static FitResult Fit(Roadmap roadmap, IReadOnlyList<Traversal> log)
    {
        var all = SortByArc(roadmap, log);
        var screen = new OutlierScreen(all);
        double[][] usual = [.. all.Select((sorted, arc) => Array.FindAll(sorted, seen => !screen.IsGross(arc, seen)))];
        var model = new LogModel(roadmap, usual);
        var tailFactor = CrossValidateTail(roadmap, usual);

        var arcs = roadmap.Arcs.ToBuilder();
        var fits = ImmutableArray.CreateBuilder<ArcFit>(arcs.Count);
        for (var arc = 0; arc < arcs.Count; arc++)
        {
            var count = all[arc].Length;
            var distribution = model.DistributionOf(arc);
            var source = count > 0 ? EnergySource.Measured
                : distribution is null ? EnergySource.Kept
                : EnergySource.Regression;
            fits.Add(new ArcFit(source, count));
            if (source != EnergySource.Kept)
            {
                var energy = distribution is { } found
                    ? TrapezoidBuilder.Build(found, tailFactor, usual[arc], RangeToCover(arc, all[arc], screen))
                    : FuzzyEnergy.Zero;
                arcs[arc] = arcs[arc] with { Energy = energy, IsModelled = false };
            }
        }

        var above = Enumerable.Range(0, log.Count).Where(i => Counted(log[i]) > arcs[log[i].Arc].Energy.WorstCase);
        return new FitResult(
            roadmap.WithArcs(arcs.ToImmutable()),
            fits.MoveToImmutable(),
            [.. FindOutliers(log, all, screen, model.Regression)],
            [.. above]);
    }

    private static double Counted(Traversal traversal) => traversal.Energy < LeastEnergy ? 0 : traversal.Energy;

    private static double[][] SortByArc(Roadmap roadmap, IReadOnlyList<Traversal> log)
    {
        foreach (var (index, (arc, energy)) in log.Index())
        {
            if ((uint)arc >= roadmap.Arcs.Length || !double.IsFinite(energy) || energy > Arc.MaxEnergy)
            {
                throw new ArgumentException($"Traversal {index} has an arc or an energy out of range.", nameof(log));
            }
        }

        var byArc = log.ToLookup(traversal => traversal.Arc, Counted);
        return [.. Enumerable.Range(0, roadmap.Arcs.Length).Select(arc => byArc[arc].Order().ToArray())];
    }

    /// <summary>
    /// Fits to four fifths of the log, five times over, and finds how far the modelled tails must stretch, or may
    /// shrink, to cover 99.9% of the samples left out. This is what frees the fit from the model's family.
    /// </summary>
    private static double CrossValidateTail(Roadmap roadmap, double[][] samples)
    {
        var reaches = new List<double>();
        for (var fold = 0; fold < Folds; fold++)
        {
            IEnumerable<double> Part(int arc, bool heldOut) =>
                samples[arc].Where((_, rank) => (rank + arc) % Folds == fold == heldOut);

            var model = new LogModel(roadmap, [.. samples.Select((_, arc) => Part(arc, heldOut: false).ToArray())]);
            for (var arc = 0; arc < samples.Length; arc++)
            {
                // An arc's only sample would test the regression, whose error is allowed for separately.
                if (samples[arc].Length > 1 && Part(arc, heldOut: false).Any(energy => energy > 0)
                    && model.DistributionOf(arc) is { } found)
                {
                    var margin = found.Quantile(ArcDistribution.TailScore) - found.Mean;
                    reaches.AddRange(Part(arc, heldOut: true).Select(energy => (energy - found.Mean) / margin));
                }
            }
        }

        var bounds = TailBounds.Of([.. reaches.Where(double.IsFinite).Order()]);
        return Math.Max(0, Math.Clamp(1, bounds.Low, bounds.High));
    }

    /// <summary>From an arc's least sample to its greatest, less the one in a thousand that is no outlier.</summary>
    private static Interval? RangeToCover(int arc, double[] sorted, OutlierScreen screen)
    {
        if (sorted.Length == 0)
        {
            return null;
        }

        var coverAll = sorted.Length < FewestToExceed || screen.IsOutlier(arc, sorted[^1]);
        var spared = coverAll ? 0 : (sorted.Length + 999) / 1000;
        return new Interval(sorted[0], sorted[^(spared + 1)]);
    }

    private static IEnumerable<Outlier> FindOutliers(
        IReadOnlyList<Traversal> log, double[][] samples, OutlierScreen screen, MeanRegression regression)
    {
        for (var i = 0; i < log.Count; i++)
        {
            var (arc, energy) = (log[i].Arc, Counted(log[i]));
            if (screen.IsOutlier(arc, energy))
            {
                yield return new Outlier(i, screen.MedianOf(arc));
            }
            else if (samples[arc].Length < OutlierScreen.FewestSamples && regression.Predict(arc) is { } logMean
                && Math.Abs(Math.Log(energy) - logMean.Value)
                    > Math.Max(Math.Log(OutlierScreen.GrossRatio), 3 * logMean.Error))
            {
                yield return new Outlier(i, Math.Exp(logMean.Value));
            }
        }
    }
}
