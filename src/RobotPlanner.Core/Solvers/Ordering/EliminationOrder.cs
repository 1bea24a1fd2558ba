namespace RobotPlanner.Core.Solvers.Ordering;

/// <summary>An order in which to eliminate, or contract, the nodes of a graph.</summary>
/// <param name="Nodes">The nodes, the least important first.</param>
/// <param name="StartsGroup">
/// Whether a new group starts at each index. A group's nodes have about the same neighbours by the time that they go.
/// </param>
internal sealed record EliminationOrder(int[] Nodes, bool[] StartsGroup);
