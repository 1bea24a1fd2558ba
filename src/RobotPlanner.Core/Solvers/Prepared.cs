using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers;

/// <summary>What a router has worked out ahead of its queries.</summary>
/// <param name="Reason">Why it has a table or has none, for people.</param>
internal sealed record Prepared(string Reason)
{
    public RouteTable? Table { get; init; }

    /// <summary>What filled the table.</summary>
    public Solver? Solver { get; init; }

    public Topology? Topology { get; init; }

    public Hierarchy? Hierarchy { get; init; }

    /// <summary>What all this took of the memory limit.</summary>
    public long Bytes { get; init; }
}
