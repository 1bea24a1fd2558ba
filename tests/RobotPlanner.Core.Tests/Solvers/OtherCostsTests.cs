using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Tests.Solvers;

/// <summary>Recovered energy, time, and costs that are no objective.</summary>
public class OtherCostsTests
{
    [Theory]
    [InlineData(EnergyStyle.Continuous, 1)]
    [InlineData(EnergyStyle.Tied, 1)]
    [InlineData(EnergyStyle.Tied, 1000)]
    public void With_negative_arcs_every_solver_and_mode_gives_the_chain_of_brute_force(EnergyStyle style, int slope)
    {
        var random = new Random(11);
        for (var round = 0; round < 100; round++)
        {
            var roadmap = OnHills(RandomRoadmaps.Create(random, 7, random.Next(28), style), random, slope);
            AssertBruteForce(roadmap, (Objective)(round % 2));
        }
    }

    [Fact]
    public void Negative_arcs_work_beside_huge_ones()
    {
        var roadmap = Signed((0, 1, 1e15), (1, 2, -0.002), (1, 3, -0.001), (3, 2, -0.001000001), (2, 1, 0.002000001));

        Assert.True(Router.OnDemand(roadmap).Graph.Scale.IsWide);
        AssertBruteForce(roadmap, Objective.Expected);
    }

    [Theory]
    [InlineData(0.1, 0.7, -0.8)]
    [InlineData(1e6 / 3, 1e6 / 3, -2e6 / 3)]
    [InlineData(100, 100, -200.0000000003)]
    [InlineData(1e-200, 1e-200, -3e-200)]
    [InlineData(5e14, 5e14, -1e15)]
    public void A_cycle_that_gains_only_by_rounding_is_never_driven(double first, double second, double third) =>
        AssertBruteForce(Signed((0, 1, first), (1, 2, second), (2, 0, third), (2, 3, 1e-3)), Objective.Expected);

    [Fact]
    public void The_fast_solvers_match_search_on_a_hilly_grid()
    {
        var roadmap = OnHills(RoadmapFamilies.Grid(20), new Random(12), slope: 5);
        var routers = Routers.Fast(roadmap);

        Assert.Contains(roadmap.Arcs, arc => arc.Energy.WorstCase < 0);
        Routers.AssertSameChains(routers);
        Assert.Empty(OptimalityVerifier.Verify(routers[0], new Workers()));
    }

    [Fact]
    public void Time_and_other_costs_give_the_chains_that_equal_energies_would()
    {
        var random = new Random(13);
        var model = RandomRoadmaps.Create(random, 40, 150, EnergyStyle.Tied);
        var roadmap = model.WithArcs(
            [.. model.Arcs.Select(arc => arc with { Time = arc.Energy, Energy = RandomRoadmaps.Energy(random) })]);
        var other = Router.Create(roadmap).WithCost((map, arc) => map.ArcTime(arc)!.Value.Score(map.Heights));
        var expected = Router.Create(model);
        foreach (var router in Routers.All(roadmap, Objective.Time).Append(other))
        {
            Assert.Empty(OptimalityVerifier.Verify(router, new Workers()));
            Assert.All(Routers.Pairs(roadmap), pair => Assert.Equal(
                expected.FindChain(pair.From, pair.To)?.Arcs.ToArray(),
                router.FindChain(pair.From, pair.To)?.Arcs.ToArray()));
        }
    }

    private static void AssertBruteForce(Roadmap roadmap, Objective objective)
    {
        var routers = Routers.All(roadmap, objective);
        Assert.All(routers, router => Assert.Empty(OptimalityVerifier.Verify(router, new Workers())));
        foreach (var (from, to) in Routers.Pairs(roadmap))
        {
            var expected = Routers.ByBruteForce(roadmap, from, to, objective);
            Assert.All(routers, router => Routers.AssertSameChain(expected, router.FindChain(from, to)));
        }
    }

    /// <summary>Adds each arc's rise to its energy. No cycle changes, so those of no energy stay so.</summary>
    private static Roadmap OnHills(Roadmap roadmap, Random random, int slope)
    {
        var heights = roadmap.Waypoints.Select(_ => slope * random.Next(8)).ToArray();
        return roadmap.WithArcs(
        [
            .. roadmap.Arcs.Select(arc =>
                arc with { Energy = arc.Energy + Exact(heights[arc.To] - heights[arc.From]) }),
        ]);
    }

    private static Roadmap Signed(params (int From, int To, double Energy)[] arcs) =>
        Routers.Joining(arcs.Select(arc => new Arc(arc.From, arc.To, Exact(arc.Energy))));

    private static FuzzyEnergy Exact(double value) => FuzzyEnergy.FromShape(Trapezoid.CreateSigned(value));
}
