using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>
/// The fastest safe route among 10,000 waypoints, under a budget that the fastest route does not fit.
/// </summary>
internal static class TradeoffSuite
{
    private const int Requests = 100;

    public static void Run()
    {
        var random = new Random(2);
        var grid = RoadmapFamilies.Grid(100);
        var table = new MarkdownTable(
            "An arc's time", "Boost", "Median", "In Boost's queries", "Nine in ten", "Slowest", "Past the work limit");
        Measure(table, "its likely energy, times 0.5 to 1.5", Timed(arc =>
            arc.Energy.LikelyRange.Low * (0.5 + random.NextDouble())));
        Measure(table, "1 to 10, whatever its energy", Timed(_ => 1 + (9 * random.NextDouble())));

        Roadmap Timed(Func<Arc, double> seconds) => grid.WithArcs(
            [.. grid.Arcs.Select(arc => arc with { Time = RandomRoadmaps.Around(random, seconds(arc)) })]);
    }

    private static void Measure(MarkdownTable table, string name, Roadmap roadmap)
    {
        var planner = new Planner(roadmap).WithTables();
        var trips = Family.Pairs(roadmap, 4 * Requests)
            .Select(pair => (Pair: pair, Request: Binding(planner, new PlanRequest($"w{pair.From}", $"w{pair.To}"))))
            .Where(trip => trip.Request is not null)
            .Take(2 * Requests).ToArray();

        // Other requests have the code optimised first, so that those timed find nothing of theirs in the cache.
        Timing.WarmUp(i => planner.Plan(trips[Requests + (i % Requests)].Request!));
        var limited = 0;
        var times = trips[..Requests]
            .Select(trip => Timing.Once(() => limited += planner.Plan(trip.Request!).Route!.MayNotBeBest ? 1 : 0))
            .Order().ToArray();
        var boost = BoostPeer.Queries(Router.OnDemand(roadmap), [.. trips[..Requests].Select(trip => trip.Pair)]);
        table.Add(
            name,
            Timing.Format(boost),
            Timing.Format(times[Requests / 2]),
            $"{times[Requests / 2] / boost:0.0}",
            Timing.Format(times[Requests * 9 / 10]),
            Timing.Format(times[^1]),
            $"{limited} of {Requests}");
    }

    /// <summary>
    /// Sets the budget halfway from the least worst case to the fastest route's; null if they are equal.
    /// </summary>
    private static PlanRequest? Binding(Planner planner, PlanRequest trip)
    {
        var least = planner.Plan(trip with { Objective = Objective.WorstCase }).Route!.Energy.WorstCase;
        var fastest = planner.Plan(trip with { Objective = Objective.Time }).Route!.Energy.WorstCase;
        return fastest > least ? trip with { Objective = Objective.Time, Budget = (least + fastest) / 2 } : null;
    }
}
