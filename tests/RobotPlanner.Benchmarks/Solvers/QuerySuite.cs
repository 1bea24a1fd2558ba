using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Benchmarks;

/// <summary>One query among 10,000 waypoints, with its chain and fuzzy total.</summary>
internal static class QuerySuite
{
    private const int TablePairs = 400_000;
    private const int SearchPairs = 2000;

    public static void Run()
    {
        var table = new MarkdownTable(
            "Roadmap", "Mean arcs", "Boost", "From tables", "Bytes allocated", "After a closure", "Plain search");
        foreach (var family in Family.Sparse)
        {
            var roadmap = family.Make(10_000);
            var tables = Router.Create(roadmap);
            var pairs = Family.Pairs(roadmap, TablePairs);
            var boost = BoostPeer.Queries(tables, pairs[..SearchPairs]);
            var arcs = 0L;
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var (from, to) in pairs)
            {
                arcs += tables.FindChain(from, to)?.Arcs.Length ?? 0;
            }

            var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            table.Add(
                family.Name,
                (int)(arcs / pairs.Length),
                Timing.Format(boost),
                Builds.Against(boost, Time(tables, pairs)),
                (int)(bytes / pairs.Length),
                Builds.Against(boost, Time(tables.WithRoadmap(Family.Closing(roadmap, 0)), pairs[..SearchPairs])),
                Builds.Against(boost, Time(Router.OnDemand(roadmap), pairs[..SearchPairs])));
        }
    }

    public static double Time(Router router, (int From, int To)[] pairs) =>
        Timing.PerColdCall(pairs, pair => router.FindChain(pair.From, pair.To));
}
