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

    /// <summary>The work that is left for a search once its lower bounds are paid for.</summary>
    private long WorkLeft(Measure measure) =>
        workLimit - ((long)itinerary.Vias.Length * measure.Router.Roadmap.Waypoints.Length / BoundsPerLabel);

    /// <summary>The safe route of least cost. The given one wins a tie, and stands in past the limit on work.</summary>
    public RouteOutline Best(Measure measure)
    {
        var (found, gaveUp) = Search(measure, second: null, firstToBeat: measure.Cost(safe), most: 1);
        return found is [var best] ? best : safe with { MayNotBeBest = gaveUp };
    }

    /// <summary>The safe routes that no other beats by both measures, by rising first cost.</summary>
    /// <param name="first">One measure.</param>
    /// <param name="second">The other.</param>
    /// <param name="most">The most routes to give.</param>
    public (List<RouteOutline> Routes, bool AreAll) ParetoSet(Measure first, Measure second, int most)
    {
        var (found, gaveUp) = Search(first, second, firstToBeat: double.PositiveInfinity, most: int.MaxValue);
        if (gaveUp)
        {
            found.AddRange([Best(first), Best(second)]);
        }

        var (front, isWhole) = ParetoFront.Of(found.Select(route => (route, first.Cost(route), second.Cost(route))), most);
        return (front, isWhole && !gaveUp);
    }

    private (List<RouteOutline> Found, bool GaveUp) Search(
        Measure first, Measure? second, double firstToBeat, int most)
    {
        if (WorkLeft(first) <= 0)
        {
            return ([], true);
        }

        using var graph = new StateGraph(itinerary, safe.Orders, exclusions, first, second, battery);
        var search = new ParetoSearch(graph, WorkLeft(first), cancellation);
        List<RouteOutline> found = [.. search.Run(firstToBeat).Take(most)];
        return (found, search.GaveUp);
    }
}
