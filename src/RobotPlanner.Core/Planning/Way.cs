using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>The best way from one <see cref="Anchor"/> to another.</summary>
/// <param name="From">Where it joins the roadmap.</param>
/// <param name="To">Where it leaves it.</param>
/// <param name="Chain">The whole arcs between those; null where it passes no waypoint.</param>
/// <param name="Cost">What the objective that it was found by makes of it, from anchor to anchor.</param>
internal sealed record Way(Join From, Join To, Chain? Chain, double Cost);
