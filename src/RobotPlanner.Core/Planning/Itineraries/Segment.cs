using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>The drive from one <see cref="Place"/> to the next.</summary>
/// <param name="From">Where it joins the roadmap.</param>
/// <param name="To">Where it leaves it.</param>
/// <param name="Chain">The whole arcs between those; null where it passes no waypoint.</param>
internal sealed record Segment(Join From, Join To, Chain? Chain)
{
    /// <summary>The segment between two poses that passes no waypoint, if there is one.</summary>
    public static Segment? WithinOneArc(Join start, Join end)
    {
        if (start.Arc != end.Arc || start.Ahead != end.Ahead
            || start.Connector is not { } on || end.Connector is not { } off)
        {
            return null;
        }

        if (on.Length > 0 && on.From.DistanceTo(off.From) <= Spot.SamePlace)
        {
            // The robot stands at its goal, beside the lane.
            var here = Join.At(start.Ahead) with { Connector = new Connector(on.From, on.From, default) };
            return new Segment(here, here, null);
        }

        var isAhead = end.Fraction >= start.Fraction || on.To.DistanceTo(off.To) <= Spot.SamePlace;
        return isAhead && start.Arc is not null
            ? new Segment(start, end with { Fraction = Math.Max(start.Fraction, end.Fraction) }, null)
            : null;
    }
}
