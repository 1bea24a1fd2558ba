using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>Looks for other safe routes, given one.</summary>
/// <param name="itinerary">The places to connect.</param>
/// <param name="safe">A safe route with the fewest stops.</param>
/// <param name="battery">What is safe; null for everything.</param>
/// <param name="exclusions">What to keep off.</param>
/// <param name="workLimit">The most work for each search.</param>
/// <param name="cancellation">Abandons the searches.</param>
internal sealed class TradeoffFinder(
    Itinerary itinerary,
    RouteOutline safe,
    BatteryRule? battery,
    Exclusions? exclusions,
    long workLimit,
    CancellationToken cancellation)
{
    // The lower bounds to one via point keep a number for each waypoint. So many of those count as one label.
    private const int BoundsPerLabel = 8;

    // The ceilings, from the lower bound (0) to the cost of the best safe route known (1).
    private static readonly double[] CeilingShares = [0.125, 0.25, 0.5, 1];

    /// <summary>
    /// The safe route of least cost or, past the limit on work, the best so far. The given one wins a tie.
    /// </summary>
    public RouteOutline Best(Measure measure)
    {
        using var graph = TryCreateGraph(measure, second: null, out var work);
        if (graph is null)
        {
            return safe with { MayNotBeBest = true };
        }

        var best = safe;
        var cost = measure.Cost(safe);
        using var bound = battery is { Stops: 0 } ? new LagrangianBound(graph, work, cancellation) : null;
        if (bound?.Tune(ref cost, battery!.Drain.Cost(safe) + battery.Reserve) is { } path)
        {
            best = graph.ToOutline(path);
        }

        // The best route usually costs little more than the lower bound, and a search with a low ceiling is far
        // quicker. So the ceiling is raised in steps, and the first route found under one is the best.
        var gap = cost - bound?.LeastCost is >= 0 and < double.PositiveInfinity and var known ? known : 0;
        foreach (var share in gap > 0 ? CeilingShares : [1])
        {
            using var search = new ParetoSearch(graph, work, cancellation) { Bound = bound };
            if (search.Run(firstToBeat: cost - (gap * (1 - share))).FirstOrDefault() is { } found)
            {
                return found;
            }

            if (search.GaveUp)
            {
                return best with { MayNotBeBest = true };
            }
        }

        return best;
    }

    /// <summary>The safe routes that no other beats by both measures, by rising first cost.</summary>
    /// <param name="first">One measure.</param>
    /// <param name="second">The other.</param>
    /// <param name="most">The most routes to give.</param>
    public (List<RouteOutline> Routes, bool AreAll) ParetoSet(Measure first, Measure second, int most)
    {
        using var graph = TryCreateGraph(first, second, out var work);
        using var search = graph is null ? null : new ParetoSearch(graph, work, cancellation);
        List<RouteOutline> found = [.. search?.Run(firstToBeat: double.PositiveInfinity) ?? []];
        var gaveUp = search?.GaveUp != false || found.Count == 0;
        if (gaveUp)
        {
            found.AddRange([Best(first), Best(second)]);
        }

        var costed = found.Select(route => (route, first.Cost(route), second.Cost(route)));
        var (front, isWhole) = ParetoFront.Of(costed, most);
        return (front, isWhole && !gaveUp);
    }

    /// <summary>Makes the graph, and tells how much work its lower bounds leave; null where they leave none.</summary>
    private StateGraph? TryCreateGraph(Measure first, Measure? second, out long workLeft)
    {
        workLeft = workLimit - ((long)itinerary.Vias.Length * first.Router.Roadmap.Waypoints.Length / BoundsPerLabel);
        return workLeft > 0 ? new StateGraph(itinerary, safe.Orders, exclusions, first, second, battery) : null;
    }
}
