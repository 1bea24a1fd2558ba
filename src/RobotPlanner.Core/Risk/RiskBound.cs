using RobotPlanner.Core.Fuzzy;
using static System.FormattableString;

namespace RobotPlanner.Core.Risk;

/// <summary>The energy that a leg exceeds with a given chance. Immutable.</summary>
/// <remarks>
/// Each arc has one <see cref="Cost"/>, and a leg's <see cref="Bound"/> rises strictly with the sum of its arcs'
/// costs. So a shortest path by that cost has the least bound, and a search for safe routes stays exact.
/// </remarks>
internal sealed record RiskBound
{
    /// <summary>The greatest risk that can be asked for.</summary>
    public const double MostRisk = 0.5;

    private readonly double reach;
    private readonly double allowance;

    private RiskBound(double reach, double allowance, string? caveat)
    {
        this.reach = reach;
        this.allowance = allowance;
        Caveat = caveat;
    }

    /// <summary>A sentence for the user where the data cannot support the risk; else null.</summary>
    public string? Caveat { get; }

    /// <summary>Whether a leg's bound is simply the sum of its arcs' worst cases.</summary>
    public bool IsWorstCase => reach == 1 && allowance == 0;

    public static bool IsValid(double risk) => risk is > 0 and <= MostRisk;

    /// <summary>The bound for a risk. With no calibration, or past its least risk, that is the worst case.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The risk is not valid.</exception>
    public static RiskBound For(RiskCalibration? calibration, double risk)
    {
        if (!IsValid(risk))
        {
            throw new ArgumentOutOfRangeException(nameof(risk), risk, "Expected above 0 and at most 0.5.");
        }

        if (calibration is null)
        {
            return new(1, 0, "the roadmap has no calibration, so the worst case rules; 'fit' makes one from runs");
        }

        var level = calibration.Levels.FirstOrDefault(level => level.Risk <= risk, new RiskLevel(0, 1, 0));
        var caveat = risk < calibration.SupportedRisk
            ? Invariant($"{calibration.Runs} runs cannot support a risk under {calibration.SupportedRisk:G2}")
            : null;
        return new(level.Reach, level.Allowance, caveat);
    }

    /// <summary>An arc's share of a bound, from 0 to its worst case. Recovered energy counts as nothing.</summary>
    /// <param name="energy">The arc's energy.</param>
    /// <param name="isModelled">Whether that is only a model's guess, which counts with its worst case.</param>
    public double Cost(FuzzyEnergy energy, bool isModelled)
    {
        var likely = (energy.LikelyRange.Low + energy.LikelyRange.High) / 2;
        return Math.Max(0, isModelled || reach == 1 ? energy.WorstCase : double.Lerp(likely, energy.WorstCase, reach));
    }

    /// <summary>The bound of a leg whose arcs' costs add up to <paramref name="cost"/>.</summary>
    public double Bound(double cost) => allowance == 0 ? cost : cost + (allowance * Math.Sqrt(cost));

    /// <summary>The greatest sum of costs whose bound fits a charge: the inverse of <see cref="Bound"/>.</summary>
    public double MostCost(double charge)
    {
        if (allowance == 0 || !double.IsFinite(charge))
        {
            return charge;
        }

        // This form of the quadratic's root loses no digits, and does not overflow.
        var root = charge / ((allowance / 2) + Math.Sqrt((allowance * allowance / 4) + charge));
        return Math.Min(charge, root * root);
    }
}
