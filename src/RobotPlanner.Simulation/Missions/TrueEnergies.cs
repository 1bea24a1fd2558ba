using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Missions;

/// <summary>How the true energy of a traversal relates to the roadmap's.</summary>
internal enum Truth
{
    /// <summary>Its density has the shape of the upper trapezoid, so it never passes the worst case.</summary>
    Bounded,

    /// <summary>
    /// Log-logistic, whose tail is a power law: its median is the likely value, and one traversal in 100 passes the
    /// worst case.
    /// </summary>
    HeavyTailed,
}

/// <summary>
/// What each traversal really takes. A draw depends on the seed, the mission and the arc alone, so every planner that
/// drives an arc on a mission pays the same. Immutable.
/// </summary>
/// <param name="roadmap">The energies that the truth is shaped after.</param>
/// <param name="truth">The family of the distributions.</param>
/// <param name="correlation">That of the normal scores behind two draws of one mission, from 0 to 1.</param>
/// <param name="seed">Any number.</param>
internal sealed class TrueEnergies(Roadmap roadmap, Truth truth, double correlation, int seed)
{
    private const double OddsOfWorstCase = 99;

    // This is the reciprocal of the tail index, beyond which the variance would be infinite.
    private const double HeaviestTail = 0.5;

    // These stand for the arc in the draw that a mission or a run shares, and for the mission in a survey.
    private const int Shared = -1;
    private const int Surveying = -1;

    /// <summary>The one number that a planner without bounds knows: the middle of the likely range.</summary>
    public static double Likely(FuzzyEnergy energy) => (energy.LikelyRange.Low + energy.LikelyRange.High) / 2;

    /// <summary>The energy of an arc on a mission that has driven it <paramref name="visit"/> times before.</summary>
    public double Draw(int mission, int arc, int visit) =>
        Quantile(arc, Blend(Score(mission, Shared, 0), Score(mission, arc, visit)));

    /// <summary>The energy of one sample of a survey, which shares its luck only with the rest of its run.</summary>
    public double Measure(int arc, int sample, int? run)
    {
        var own = Score(Surveying, arc, sample);
        return Quantile(arc, run is null ? own : Blend(Score(Surveying, Shared, run.Value), own));
    }

    private static double TrapezoidQuantile(Trapezoid shape, double probability)
    {
        var rise = (shape.B - shape.A) / 2;
        var top = shape.C - shape.B;
        var fall = (shape.D - shape.C) / 2;
        var area = probability * (rise + top + fall);
        return area < rise ? shape.A + (2 * Math.Sqrt(area * rise))
            : area <= rise + top ? shape.B + (area - rise)
            : shape.D - (2 * Math.Sqrt(Math.Max(0, rise + top + fall - area) * fall));
    }

    // This is the finaliser of SplitMix64.
    private static ulong Mix(ulong state, int value)
    {
        var bits = state + (uint)value + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private double Blend(double shared, double own) =>
        (Math.Sqrt(correlation) * shared) + (Math.Sqrt(1 - correlation) * own);

    private double Score(int mission, int arc, int index) =>
        Normal.InvCDF(0, 1, ((Mix(Mix(Mix(Mix(0, seed), mission), arc), index) >> 12) + 0.5) / (1UL << 52));

    private double Quantile(int arc, double score)
    {
        var energy = roadmap.Arcs[arc].Energy;
        if (truth == Truth.Bounded)
        {
            return TrapezoidQuantile(energy.Upper, Normal.CDF(0, 1, score));
        }

        // The distribution starts at zero, or at the best case of an arc that recovers energy.
        var least = Math.Min(0, energy.BestCase);
        var worst = energy.WorstCase - least;

        // An arc that is likely free but may not be still gets a tail.
        var median = Math.Max(Likely(energy) - least, worst / Math.Pow(OddsOfWorstCase, HeaviestTail));
        var odds = SpecialFunctions.Erfc(-score / Constants.Sqrt2) / SpecialFunctions.Erfc(score / Constants.Sqrt2);
        return median == 0 ? least
            : Math.Min(Arc.MaxEnergy, least + (median * Math.Pow(odds, Math.Log(worst / median, OddsOfWorstCase))));
    }
}
