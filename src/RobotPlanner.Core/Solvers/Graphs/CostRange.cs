namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>How large and how small the costs of some waypoints' arcs are.</summary>
/// <param name="Smallest">The least size of a cost that is not zero; infinite for none.</param>
/// <param name="Longest">A bound on the sizes of the costs along any chain, added up.</param>
/// <param name="Lowest">The most negative cost; 0 for none.</param>
internal readonly record struct CostRange(double Smallest, double Longest, double Lowest)
{
    public static CostRange Join(ReadOnlySpan<CostRange> parts)
    {
        var whole = new CostRange(double.PositiveInfinity, 0, 0);
        foreach (var part in parts)
        {
            whole = new(
                Math.Min(whole.Smallest, part.Smallest),
                whole.Longest + part.Longest,
                Math.Min(whole.Lowest, part.Lowest));
        }

        return whole;
    }
}
