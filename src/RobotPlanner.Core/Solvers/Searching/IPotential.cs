namespace RobotPlanner.Core.Solvers.Searching;

/// <summary>
/// Steers a search towards one target, which makes it A*. It gives the least weight between the target and each
/// waypoint with nothing blocked.
/// </summary>
internal interface IPotential<T>
{
    T Of(int waypoint);
}
