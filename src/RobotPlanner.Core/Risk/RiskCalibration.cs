using System.Collections.Immutable;

namespace RobotPlanner.Core.Risk;

/// <summary>The factors that make the bound for one risk. <see cref="RiskBound"/> says how.</summary>
/// <param name="Risk">The chance that a leg takes more than its bound.</param>
/// <param name="Factor">What each arc's cut is multiplied by to give its cost.</param>
/// <param name="LegFactors">
/// What a leg's summed cost is multiplied by, 1 or more, for each of <see cref="RiskCalibration.Legs"/>.
/// </param>
internal readonly record struct RiskLevel(double Risk, double Factor, ImmutableArray<double> LegFactors)
{
    /// <summary>The bound over the sum of cuts, for one size of leg.</summary>
    public double Overall(int leg) => Factor * LegFactors[leg];

    public bool Equals(RiskLevel other) =>
        Risk == other.Risk && Factor == other.Factor && LegFactors.SequenceEqual(other.LegFactors);

    public override int GetHashCode() => HashCode.Combine(Risk, Factor);
}

/// <summary>What held-out runs showed of a roadmap's energies: its <c>calibration</c> block. Immutable.</summary>
/// <param name="Runs">How many runs it rests on.</param>
/// <param name="SupportedRisk">The least risk that those runs can vouch for. Lesser ones are extrapolated.</param>
/// <param name="Reach">Where arcs are cut, from the end of the likely range (0) to the worst case (1).</param>
/// <param name="Legs">The sizes of leg that were calibrated, as sums of cuts: at least one, ascending.</param>
/// <param name="Levels">At least one, by falling risk.</param>
internal sealed record RiskCalibration(
    int Runs, double SupportedRisk, double Reach, ImmutableArray<double> Legs, ImmutableArray<RiskLevel> Levels)
{
    /// <summary>The least size, factor or risk. With <see cref="Most"/>, it keeps every bound finite.</summary>
    public const double Least = 1e-18;

    /// <summary>The greatest size or factor.</summary>
    public const double Most = 1e18;

    public bool Equals(RiskCalibration? other) =>
        other is not null && Runs == other.Runs && SupportedRisk == other.SupportedRisk && Reach == other.Reach
        && Legs.SequenceEqual(other.Legs) && Levels.SequenceEqual(other.Levels);

    public override int GetHashCode() => HashCode.Combine(Runs, SupportedRisk, Reach);

    /// <summary>The factors for a risk, interpolated in its logarithm; null below the last level's risk.</summary>
    public RiskLevel? LevelAt(double risk)
    {
        var next = Levels.Count(level => level.Risk > risk);
        if (next == 0 || next == Levels.Length)
        {
            return next == 0 ? Levels[0] : null;
        }

        var above = Levels[next - 1];
        var below = Levels[next];
        var share = Math.Log(risk / above.Risk) / Math.Log(below.Risk / above.Risk);
        var factor = double.Lerp(above.Factor, below.Factor, share);
        var overall = Legs.Select((_, leg) => double.Lerp(above.Overall(leg), below.Overall(leg), share));
        return new RiskLevel(risk, factor, [.. overall.Select(both => Math.Max(1, both / factor))]);
    }
}
