using RobotPlanner.Core.Fuzzy;
using static System.FormattableString;

namespace RobotPlanner.Core.Risk;

/// <summary>The energy that a leg exceeds with a given chance. Immutable.</summary>
/// <remarks>
/// Each arc has one <see cref="Cost"/>, and a leg's <see cref="Bound"/> never falls as the sum of its arcs' costs
/// rises. So a shortest path by that cost has the least bound, and a search for safe routes stays exact.
/// docs/operator/calibration.md states the assumptions.
/// </remarks>
internal sealed record RiskBound
{
    /// <summary>The greatest risk that can be asked for.</summary>
    public const double MostRisk = 0.5;

    private readonly RiskCalibration? calibration;
    private readonly RiskLevel? level;

    // The bound is the line from the origin through these points. Past the last it grows in proportion to the cost.
    private readonly double[] costs = [];
    private readonly double[] bounds = [];

    private RiskBound(RiskCalibration? calibration, double risk)
    {
        this.calibration = calibration;
        level = calibration?.LevelAt(risk);
        Caveat = FindCaveat(risk);
        if (calibration is null || level is not { } found)
        {
            return;
        }

        costs = [.. calibration.Legs.Select(leg => leg * found.Factor)];
        bounds = new double[costs.Length];
        for (var i = 0; i < costs.Length; i++)
        {
            bounds[i] = Math.Max(costs[i] * found.LegFactors[i], i == 0 ? 0 : bounds[i - 1]);
        }
    }

    /// <summary>A sentence for the user where the data cannot support the risk; else null.</summary>
    public string? Caveat { get; }

    /// <summary>Whether a leg's bound is simply the sum of its arcs' worst cases.</summary>
    public bool IsWorstCase => level is null;

    public static bool IsValid(double risk) => risk is > 0 and <= MostRisk;

    /// <summary>The bound for a risk. With no calibration, or below its last level, that is the worst case.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The risk is not valid.</exception>
    public static RiskBound For(RiskCalibration? calibration, double risk) => IsValid(risk)
        ? new RiskBound(calibration, risk)
        : throw new ArgumentOutOfRangeException(nameof(risk), risk, "Expected above 0 and at most 0.5.");

    /// <summary>
    /// The upper end of an alpha-cut of the upper trapezoid, from its top (a reach of 0) to its base (1). Recovered
    /// energy counts as nothing, so that none is spent before it has come back.
    /// </summary>
    public static double Cut(FuzzyEnergy energy, double reach) =>
        double.Lerp(Math.Max(0, energy.LikelyRange.High), Math.Max(0, energy.WorstCase), reach);

    /// <summary>An arc's share of a bound: 0 or more, from its likely energy up to its worst case.</summary>
    /// <param name="energy">The arc's energy.</param>
    /// <param name="isModelled">Whether it comes from the roadmap's energy model.</param>
    public double Cost(FuzzyEnergy energy, bool isModelled)
    {
        // Held-out runs vouch only for what a fit wrote, and that has two different trapezoids.
        var worst = Math.Max(0, energy.WorstCase);
        if (level is not { } found || isModelled || energy.Lower == energy.Upper)
        {
            return worst;
        }

        // A factor under 1 suits the wide arcs that it was found on, but would make a steady one cheaper than usual.
        var likely = (energy.LikelyRange.Low + energy.LikelyRange.High) / 2;
        return Math.Min(worst, Math.Max(likely, found.Factor * Cut(energy, calibration!.Reach)));
    }

    /// <summary>The bound of a leg whose arcs' costs add up to <paramref name="cost"/>.</summary>
    public double Bound(double cost) => Follow(costs, bounds, cost);

    /// <summary>The greatest sum of costs whose bound fits a charge: the inverse of <see cref="Bound"/>.</summary>
    public double MostCost(double charge) => Follow(bounds, costs, charge);

    public bool Equals(RiskBound? other) =>
        other is not null && level == other.level && Caveat == other.Caveat && calibration == other.calibration;

    public override int GetHashCode() => level.GetHashCode();

    private static double Follow(double[] xs, double[] ys, double x)
    {
        var next = 0;
        while (next < xs.Length && xs[next] <= x)
        {
            next++;
        }

        if (next > 0 && next < xs.Length)
        {
            var share = (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
            return ys[next - 1] + (share * (ys[next] - ys[next - 1]));
        }

        var end = Math.Max(0, next - 1);
        return xs.Length == 0 ? x : x * (ys[end] / xs[end]);
    }

    private string? FindCaveat(double risk)
    {
        if (calibration is null)
        {
            return "the roadmap has no calibration to support a risk, so the worst case rules; "
                + "'fit' makes one from a log of runs";
        }

        var outcome = IsWorstCase ? "the worst case rules" : "the bound is extrapolated";
        return risk < calibration.SupportedRisk || IsWorstCase
            ? Invariant($"the {calibration.Runs} calibrated runs cannot support a risk of {risk}, ")
                + Invariant($"only of {calibration.SupportedRisk} or more, so {outcome}")
            : null;
    }
}
