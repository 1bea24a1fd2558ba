using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Tests.Solvers;

public class HierarchyTests
{
    public static TheoryData<EnergyStyle> Styles => [.. Enum.GetValues<EnergyStyle>()];

    [Theory]
    [MemberData(nameof(Styles))]
    public void Past_the_limit_it_gives_the_chains_of_plain_search(EnergyStyle style)
    {
        var random = new Random(10);
        foreach (var roadmap in Shapes(random).Select(shape => shape.Repriced(random, style)))
        {
            var router = Routers.Indexed(roadmap);

            Assert.EndsWith("from a contraction hierarchy", router.Reason, StringComparison.Ordinal);
            AssertLikePlainSearch(router, random, queries: 300);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(30)]
    [InlineData(300)]
    public void No_tie_is_missed_however_rare_ties_are(int prices)
    {
        var random = new Random(prices);
        for (var round = 0; round < 12; round++)
        {
            var shape = round % 2 == 0
                ? RoadmapFamilies.Grid(8).Shuffled(round)
                : RandomRoadmaps.Create(random, 64, 200);
            var roadmap = shape.WithArcs(
                [.. shape.Arcs.Select(arc => arc with { Energy = FuzzyEnergy.Crisp(random.Next(prices)) })]);
            var router = Routers.Indexed(roadmap);
            var matrix = Routers.Tables(roadmap, Solver.FloydWarshall);

            Assert.NotNull(router.Hierarchy);
            Assert.DoesNotContain(Routers.Pairs(roadmap), pair =>
                !Arcs(matrix, pair).SequenceEqual(Arcs(router, pair)));
        }

        static IEnumerable<int> Arcs(Router router, (int From, int To) pair) =>
            router.FindChain(pair.From, pair.To)?.Arcs ?? [-1];
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void Updates_give_the_shortcuts_of_a_full_customization_and_leave_older_routers_alone(EnergyStyle style)
    {
        var random = new Random(11);
        foreach (var shape in Shapes(random))
        {
            var first = Routers.Indexed(shape.Repriced(random, style));
            var router = first;
            foreach (var changes in new[] { 1, 1, 1, 2, 2, 5, 1, 20, 1, 2000, 1 })
            {
                var arcs = router.Roadmap.Arcs.ToBuilder();
                foreach (var arc in random.GetItems([.. Enumerable.Range(0, arcs.Count)], changes))
                {
                    arcs[arc] = random.Next(2) == 0
                        ? arcs[arc] with { IsClosed = !arcs[arc].IsClosed }
                        : arcs[arc] with { Energy = RandomRoadmaps.Energy(random, style) };
                }

                router = router.WithRoadmap(shape.WithArcs(arcs.ToImmutable()));
                Assert.Same(first.Topology, router.Topology);
                AssertFullyCustomized(router.Hierarchy!);
            }

            AssertLikePlainSearch(router, random, queries: 50);
            AssertLikePlainSearch(first, random, queries: 50);
        }
    }

    [Fact]
    public void A_closure_shares_most_shortcuts_with_the_router_before_it()
    {
        var grid = RoadmapFamilies.Grid(40);
        var before = Routers.Indexed(grid);
        var used = before.FindChain(0, 1599)!.Arcs[20];
        var after = before.WithRoadmap(
            grid.WithArcs(grid.Arcs.SetItem(used, grid.Arcs[used] with { IsClosed = true })));
        var old = ((Hierarchy<long>)before.Hierarchy!).Metric;
        var updated = ((Hierarchy<long>)after.Hierarchy!).Metric;

        Assert.DoesNotContain(used, after.FindChain(0, 1599)!.Arcs);
        Assert.InRange(Enumerable.Range(0, 1600).Count(rank => old.Row(rank) != updated.Row(rank)), 1, 160);
    }

    [Fact]
    public void A_roadmap_with_other_arcs_does_not_take_the_hierarchy_over()
    {
        var grid = RoadmapFamilies.Grid(12);
        Roadmap[] others =
        [
            grid.WithArcs(grid.Arcs.SetItem(0, grid.Arcs[0] with { To = 143 })),
            grid.WithArcs(grid.Arcs.RemoveAt(0)),
            RoadmapFamilies.Grid(11),
        ];
        Assert.All(others.Select(Routers.Indexed(grid).WithRoadmap), router =>
        {
            Assert.Null(router.Hierarchy);
            AssertLikePlainSearch(router, new Random(12), queries: 20);
        });
    }

    [Fact]
    public void It_keeps_within_any_memory_limit()
    {
        var grid = RoadmapFamilies.Grid(40);
        var routers = new List<Router>();
        for (var limit = 2_000_000; limit > 200_000; limit = limit * 4 / 5)
        {
            routers.Add(Router.Create(grid, options: new() { TableMemoryLimit = limit }));
            Assert.InRange(routers[^1].Bytes, 0, limit);
            AssertLikePlainSearch(routers[^1], new Random(13), queries: 30);
        }

        Assert.NotNull(routers[0].Hierarchy);
        Assert.Null(routers[^1].Hierarchy);
    }

    [Fact]
    public void Objectives_and_other_costs_share_one_topology()
    {
        var grid = RoadmapFamilies.Grid(30);
        var expected = Router.Create(grid);
        var worstCase = Router.OnDemand(grid, Objective.WorstCase).WithTables(new(), expected, default);
        var other = expected.WithCost((map, arc) => map.Arcs[arc].Energy.WorstCase);

        Assert.All([worstCase, other], router => Assert.Same(expected.Topology, router.Topology));
        Assert.NotNull(other.Hierarchy);
        Routers.AssertSameChains(worstCase, other);
    }

    [Fact]
    public void Separators_keep_a_long_loop_and_a_shuffled_grid_shallow()
    {
        // Halving gives a loop one more level for each halving, and a grid of side k a height of 3k at most.
        Assert.InRange(Routers.Indexed(RoadmapFamilies.Tangle(2048, lanesPerWaypoint: 1)).Topology!.Height, 11, 22);
        Assert.InRange(Routers.Indexed(RoadmapFamilies.Grid(50).Shuffled()).Topology!.Height, 50, 150);
    }

    private static Roadmap[] Shapes(Random random) =>
    [
        RoadmapFamilies.Grid(30).Shuffled(),
        RoadmapFamilies.Geometric(900),
        RandomRoadmaps.Create(random, 800, 900),
        RandomRoadmaps.Create(random, 200, 700),
        Routers.Crisp([.. Enumerable.Range(0, 800).Select(i => (i, i + 1, 1.0))]),
    ];

    private static void AssertLikePlainSearch(Router router, Random random, int queries)
    {
        var plain = Router.OnDemand(router.Roadmap);
        var count = router.Roadmap.Waypoints.Length;
        for (var round = 0; round < queries; round++)
        {
            var (from, to) = (random.Next(count), random.Next(count));
            var chain = plain.FindChain(from, to);
            var exclusions = new Exclusions(
                [random.Next(count)], chain is { Arcs: [_, ..] arcs } ? random.GetItems(arcs.AsSpan(), 2) : []);
            Routers.AssertSameChain(chain, router.FindChain(from, to));
            Routers.AssertSameChain(plain.FindChain(from, to, exclusions), router.FindChain(from, to, exclusions));
        }
    }

    private static void AssertFullyCustomized(Hierarchy hierarchy)
    {
        if (hierarchy is Hierarchy<long> narrow)
        {
            AssertFullyCustomized(narrow.Metric);
        }
        else
        {
            AssertFullyCustomized(((Hierarchy<Int128>)hierarchy).Metric);
        }
    }

    private static void AssertFullyCustomized<T>(Metric<T> metric)
        where T : unmanaged, System.Numerics.INumber<T>
    {
        var full = new Metric<T>(metric.Topology, metric.Arcs, metric.Infinity, new Workers());
        Assert.DoesNotContain(
            Enumerable.Range(0, metric.Topology.Count), rank => !full.Row(rank).SequenceEqual(metric.Row(rank)));
    }
}
