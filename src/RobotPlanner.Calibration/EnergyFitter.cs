using System.Collections.Immutable;
using RobotPlanner.Calibration.Distributions;
using RobotPlanner.Calibration.HeldOut;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration;

/// <summary>
/// Fits a roadmap's energies, times and calibration to measured traversals, as docs/operator/calibration.md describes.
/// Thread-safe.
/// </summary>
public static class EnergyFitter
{
    // A longer run is cut up, so that a log which never stops can still have parts held out.
    private const int LongestRun = 100;

    // Holding out takes some twenty fits, so only this many of the latest traversals take part.
    private const int MostHeldOut = 100_000;

    /// <summary>Prices a roadmap's arcs from a log. The order of the log matters only to its runs.</summary>
    /// <param name="roadmap">The roadmap that was driven.</param>
    /// <param name="log">The traversals. With none, every arc keeps its energy.</param>
    /// <exception cref="ArgumentException">A traversal names no arc, or its energy or time is out of range.</exception>
    public static FitResult Fit(Roadmap roadmap, IReadOnlyList<Traversal> log) => Fit(roadmap, log, new FitOptions());

    /// <inheritdoc cref="Fit(Roadmap, IReadOnlyList{Traversal})"/>
    public static FitResult Fit(Roadmap roadmap, IReadOnlyList<Traversal> log, FitOptions options)
    {
        Check(roadmap, log);
        var least = options.RecoversEnergy ? -Arc.MaxEnergy : 0;
        (int Arc, double Energy) Sample(Traversal row) => (row.Arc, SampleFit.Flush(Math.Max(least, row.Energy)));

        var arcs = roadmap.Arcs.ToArray();
        var energies = new SampleFit(roadmap, log.Select(Sample));
        var fits = SetEnergies(arcs, energies, options);
        var timed = SetTimes(arcs, roadmap, log, options);

        var runs = LatestRuns(log, Sample);
        var calibration = log.Count == 0
            ? roadmap.Settings.Calibration
            : RiskCalibrator.Calibrate(roadmap, runs, energies.TailFactor);
        var (fitted, raised) = WithoutGain(roadmap, arcs, roadmap.Settings with { Calibration = calibration });

        var outliers = ImmutableArray.CreateBuilder<Outlier>();
        var above = ImmutableArray.CreateBuilder<int>();
        foreach (var (index, (arc, energy)) in log.Select(Sample).Index())
        {
            if (energies.FarFrom(arc, energy) is { } typical)
            {
                outliers.Add(new Outlier(index, typical));
            }

            if (energy > arcs[arc].Energy.WorstCase)
            {
                above.Add(index);
            }
        }

        return new FitResult(fitted, fits, outliers.DrainToImmutable(), above.DrainToImmutable())
        {
            TimedArcs = timed,
            RaisedArcs = raised,
            Trial = calibration is null ? null : Trial.Of(roadmap, runs),
        };
    }

    private static void Check(Roadmap roadmap, IReadOnlyList<Traversal> log)
    {
        foreach (var (index, row) in log.Index())
        {
            if ((uint)row.Arc >= roadmap.Arcs.Length || !double.IsFinite(row.Energy) || row.Energy > Arc.MaxEnergy
                || row.Seconds is not (null or (>= 0 and <= Arc.MaxEnergy)))
            {
                throw new ArgumentException(
                    $"Traversal {index} has an arc, an energy or a time out of range.", nameof(log));
            }
        }
    }

    private static ImmutableArray<ArcFit> SetEnergies(Arc[] arcs, SampleFit energies, FitOptions options)
    {
        var fits = ImmutableArray.CreateBuilder<ArcFit>(arcs.Length);
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            var count = energies.CountOf(arc);
            var isKept = count == 0 && options.KeepStated && !arcs[arc].IsModelled;
            if (isKept || energies.NumberOf(arc) is not { } energy)
            {
                fits.Add(new ArcFit(EnergySource.Kept, 0));
                continue;
            }

            fits.Add(new ArcFit(count > 0 ? EnergySource.Measured : EnergySource.Regression, count));
            arcs[arc] = arcs[arc] with { Energy = energy, IsModelled = false };
        }

        return fits.MoveToImmutable();
    }

    /// <summary>Returns how many arcs got a time.</summary>
    private static int SetTimes(Arc[] arcs, Roadmap roadmap, IReadOnlyList<Traversal> log, FitOptions options)
    {
        var timed = 0;
        var times = new SampleFit(
            roadmap, log.Where(row => row.Seconds is not null).Select(row => (row.Arc, row.Seconds!.Value)));
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            // The regression knows nothing of speed limits, which a time model does.
            var isKept = times.CountOf(arc) == 0
                && ((options.KeepStated && arcs[arc].Time is not null)
                    || (arcs[arc].SpeedLimit is not null && roadmap.ArcTime(arc) is not null));
            if (!isKept && times.NumberOf(arc) is { } time)
            {
                arcs[arc] = arcs[arc] with { Time = time };
                timed++;
            }
        }

        return timed;
    }

    private static Run[] LatestRuns(IReadOnlyList<Traversal> log, Func<Traversal, (int, double)> sample) =>
    [
        .. log.Where(row => row.Run is not null).TakeLast(MostHeldOut).GroupBy(row => row.Run, sample)
            .SelectMany(run => run.Chunk(LongestRun)).Select(traversals => new Run(traversals)),
    ];

    /// <summary>
    /// Arcs are fitted one by one, so round some cycle they may add up to a gain, which no robot makes. The arcs that
    /// recover energy on such a cycle then recover none, which errs on the safe side. Returns those too.
    /// </summary>
    private static (Roadmap Fitted, ImmutableArray<int> Raised) WithoutGain(
        Roadmap roadmap, Arc[] arcs, RoadmapSettings settings)
    {
        static Trapezoid Raise(Trapezoid shape) => Trapezoid.Create([.. shape.ToArray().Select(x => Math.Max(0, x))]);

        var raised = new SortedSet<int>();
        while (true)
        {
            try
            {
                return (new Roadmap(roadmap.Waypoints, [.. arcs], settings), [.. raised]);
            }
            catch (GainingCycleException cycle)
            {
                foreach (var arc in cycle.Arcs.Where(arc => arcs[arc].Energy.Score(roadmap.Heights) < 0))
                {
                    var energy = FuzzyEnergy.Create(Raise(arcs[arc].Energy.Lower), Raise(arcs[arc].Energy.Upper));
                    arcs[arc] = arcs[arc] with { Energy = energy, IsModelled = false };
                    raised.Add(arc);
                }
            }
        }
    }
}
