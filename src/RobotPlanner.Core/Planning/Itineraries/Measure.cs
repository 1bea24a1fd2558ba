using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>One number that adds up along a route, such as its score or its time. Thread-safe.</summary>
/// <param name="router">Prices whole arcs, and finds the chains of least cost.</param>
/// <param name="connectorCost">Prices the way between a join and its pose.</param>
internal class Measure(Router router, Func<Join, double> connectorCost)
{
    public Router Router => router;

    /// <summary>The cost from a join's place to the waypoint ahead.</summary>
    public double Leaving(Join join) => connectorCost(join) + Share(join, 1 - join.Fraction);

    /// <summary>The cost from the waypoint behind to a join's place.</summary>
    public double Arriving(Join join) => connectorCost(join) + Share(join, join.Fraction);

    /// <summary>The cost of a segment, from place to place.</summary>
    public double Cost(Segment segment) => segment.Chain is { } chain
        ? Cost(segment.From, chain, segment.To)
        : connectorCost(segment.From) + Share(segment.From, segment.To.Fraction - segment.From.Fraction)
            + connectorCost(segment.To);

    /// <summary>The cost of a whole route.</summary>
    public double Cost(RouteOutline outline) => outline.Segments.Sum(Cost);

    protected virtual double Cost(Join from, Chain chain, Join to) =>
        Leaving(from) + router.CostOf(chain) + Arriving(to);

    private double Share(Join join, double share) => join.Arc is { } arc ? share * router.CostOf(arc) : 0;
}
