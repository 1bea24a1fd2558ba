using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Benchmarks;

/// <summary>One query with its chain, on roadmaps too large for tables within the memory limit.</summary>
internal static class HierarchySuite
{
    // The hierarchy answers so many pairs for each one that is searched, to be timed for about as long.
    private const int PairsPerSearch = 30;

    public static void Run()
    {
        var grid = Family.Grid.Make(90_000);
        var even = grid.WithArcs([.. grid.Arcs.Select(arc => arc with { Energy = FuzzyEnergy.Crisp(1) })]);
        var table = StartTable();
        Measure(table, "grid", grid, searchPairs: 300);
        Measure(table, "grid, all energies equal", even, searchPairs: 100);
        foreach (var family in Family.Sparse[1..])
        {
            Measure(table, family.Name, family.Make(90_000), searchPairs: 100);
        }
    }

    public static void RunMillion()
    {
        var grid = Family.Grid.Make(1_000_000);
        var table = StartTable();
        Measure(table, "grid", grid, searchPairs: 60);
        Measure(table, "grid, with a limit of 4 GiB", grid, searchPairs: 60, new() { TableMemoryLimit = 4L << 30 });
    }

    private static MarkdownTable StartTable() => new(
        "Roadmap", "Waypoints", "Boost", "Plain search", "Hierarchy", "After a closure", "Preparation", "Memory");

    private static void Measure(
        MarkdownTable table, string name, Roadmap roadmap, int searchPairs, RouterOptions? options = null)
    {
        var pairs = Family.Pairs(roadmap, PairsPerSearch * searchPairs);
        Router router = null!;
        var preparation = Timing.Once(() => router = Router.Create(roadmap, options: options));
        var boost = BoostPeer.Queries(router, pairs[..searchPairs]);
        var updated = router.WithRoadmap(Family.Closing(roadmap, router.FindChain(0, pairs[0].To)?.Arcs[0] ?? 0));
        table.Add(
            name,
            roadmap.Waypoints.Length,
            Timing.Format(boost),
            Builds.Against(boost, QuerySuite.Time(Router.OnDemand(roadmap), pairs[..searchPairs])),
            Builds.Against(boost, QuerySuite.Time(router, pairs)),
            Builds.Against(boost, QuerySuite.Time(updated, pairs[..(pairs.Length / 5)])),
            $"{Timing.Format(preparation)} ({preparation / boost:0} of Boost's queries)",
            ByteSize.Format(router.Bytes));
    }
}
