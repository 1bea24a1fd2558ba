using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>How soon one closure is in force among 10,000 waypoints, beside building the tables again.</summary>
internal static class ClosureSuite
{
    private const int Closures = 100;

    public static void Run()
    {
        var roadmap = RoadmapFamilies.Grid(100, chargers: 50);
        var router = Router.Create(roadmap);
        var planner = new Planner(roadmap).WithTables();
        var table = new MarkdownTable("Of", "Table build", "Closure, median", "Closure, mean", "Closure, slowest");
        Measure("one router", Builds.Time(roadmap), closed => router.WithRoadmap(closed));
        Measure(
            "a planner: two routers and 50 chargers",
            Timing.Median(() => new Planner(roadmap).WithTables()),
            closed => planner.WithRoadmap(closed));

        void Measure(string name, double build, Action<Roadmap> update)
        {
            // Each closed arc is the first of some best chain, so each closure changes something.
            Timing.WarmUp(arc => update(Family.Closing(roadmap, arc)));
            var times = Family.Pairs(roadmap, Closures)
                .Select(pair => Family.Closing(roadmap, router.FindChain(pair.From, pair.To)!.Arcs[0]))
                .Select(closed => Timing.Once(() => update(closed)))
                .Order().ToArray();
            table.Add(
                name,
                Timing.Format(build),
                Builds.Against(build, times[Closures / 2]),
                Builds.Against(build, times.Average()),
                Builds.Against(build, times[^1]));
        }
    }
}
