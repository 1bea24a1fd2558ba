using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Whole requests on a grid of 10,000 waypoints with 50 chargers, beside Boost's query.</summary>
internal static class PlanningSuite
{
    private const int Side = 100;
    private const int Chargers = 50;
    private const int Requests = 5000;
    private const int SlowRequests = 200;
    private const int TourRequests = 10;

    // About 25 arcs, where a trip has some 80.
    private const double Capacity = 150;

    public static void Run()
    {
        var roadmap = RoadmapFamilies.Grid(Side, chargers: Chargers);
        var random = new Random(1);
        var onDemand = new Planner(roadmap);
        var withTables = onDemand.WithTables();
        var closed = withTables.WithRoadmap(Family.Closing(roadmap, 0));
        var build = Timing.Median(() => new Planner(roadmap).WithTables());
        Console.WriteLine($"\nAll tables: {ByteSize.Format(withTables.TableBytes)} in {Timing.Format(build)}");

        // Only trips that need a stop, and can make one, are timed.
        var pairs = Enumerable.Range(0, int.MaxValue).Select(_ => (From: Anywhere(), To: Anywhere()))
            .Where(pair => withTables.Plan(Charging(ById(pair))).Route?.ChargingStops.Length > 0)
            .Take(Requests).ToArray();
        var boost = BoostPeer.Queries(Router.OnDemand(roadmap), pairs[..(Requests / 5)]);
        Console.WriteLine($"Boost's plain query on the same trips: {Timing.Format(boost)}");
        var table = new MarkdownTable(
            "Request", "Routes", "Stops", "From tables", "First after a closure", "Later ones", "Plain search");
        Measure("By id", ById);
        Measure("By pose", ByPose);
        Measure("By pose, with a path at 0.1 m", pair => ByPose(pair) with { PathResolution = 0.1 });
        Measure("Charging stops", pair => Charging(ById(pair)));
        Measure("Charging stops and reserve, by pose", pair => Charging(ByPose(pair)) with { KeepReserve = true });
        Measure("Charging stops, avoiding 3 waypoints", pair => Charging(ById(pair)) with { Avoid = Some(3, pair) });
        Measure("12 via points in the best order", pair => Tour(pair, 12), TourRequests);
        Measure("The same with charging stops", pair => Charging(Tour(pair, 12), 2 * Capacity), TourRequests);
        Measure("The same where no order is safe", pair => Charging(Tour(pair, 12)), TourRequests);
        Measure("64 via points with charging stops", pair => Charging(Tour(pair, 64), 2 * Capacity), TourRequests);

        void Measure(string name, Func<(int From, int To), PlanRequest> ask, int count = Requests)
        {
            var requests = pairs.Take(count).Select(ask).ToArray();
            var fromTables = Timing.PerColdCall(requests, request => withTables.Plan(request));
            var few = requests[..Math.Min(count, SlowRequests)];
            var afterClosure = AfterClosures(withTables, few, random);
            var later = Timing.PerColdCall(requests[..Math.Min(count, 5 * SlowRequests)], next => closed.Plan(next));
            var searched = Timing.PerColdCall(few, request => onDemand.Plan(request));
            var results = Array.ConvertAll(few, request => withTables.Plan(request));
            if (results.FirstOrDefault(result =>
                result.Status is not (PlanStatus.Ok or PlanStatus.OverBudget)) is { } failure)
            {
                throw new InvalidOperationException($"{name}: {failure.Message}");
            }

            var routes = results.Select(result => result.Route).OfType<Route>().ToList();
            table.Add(
                name,
                $"{routes.Count} of {few.Length}",
                $"{routes.Select(route => route.ChargingStops.Length).DefaultIfEmpty().Average():0.#}",
                Show(fromTables),
                Show(afterClosure),
                Show(later),
                Timing.Format(searched));

            string Show(double seconds) => count == Requests ? Builds.Against(boost, seconds) : Timing.Format(seconds);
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
        var half = requests.Length / 2;
        Timing.WarmUp(i => warming.Plan(requests[i % half]));
        return requests[half..].Average(request =>
        {
            var updated = Closed();
            return Timing.Once(() => updated.Plan(request));
        });

        Planner Closed() =>
            planner.WithRoadmap(Family.Closing(planner.Roadmap, random.Next(planner.Roadmap.Arcs.Length)));
    }

    private static PlanRequest ById((int From, int To) pair) => new($"w{pair.From}", $"w{pair.To}");

    private static PlanRequest Charging(PlanRequest request, double capacity = Capacity) =>
        request with { Budget = capacity, Capacity = capacity };
}
