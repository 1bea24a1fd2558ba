using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Tests.Solvers;

public class SolverAgreementTests
{
    public static TheoryData<EnergyStyle> Styles => [.. Enum.GetValues<EnergyStyle>()];

    [Theory]
    [MemberData(nameof(Styles))]
    public void Every_solver_and_mode_gives_the_chain_of_brute_force(EnergyStyle style)
    {
        var random = new Random(1);
        for (var round = 0; round < 150; round++)
        {
            var count = random.Next(1, 9);
            var roadmap = RandomRoadmaps.Create(random, count, random.Next(4 * count), style);
            var objective = (Objective)(round % 2);
            var routers = Routers.All(roadmap, objective);
            foreach (var (from, to) in Routers.Pairs(roadmap))
            {
                var expected = Routers.ByBruteForce(roadmap, from, to, objective);
                Assert.All(routers, router => Routers.AssertSameChain(expected, router.FindChain(from, to)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void All_match_the_reference_at_sizes_around_the_vector_and_tile_widths(EnergyStyle style)
    {
        var random = new Random(2);
        foreach (var count in new[] { 9, 15, 17, 31, 33, 63, 64, 65, 101 })
        {
            Routers.AssertSameChains(
                Routers.All(RandomRoadmaps.Create(random, count, random.Next(count, 5 * count), style)));
        }
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void The_fast_solvers_match_search_on_every_shape(EnergyStyle style)
    {
        var random = new Random(3);
        Roadmap[] shapes =
        [
            RoadmapFamilies.Grid(19).Shuffled(),
            RoadmapFamilies.Warehouse(15),
            RoadmapFamilies.Geometric(333),
            RoadmapFamilies.Dense(67),
            RoadmapFamilies.Tangle(193),
            RandomRoadmaps.Create(random, 257, 300),
            Routers.Crisp([.. Enumerable.Range(0, 200).Select(i => (i, (i + 1) % 200, 1.0))]),
            Routers.Crisp([.. Enumerable.Range(1, 200).Select(i => (random.Next(i), i, 1.0))]),
        ];
        foreach (var roadmap in shapes.Select(shape => shape.Repriced(random, style)))
        {
            var sparse = Routers.Tables(roadmap, Solver.Sparse);
            Routers.AssertSameChains(Router.OnDemand(roadmap), sparse, Routers.Tables(roadmap, Solver.FloydWarshall));
            Assert.Empty(OptimalityVerifier.Verify(sparse, new Workers()));
        }
    }

    [Fact]
    public void A_search_stays_exact_in_a_region_of_tiny_energies()
    {
        // The region fits one bucket, so the search has to narrow its buckets midway.
        var grid = RoadmapFamilies.Grid(45);
        var roadmap = grid.WithArcs([.. grid.Arcs.Select(arc => arc.From >= 700 ? arc : arc with
        {
            Energy = FuzzyEnergy.Crisp(1e-4 * Math.Pow(arc.Energy.LikelyRange.Low / 10, 4)),
        })]);
        Routers.AssertSameChains(Routers.Tables(roadmap, Solver.Sparse), Router.OnDemand(roadmap));
    }

    [Theory]
    [InlineData(255, EnergyStyle.Continuous)]
    [InlineData(256, EnergyStyle.Continuous)]
    [InlineData(300, EnergyStyle.Tied)]
    [InlineData(300, EnergyStyle.WideRange)]
    [InlineData(66_000, EnergyStyle.Continuous)]
    public void All_match_the_reference_with_a_waypoint_of_many_arcs(int slots, EnergyStyle style)
    {
        // The hub reaches 1 by its last arc alone, and cannot reach 69 at all.
        var random = new Random(slots);
        var spokes = Enumerable.Range(1, slots).Select(i => new Arc(0, i == slots ? 1 : random.Next(2, 69), default));
        var rest = Enumerable.Range(0, 200)
            .Select(i => new Arc(1 + (i % 69), i % 5 == 0 ? 0 : random.Next(2, 69), default));
        var routers = Routers.All(Routers.Joining(spokes.Concat(rest)).Repriced(random, style));

        Routers.AssertSameChains(routers);
        Assert.All(routers, router => Assert.Equal([slots - 1], router.FindChain(0, 1)!.Arcs.ToArray()));
        Assert.All(routers, router => Assert.Null(router.FindChain(0, 69)));
    }

    [Fact]
    public void Several_blocks_of_hubs_match_search()
    {
        var roadmap = RoadmapFamilies.Dense(259);
        Routers.AssertSameChains(
            Router.OnDemand(roadmap),
            Routers.Tables(roadmap, Solver.Sparse),
            Routers.Tables(roadmap, Solver.FloydWarshall));
    }

    [Theory]
    [InlineData(Solver.Sparse, 30)]
    [InlineData(Solver.FloydWarshall, 19)]
    public void The_number_of_threads_changes_no_chain(Solver solver, int side)
    {
        var roadmap = RoadmapFamilies.Grid(side).Repriced(new Random(4), EnergyStyle.Tied);
        Routers.AssertSameChains(
            [.. new[] { 1, 2, 7 }.Select(threads => Routers.Tables(roadmap, solver, threads: threads))]);
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(Arc.MaxEnergy)]
    public void A_huge_energy_does_not_blur_tiny_ones_before_or_after_it(double huge)
    {
        var roadmap = Routers.Crisp(
            (0, 2, 0.002000001), (0, 1, 0.001), (1, 2, 0.001), (2, 3, huge), (3, 4, 0.001000001), (3, 4, 0.001));
        Assert.All(Routers.All(roadmap), router => Assert.Equal([1, 2, 3, 5], router.FindChain(0, 4)!.Arcs.ToArray()));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-9)]
    [InlineData(1e14)]
    public void The_unit_of_energy_changes_no_chain(double unit)
    {
        var roadmap = Routers.Crisp((0, 2, 2.000001 * unit), (0, 1, unit), (1, 2, unit));
        Assert.All(Routers.All(roadmap), router => Assert.Equal([1, 2], router.FindChain(0, 2)!.Arcs.ToArray()));
    }

    [Fact]
    public void Decimals_that_tie_on_paper_go_to_fewer_arcs()
    {
        // In doubles, 0.1 + 0.7 is below 0.8.
        var roadmap = Routers.Crisp((0, 1, 0.1), (1, 2, 0.7), (0, 2, 0.8));
        Assert.All(Routers.All(roadmap), router => Assert.Equal([2], router.FindChain(0, 2)!.Arcs.ToArray()));
    }
}
