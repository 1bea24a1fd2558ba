using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Planning;

/// <summary>The driven part of one arc.</summary>
/// <param name="Arc">The index of the arc in the roadmap.</param>
/// <param name="Enter">Where it is joined, from 0 (its start) to 1 (its end).</param>
/// <param name="Leave">Where it is left, from <paramref name="Enter"/> to 1.</param>
/// <param name="Energy">That share of the arc's energy.</param>
public readonly record struct RouteStep(int Arc, double Enter, double Leave, FuzzyEnergy Energy);
