using System.Collections.Immutable;

namespace RobotPlanner.Core.Risk;

/// <summary>The two numbers that make the bound for one risk. <see cref="RiskBound"/> says how.</summary>
/// <param name="Risk">The chance that a leg takes more than its bound.</param>
/// <param name="Reach">How far an arc's cost lies from its likely energy (0) towards its worst case (1).</param>
/// <param name="Allowance">What is added for each square root of a leg's summed cost.</param>
internal readonly record struct RiskLevel(double Risk, double Reach, double Allowance);

/// <summary>What held-out runs showed of a roadmap's energies: its <c>calibration</c> block. Immutable.</summary>
/// <param name="Runs">How many runs it rests on.</param>
/// <param name="SupportedRisk">The least risk that those runs can vouch for.</param>
/// <param name="Levels">At least one, by falling risk. Neither number of a level falls with the risk.</param>
internal sealed record RiskCalibration(int Runs, double SupportedRisk, ImmutableArray<RiskLevel> Levels)
{
    /// <summary>The calibration of the same roadmap with every energy multiplied by a factor.</summary>
    public RiskCalibration Scale(double factor) => this with
    {
        Levels = [.. Levels.Select(level => level with { Allowance = level.Allowance * Math.Sqrt(factor) })],
    };

    public bool Equals(RiskCalibration? other) =>
        other is not null && Runs == other.Runs && SupportedRisk == other.SupportedRisk
        && Levels.SequenceEqual(other.Levels);

    public override int GetHashCode() => HashCode.Combine(Runs, SupportedRisk);
}
