using RobotPlanner.Core.Solvers.Graphs;

namespace RobotPlanner.Core.Solvers.Searching;

/// <summary>What one search is to do.</summary>
/// <param name="Origin">The waypoint that it spreads from.</param>
/// <param name="Backward">Whether it goes against the arcs, so that the origin is the goal of its chains.</param>
/// <param name="IsBlocked">Tells the arcs that it keeps off, each seen from the end that is reached first.</param>
internal readonly record struct SearchRequest(int Origin, bool Backward, Predicate<Hop>? IsBlocked = null)
{
    /// <summary>Whether it settles waypoints strictly by rising weight, which is slower.</summary>
    public bool InOrder { get; init; }
}
