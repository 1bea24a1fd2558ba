using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Paths;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Planning.Tradeoffs;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Chooses the route for one checked request: the most preferred of those that are safe.</summary>
internal sealed class RouteChooser
{
    private readonly Measures measures;
    private readonly PlannerOptions options;
    private readonly PlanRequest request;
    private readonly CancellationToken cancellation;
    private readonly Exclusions? exclusions;
    private readonly Gauge gauge;
    private readonly Measure objective;
    private readonly SegmentTable preferred;
    private readonly RouteOutline best;
    private readonly ReserveDrive reserve;
    private readonly RouteBuilder builder;

    /// <summary>Finds the request's places, and the best route between them whatever the battery.</summary>
    /// <exception cref="RefusalException">There is no such route.</exception>
    public RouteChooser(
        Snapshot snapshot,
        Measures measures,
        PlannerOptions options,
        PlanRequest request,
        CancellationToken cancellation)
    {
        this.measures = measures;
        this.options = options;
        this.request = request;
        this.cancellation = cancellation;
        var profile = RequestChecks.FindProfile(snapshot.Roadmap, request.Profile);
        var reserveCharger = RequestChecks.FindCharger(snapshot.Roadmap, request.ReserveCharger);
        exclusions = measures.Avoided(request, profile);
        gauge = measures.GaugeFor(request.Risk, profile, exclusions);
        objective = measures.For(request.Objective);

        var reader = new ItineraryReader(snapshot, options, request, exclusions);
        preferred = new SegmentTable(reader.Read(), Finder(objective));
        if (preferred.Best is null && reader.Relax(Itinerary, cancellation) is { } relaxed)
        {
            preferred = new SegmentTable(relaxed, Finder(objective));
        }

        best = BestOf(preferred);
        reserve = reserveCharger is { } charger
            ? new ReserveDrive(charger, Finder(gauge.Drain).Find(Itinerary.Goal, new Place(Roadmap, charger)).Cost)
            : request.KeepReserve ? gauge.ToNearestCharger(Itinerary.Goal)
            : default;
        builder = new RouteBuilder(Itinerary, gauge, reserve, profile?.TimeFactor ?? 1);
    }

    private Itinerary Itinerary => preferred.Itinerary;

    private Roadmap Roadmap => objective.Router.Roadmap;

    /// <exception cref="RefusalException">No route is safe.</exception>
    public Route Choose()
    {
        var chosen = request.Budget is { } budget ? ChooseSafe(budget)
            : double.IsFinite(reserve.Drain) ? best
            : throw RefusalException.NoWayToCharger(request, Itinerary.Goal.Name, shortfall: null);
        var paths = request.PathResolution is { } resolution
            ? new PathSampler(resolution, request.CornerRadius, options.Obstacles)
            : null;
        var route = builder.Build(chosen, paths);
        if (request.Alternatives > 0)
        {
            var (outlines, areAll) = Tradeoffs(chosen)
                .ParetoSet(measures.For(Objective.Time), measures.For(Objective.Expected), request.Alternatives);
            route.Alternatives = [.. outlines.Select(outline => builder.Build(outline, paths))];
            route.AlternativesAreComplete = areAll;
        }

        return route;
    }

    private RouteOutline ChooseSafe(double budget)
    {
        var range = gauge.Range(budget);
        if (DrainOf(best) <= range)
        {
            return best;
        }

        var careful = objective == gauge.Drain ? preferred : new SegmentTable(Itinerary, Finder(gauge.Drain));
        var leastDrain = BestOf(careful);
        if (DrainOf(leastDrain) <= range)
        {
            return Tradeoffs(leastDrain).Best(objective);
        }

        // Only a heuristic order of the via points can make it the worse of the two.
        leastDrain = gauge.Drain.Cost(leastDrain) < gauge.Drain.Cost(best) ? leastDrain : best;
        var needed = DrainOf(leastDrain);
        if (request.Capacity is { } capacity && gauge.Chargers.Count > 0 && double.IsFinite(reserve.Drain))
        {
            var network = new StopNetwork(careful, gauge, new WorkMeter(cancellation));
            if (StopSearch.FindPlaces(network, range, gauge.Range(capacity), reserve.Drain) is { } places)
            {
                var charging = network.Connect(places, Finder(gauge.Drain));
                return request.Objective == Objective.Time ? Tradeoffs(charging).Best(objective) : charging;
            }

            // Where stops do not help, the search only finds the same sum, rounded another way.
            var least = StopSearch.FindLeastDrain(network, gauge.Range(capacity), reserve.Drain) ?? needed;
            needed = Battery.Range(least) < needed ? least : needed;
        }

        throw OverBudget(leastDrain, budget, gauge.Bound(needed));
    }

    /// <summary>The drain of a route without stops, together with the reserve's.</summary>
    private double DrainOf(RouteOutline direct) => gauge.Drain.Cost(direct) + reserve.Drain;

    private RouteOutline BestOf(SegmentTable table) =>
        table.Best ?? throw RefusalException.NoRoute(table.FindGap(), avoids: exclusions is not null);

    private SegmentFinder Finder(Measure measure) => new(measure, exclusions, cancellation);

    private TradeoffFinder Tradeoffs(RouteOutline safe)
    {
        var battery = request.Budget is { } budget
            ? new BatteryRule(
                gauge.Drain, gauge.Range(budget), gauge.Range(request.Capacity ?? 0), safe.Stops.Count, reserve.Drain)
            : null;
        return new TradeoffFinder(Itinerary, safe, battery, exclusions, options.MaxPartialRoutes, cancellation);
    }

    private RefusalException OverBudget(RouteOutline leastDrain, double budget, double needed)
    {
        var route = builder.Build(leastDrain, paths: null);
        var shortfall = new Shortfall
        {
            Needed = needed,
            Available = budget,
            Energy = route.Energy,
            Score = route.Score,
            OverrunPossibility = route.Energy.OverrunPossibility(budget - (route.Reserve ?? 0), Roadmap.Heights),
        };
        return double.IsFinite(reserve.Drain)
            ? RefusalException.OverBudget(request, shortfall, route, withoutStops: gauge.Bound(DrainOf(leastDrain)))
            : RefusalException.NoWayToCharger(request, Itinerary.Goal.Name, shortfall);
    }
}
