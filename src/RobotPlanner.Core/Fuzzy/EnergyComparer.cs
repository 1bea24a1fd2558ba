namespace RobotPlanner.Core.Fuzzy;

/// <summary>Ranks energies by an objective. Energies that differ may rank the same. Thread-safe.</summary>
/// <param name="heights">The heights of the roadmap that the energies belong to.</param>
/// <param name="objective">What to rank by.</param>
public sealed class EnergyComparer(MembershipHeights heights, Objective objective = Objective.Expected)
    : IComparer<FuzzyEnergy>
{
    /// <inheritdoc/>
    public int Compare(FuzzyEnergy x, FuzzyEnergy y) =>
        x.Cost(objective, heights).CompareTo(y.Cost(objective, heights));
}
