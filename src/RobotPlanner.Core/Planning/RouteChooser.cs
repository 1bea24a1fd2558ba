using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Tours;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Chooses the route for one checked request: the most preferred of those that are safe.</summary>
internal sealed class RouteChooser(
    Snapshot snapshot, PlanRequest request, Exclusions? exclusions, CancellationToken cancellation)
{
    private Roadmap Roadmap => snapshot.Roadmap;

    private ChargerCosts Chargers =>
        field ??= exclusions is null
            ? snapshot.Chargers
            : new ChargerCosts(snapshot.WorstCase, fields: null, exclusions);

    /// <exception cref="RefusalException">There is none.</exception>
    public Route Choose(ErrandReader errands)
    {
        var tour = new Tour(errands.Read(), Finder(request.Objective));
        if (tour.Best is null && errands.Relax(tour.Errand, cancellation) is { } relaxed)
        {
            tour = new Tour(relaxed, Finder(request.Objective));
        }

        var route = ChooseSafe(tour);
        if (request.PathResolution is { } resolution)
        {
            PathSampler.AddPath(route, resolution, tour.Errand.Start.Yaw, tour.Errand.Goal.Yaw);
        }

        return route;
    }

    private Route ChooseSafe(Tour tour)
    {
        var journey = BestOf(tour);
        double? kept = request.KeepReserve ? Chargers.ToNearest(tour.Errand.Goal) : null;
        var (route, reserve) = (RouteBuilder.Build(Roadmap, journey, kept), kept ?? 0);
        if (request.Budget is not { } budget)
        {
            return double.IsFinite(reserve)
                ? route
                : throw RefusalException.NoWayToCharger(tour.Errand.Goal, shortfall: null);
        }

        if (!IsSafe(route) && request.Objective != Objective.WorstCase)
        {
            tour = new Tour(tour.Errand, Finder(Objective.WorstCase));
            var careful = RouteBuilder.Build(Roadmap, BestOf(tour), kept);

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
            var network = new StopNetwork(tour, Chargers, new WorkMeter(cancellation));
            if (StopSearch.FindPlaces(network, budget, capacity, reserve) is { } places)
            {
                return RouteBuilder.Build(Roadmap, Connect(tour, places, network.FirstCharger), kept);
            }

            // Where stops do not help, the search only finds the same sum, rounded another way.
            var least = StopSearch.FindLeastBudget(network, capacity, reserve) ?? needed;
            needed = Battery.Range(least) < needed ? least : needed;
        }

        throw OverBudget(tour.Errand, route, budget, needed);

        bool IsSafe(Route direct) => direct.Energy.WorstCase + reserve <= Battery.Range(budget);
    }

    private Journey BestOf(Tour tour) => tour.Best ?? throw RefusalException.NoRoute(request, tour.FindGap());

    /// <summary>Finds the ways between the places that a <see cref="StopSearch"/> chose.</summary>
    private Journey Connect(Tour tour, List<int> places, int firstCharger)
    {
        var (errand, finder) = (tour.Errand, Finder(Objective.WorstCase));
        var (ways, stops) = (new List<Way>(places.Count), new List<int>());
        var (at, anchor) = (tour.Orders.Ends, errand.Start);
        foreach (var place in places)
        {
            var charges = place >= firstCharger;
            var next = charges ? new Anchor(Roadmap, Roadmap.Chargers[place - firstCharger]) : errand.Target(place);
            if (charges)
            {
                stops.Add(ways.Count);
            }

            ways.Add(charges || at >= firstCharger ? finder.Find(anchor, next)! : tour.Between(at, place));
            (at, anchor) = (place, next);
        }

        return new Journey(
            ways, stops, errand.Ids(places.Where(place => place < tour.Orders.Ends)), errand.IsHeuristic);
    }

    private RefusalException OverBudget(Errand errand, Route best, double budget, double needed)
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
            ? RefusalException.OverBudget(request, Roadmap, shortfall, reserve, errand.IsHeuristic)
            : RefusalException.NoWayToCharger(errand.Goal, shortfall);
    }

    private WayFinder Finder(Objective objective) => new(snapshot.RouterFor(objective), exclusions, cancellation);
}
