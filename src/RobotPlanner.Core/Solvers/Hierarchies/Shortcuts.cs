namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>The shortcuts that <see cref="Pruning{T}"/> keeps in one direction, listed at their lower ends.</summary>
/// <param name="First">Where each rank's shortcuts begin, and last where all end.</param>
/// <param name="Uppers">The rank at the upper end of each.</param>
/// <param name="Weights">Their weights.</param>
internal sealed record Shortcuts<T>(int[] First, int[] Uppers, T[] Weights);
