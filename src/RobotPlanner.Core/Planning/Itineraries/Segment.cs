using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>The best segment from one <see cref="Place"/> to another.</summary>
/// <param name="From">Where it joins the roadmap.</param>
/// <param name="To">Where it leaves it.</param>
/// <param name="Chain">The whole arcs between those; null where it passes no waypoint.</param>
/// <param name="Cost">What the objective that it was found by makes of it, from place to place.</param>
internal sealed record Segment(Join From, Join To, Chain? Chain, double Cost);
