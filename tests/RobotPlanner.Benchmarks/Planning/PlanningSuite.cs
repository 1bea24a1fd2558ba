using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Whole requests on a grid of 10,000 waypoints with 50 chargers, beside Boost's query.</summary>
internal static class PlanningSuite
{
    private const int Side = 100;
    private const int Chargers = 50;
    private const int Requests = 1000;
    private const int SlowRequests = 40;
    private const int TourRequests = 5;
    private const double WarmUpSeconds = 0.5;

    // About 25 arcs, where a trip has some 80.
    private const double Capacity = 150;

    public static void Run()
    {
        var roadmap = RoadmapFamilies.Grid(Side, chargers: Chargers);
        var random = new Random(1);
        var onDemand = new Planner(roadmap);
        var withTables = onDemand.WithTables();

        // Only trips that need a stop, and can make one, are timed.
        var pairs = Enumerable.Range(0, int.MaxValue).Select(_ => (From: Anywhere(), To: Anywhere()))
            .Where(pair => withTables.Plan(Charging(ById(pair))).Route?.ChargingStops.Length > 0)
            .Take(Requests).ToArray();
        var boost = BoostPeer.Queries(Router.OnDemand(roadmap), pairs);
        Console.WriteLine($"\nBoost's plain query on the same trips: {Timing.Format(boost)}");
        var table = new MarkdownTable("Request", "Routes", "Stops", "From tables", "After a closure", "Plain search");
        Measure("By id", ById);
        Measure("By pose", ByPose);
        Measure("By pose, with a path at 0.1 m", pair => ByPose(pair) with { PathResolution = 0.1 });
        Measure("Charging stops", pair => Charging(ById(pair)));
        Measure("Charging stops and reserve, by pose", pair => Charging(ByPose(pair)) with { KeepReserve = true });
        Measure("Charging stops, avoiding 3 waypoints", pair => Charging(ById(pair)) with { Avoid = Some(3, pair) });
        Measure("12 via points in the best order", pair => Tour(pair, 12), TourRequests);
        Measure("The same with charging stops", pair => Charging(Tour(pair, 12), 2 * Capacity), TourRequests);
        Measure("The same where no order is safe", pair => Charging(Tour(pair, 12)), TourRequests);
        Measure("64 via points with charging stops", pair => Charging(Tour(pair, 64), 2 * Capacity), 3);

        void Measure(string name, Func<(int From, int To), PlanRequest> ask, int count = Requests)
        {
            var requests = pairs.Take(count).Select(ask).ToArray();
            var results = Array.ConvertAll(requests, request => withTables.Plan(request));
            if (results.FirstOrDefault(result =>
                result.Status is not (PlanStatus.Ok or PlanStatus.OverBudget)) is { } failure)
            {
                throw new InvalidOperationException($"{name}: {failure.Message}");
            }

            var routes = results.Select(result => result.Route).OfType<Route>().ToList();
            var fromTables = Warm(count, i => withTables.Plan(requests[i]));
            var afterClosure = AfterClosures(withTables, requests, random);
            table.Add(
                name,
                $"{routes.Count} of {count}",
                $"{routes.Select(route => route.ChargingStops.Length).DefaultIfEmpty().Average():0.#}",
                count == Requests ? Builds.Against(boost, fromTables) : Timing.Format(fromTables),
                count == Requests ? Builds.Against(boost, afterClosure) : Timing.Format(afterClosure),
                Timing.Format(Timing.PerCall(Math.Min(count, SlowRequests), i => onDemand.Plan(requests[i]))));
        }

        int Anywhere() => random.Next(Side * Side);

        string[] Some(int count, (int From, int To) beside) =>
        [
            .. Enumerable.Range(0, int.MaxValue).Select(_ => Anywhere())
                .Where(waypoint => waypoint != beside.From && waypoint != beside.To)
                .Take(count).Select(waypoint => $"w{waypoint}"),
        ];

        PlanRequest Tour((int From, int To) pair, int vias) =>
            ById(pair) with { Via = Some(vias, pair), AnyOrder = true };

        PlanRequest ByPose((int From, int To) pair) => new(Near(pair.From), Near(pair.To));

        Pose Near(int waypoint) =>
            new((waypoint % Side) + random.NextDouble() - 0.5, (waypoint / Side) + random.NextDouble() - 0.5);
    }

    /// <summary>The mean time of the very first request after each of several closures.</summary>
    private static double AfterClosures(Planner planner, PlanRequest[] requests, Random random)
    {
        var warming = Closed();
        Warm(Math.Min(requests.Length, SlowRequests), i => warming.Plan(requests[^(i + 1)]));
        return requests.Take(SlowRequests).Average(request =>
        {
            var updated = Closed();
            return Timing.Once(() => updated.Plan(request));
        });

        Planner Closed() =>
            planner.WithRoadmap(Family.Closing(planner.Roadmap, random.Next(planner.Roadmap.Arcs.Length)));
    }

    /// <summary>Times calls once the runtime has had time to optimise them.</summary>
    private static double Warm(int count, Action<int> call)
    {
        for (var seconds = 0.0; seconds < WarmUpSeconds;)
        {
            seconds += Timing.Once(() => Timing.PerCall(count, call));
        }

        return Timing.PerCall(count, call);
    }

    private static PlanRequest ById((int From, int To) pair) => new($"w{pair.From}", $"w{pair.To}");

    private static PlanRequest Charging(PlanRequest request, double capacity = Capacity) =>
        request with { Budget = capacity, Capacity = capacity };
}
