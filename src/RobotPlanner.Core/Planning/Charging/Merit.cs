namespace RobotPlanner.Core.Planning.Charging;

/// <summary>What a <see cref="StopSearch"/> minimises: the rank first, and then the total.</summary>
/// <param name="Rank">The number of stops or, in the search for the least budget, the cost of the first leg.</param>
/// <param name="Total">The drain from the start.</param>
internal readonly record struct Merit(double Rank, double Total) : IComparable<Merit>
{
    public int CompareTo(Merit other) => Rank != other.Rank
        ? (Rank < other.Rank ? -1 : 1)
        : Total < other.Total ? -1 : Total > other.Total ? 1 : 0;
}
