using RobotPlanner.Core.Planning;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Whole requests on a grid of 10,000 waypoints with 50 chargers, beside one plain Dijkstra.</summary>
internal static class PlanningSuite
{
    private const int Side = 100;
    private const int Chargers = 50;
    private const int Requests = 200;
    private const int TourRequests = 5;
    private const double WarmUpSeconds = 0.5;

    // About 25 arcs, where a trip has some 80.
    private const double Capacity = 150;

    public static void Run()
    {
        var (roadmap, random) = (RoadmapFamilies.Grid(Side, chargers: Chargers), new Random(1));
        var onDemand = new Planner(roadmap);
        var withTables = onDemand.WithTables();
        var build = Timing.Median(() => onDemand.WithTables());
        Console.WriteLine($"\nAll tables: {withTables.TableBytes >> 20} MiB in {Timing.Format(build)}");

        // Only trips that need a stop, and can make one, are timed.
        var pairs = Enumerable.Range(0, int.MaxValue).Select(_ => (From: Anywhere(), To: Anywhere()))
            .Where(pair => withTables.Plan(Charging(ById(pair))).Route?.ChargingStops.Length > 0)
            .Take(Requests).ToArray();
        var dijkstra = new PlainDijkstra(roadmap);
        if (pairs.Any(pair =>
            Math.Abs(dijkstra.Find(pair.From, pair.To) - withTables.Plan(ById(pair)).Route!.Score) > 1e-6))
        {
            throw new InvalidOperationException("The planner and Dijkstra disagree.");
        }

        var plain = Warm(Requests, i => dijkstra.Find(pairs[i].From, pairs[i].To));
        var boost = BoostPeer.Queries(roadmap, pairs);
        Console.WriteLine($"Dijkstra: {Timing.Format(plain)} in C#, {Timing.Format(boost)} in Boost");
        var table = new MarkdownTable("Request", "Routes", "Stops", "From tables", "Against Dijkstra", "On demand");
        Measure("By id", ById);
        Measure("By pose", ByPose);
        Measure("By pose, with a path at 0.1 m", pair => ByPose(pair) with { PathResolution = 0.1 });
        Measure("Charging stops", pair => Charging(ById(pair)));
        Measure("Charging stops and reserve, by pose", pair => Charging(ByPose(pair)) with { KeepReserve = true });
        Measure(
            "Charging stops, avoiding 3 waypoints",
            pair => Charging(ById(pair)) with { Avoid = Some(3) },
            TourRequests);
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
            table.Add(
                name,
                $"{routes.Count} of {count}",
                $"{routes.Select(route => route.ChargingStops.Length).DefaultIfEmpty().Average():0.#}",
                Timing.Format(fromTables),
                count == Requests ? Timing.Ratio(Math.Min(plain, boost), fromTables) : "",
                Timing.Format(Timing.PerCall(count, i => onDemand.Plan(requests[i]))));
        }

        int Anywhere() => random.Next(Side * Side);

        string[] Some(int count) => [.. Enumerable.Range(0, count).Select(_ => $"w{Anywhere()}")];

        PlanRequest Tour((int From, int To) pair, int vias) => ById(pair) with { Via = Some(vias), AnyOrder = true };

        PlanRequest ByPose((int From, int To) pair) => new(Near(pair.From), Near(pair.To));

        Pose Near(int waypoint) =>
            new((waypoint % Side) + random.NextDouble() - 0.5, (waypoint / Side) + random.NextDouble() - 0.5);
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
