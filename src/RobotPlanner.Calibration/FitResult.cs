using System.Collections.Immutable;
using RobotPlanner.Calibration.HeldOut;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration;

/// <summary>What <see cref="EnergyFitter"/> made of a log. Immutable.</summary>
public sealed class FitResult
{
    internal FitResult(
        Roadmap roadmap,
        ImmutableArray<ArcFit> arcs,
        ImmutableArray<Outlier> outliers,
        ImmutableArray<int> aboveWorstCase)
    {
        Roadmap = roadmap;
        Arcs = arcs;
        Outliers = outliers;
        AboveWorstCase = aboveWorstCase;
    }

    /// <summary>
    /// The roadmap with its new energies and times, each rounded to four significant digits. Where the log has enough
    /// runs, it is calibrated for requests that state a risk.
    /// </summary>
    public Roadmap Roadmap { get; }

    /// <summary>What each energy rests on, by arc index.</summary>
    public ImmutableArray<ArcFit> Arcs { get; }

    /// <summary>The traversals far from the rest, in the log's order. None is above its arc's worst case.</summary>
    public ImmutableArray<Outlier> Outliers { get; }

    /// <summary>
    /// The indices of the traversals above their arc's worst case, ascending. The worst case is a 99.9th percentile,
    /// so an arc with 200 samples or more may have one in each thousand or part of a thousand.
    /// </summary>
    public ImmutableArray<int> AboveWorstCase { get; }

    /// <summary>How many arcs got a time.</summary>
    internal int TimedArcs { get; init; }

    /// <summary>The arcs that were made to recover nothing, so that no cycle gains energy.</summary>
    internal ImmutableArray<int> RaisedArcs { get; init; }

    /// <summary>How the bounds did on held-out runs; null where there are too few.</summary>
    internal Trial? Trial { get; init; }
}

/// <summary>What one arc's energy rests on.</summary>
/// <param name="Source">Where it came from.</param>
/// <param name="Samples">How often the log has the arc.</param>
public readonly record struct ArcFit(EnergySource Source, int Samples);

/// <summary>A traversal far from the others of its arc.</summary>
/// <param name="Traversal">Its index in the log.</param>
/// <param name="Typical">The energy that it was held against.</param>
public readonly record struct Outlier(int Traversal, double Typical);

/// <summary>Where an arc's energy came from.</summary>
public enum EnergySource
{
    /// <summary>It is unchanged: the log has no arc like it, or its stated energy was to be kept.</summary>
    Kept = 0,

    /// <summary>The regression on length, climb and surface, since the log does not have this arc.</summary>
    Regression = 1,

    /// <summary>The arc's own samples, with help from the other arcs where they are few.</summary>
    Measured = 2,
}
