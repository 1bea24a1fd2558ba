using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Paths;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Chooses the route for one checked request: the most preferred of those that are safe.</summary>
internal sealed class RouteChooser(
    Snapshot snapshot, PlannerOptions options, PlanRequest request, Exclusions? exclusions, CancellationToken cancellation)
{
    private Roadmap Roadmap => snapshot.Roadmap;

    private ChargerCosts Chargers =>
        field ??= exclusions is null
            ? snapshot.Chargers
            : new ChargerCosts(snapshot.WorstCase, fields: null, exclusions);

    /// <exception cref="RefusalException">There is none.</exception>
    public Route Choose(ItineraryReader reader)
    {
        var table = new SegmentTable(reader.Read(), Finder(request.Objective));
        if (table.Best is null && reader.Relax(table.Itinerary, cancellation) is { } relaxed)
        {
            table = new SegmentTable(relaxed, Finder(request.Objective));
        }

        var route = ChooseSafe(table);
        if (request.PathResolution is { } resolution)
        {
            new PathSampler(resolution, request.CornerRadius, options.Obstacles)
                .AddPath(route, table.Itinerary.Start.Yaw, table.Itinerary.Goal.Yaw);
        }

        if (table.Itinerary.Start.ClosedLane is { } lane && !route.Waypoints.IsEmpty)
        {
            route.LeavesClosedLane = true;
            route.Notices =
            [
                $"the start is in the closed or avoided lane {Wording.Quote(lane)}, "
                    + $"so the route leads out along it to {Wording.Quote(route.WaypointIds.First())}",
            ];
        }

        return route;
    }

    private Route ChooseSafe(SegmentTable table)
    {
        var outline = BestOf(table);
        double? kept = request.KeepReserve ? Chargers.ToNearest(table.Itinerary.Goal) : null;
        var (route, reserve) = (RouteBuilder.Build(Roadmap, outline, kept), kept ?? 0);
        if (request.Budget is not { } budget)
        {
            return double.IsFinite(reserve)
                ? route
                : throw RefusalException.NoWayToCharger(table.Itinerary.Goal.Name, shortfall: null);
        }

        if (!IsSafe(route) && request.Objective != Objective.WorstCase)
        {
            table = new SegmentTable(table.Itinerary, Finder(Objective.WorstCase));
            var careful = RouteBuilder.Build(Roadmap, BestOf(table), kept);

            // Only a heuristic order can make it the worse of the two.
            route = careful.Energy.WorstCase < route.Energy.WorstCase ? careful : route;
        }

        if (IsSafe(route))
        {
            return route;
        }

        var needed = route.Energy.WorstCase + reserve;
        if (request.Capacity is { } capacity && Chargers.Count > 0 && double.IsFinite(reserve))
        {
            var network = new StopNetwork(table, Chargers, new WorkMeter(cancellation));
            if (StopSearch.FindPlaces(network, budget, capacity, reserve) is { } places)
            {
                return RouteBuilder.Build(Roadmap, Connect(table, places, network.FirstCharger), kept);
            }

            // Where stops do not help, the search only finds the same sum, rounded another segment.
            var least = StopSearch.FindLeastBudget(network, capacity, reserve) ?? needed;
            needed = Battery.Range(least) < needed ? least : needed;
        }

        throw OverBudget(table.Itinerary, route, budget, needed);

        bool IsSafe(Route direct) => direct.Energy.WorstCase + reserve <= Battery.Range(budget);
    }

    private RouteOutline BestOf(SegmentTable table) => table.Best ?? throw RefusalException.NoRoute(request, table.FindGap());

    /// <summary>Finds the segments between the places that a <see cref="StopSearch"/> chose.</summary>
    private RouteOutline Connect(SegmentTable table, List<int> places, int firstCharger)
    {
        var (itinerary, finder) = (table.Itinerary, Finder(Objective.WorstCase));
        var (segments, stops) = (new List<Segment>(places.Count), new List<int>());
        var (at, previous) = (table.Orders.Ends, itinerary.Start);
        foreach (var place in places)
        {
            var charges = place >= firstCharger;
            var next = charges ? new Place(Roadmap, Roadmap.Chargers[place - firstCharger]) : itinerary.Target(place);
            if (charges)
            {
                stops.Add(segments.Count);
            }

            segments.Add(charges || at >= firstCharger ? finder.Find(previous, next)! : table.Between(at, place));
            (at, previous) = (place, next);
        }

        return new RouteOutline(
            segments, stops, itinerary.Ids(places.Where(place => place < table.Orders.Ends)), itinerary.IsHeuristic);
    }

    private RefusalException OverBudget(Itinerary itinerary, Route best, double budget, double needed)
    {
        var reserve = best.Reserve ?? 0;
        var shortfall = new Shortfall
        {
            Needed = needed,
            Available = budget,
            Energy = best.Energy,
            Score = best.Score,
            OverrunPossibility = best.Energy.OverrunPossibility(budget - reserve, Roadmap.Heights),
        };
        return double.IsFinite(reserve)
            ? RefusalException.OverBudget(request, Roadmap, shortfall, reserve, itinerary.IsHeuristic)
            : RefusalException.NoWayToCharger(itinerary.Goal.Name, shortfall);
    }

    private SegmentFinder Finder(Objective objective) => new(snapshot.RouterFor(objective), exclusions, cancellation);
}
