namespace RobotPlanner.Core.Solvers.Sparse;

/// <summary>Shortcuts between each step and its uppers, in one direction.</summary>
/// <param name="Uppers">The other ends of each step's shortcuts.</param>
/// <param name="Weights">Their weights in the same order, shifted clear of the slot bits.</param>
internal sealed record Shortcuts<T>(Neighbours Uppers, T[] Weights);

/// <summary>
/// The shortcuts that matter. Between any two waypoints, the least weight is that of a way which first only goes up,
/// to earlier steps, and then only down.
/// </summary>
/// <param name="Tree">The steps.</param>
/// <param name="Up">From each step to its uppers.</param>
/// <param name="Down">To each step from its uppers.</param>
internal sealed record Hierarchy<T>(EliminationTree Tree, Shortcuts<T> Up, Shortcuts<T> Down);
