namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>
/// The best chains from all waypoints to one goal. For one thread; dispose it to give back its scratch.
/// </summary>
internal interface IGoalTree : IDisposable
{
    /// <summary>
    /// The first arc of a waypoint's best chain; <see cref="Hop.None"/> at the goal, or for no chain.
    /// </summary>
    Hop FirstHop(int waypoint);
}
