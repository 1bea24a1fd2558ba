using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Reference;

namespace RobotPlanner.Core.Tests.Solvers;

public class FuzzyFloydWarshallTests
{
    [Fact]
    public void Its_matrices_hold_the_energy_and_the_predecessor_of_brute_force()
    {
        var roadmap = RandomRoadmaps.Create(new Random(8), 8, 22);
        var reference = new FuzzyFloydWarshall(Router.OnDemand(roadmap).Graph);
        foreach (var (from, to) in Routers.Pairs(roadmap))
        {
            var expected = Routers.ByBruteForce(roadmap, from, to, default);
            AssertClose(expected?.Energy, reference.Distances[from, to]);
            Assert.Equal(
                expected is { Arcs: [.., var last] } ? roadmap.Arcs[last].From : null,
                reference.Predecessors[from, to]);
        }
    }

    [Theory]
    [InlineData(Objective.Expected)]
    [InlineData(Objective.WorstCase)]
    public void The_tiled_kernel_is_held_to_it_across_several_tiles(Objective objective)
    {
        var roadmap = RandomRoadmaps.Create(new Random(9), 131, 500);
        var kernel = Routers.Tables(roadmap, Solver.FloydWarshall, objective);
        var reference = new FuzzyFloydWarshall(kernel.Graph);
        foreach (var (from, to) in Routers.Pairs(roadmap))
        {
            AssertClose(reference.Distances[from, to], kernel.FindChain(from, to)?.Energy);
            Assert.Equal(reference.Predecessors[from, to], kernel.FindPredecessor(from, to));
        }
    }

    private static void AssertClose(FuzzyEnergy? expected, FuzzyEnergy? actual) =>
        Assert.Equal(Numbers(expected), Numbers(actual), (left, right) => Math.Abs(left - right) < 1e-12);

    private static double[] Numbers(FuzzyEnergy? energy) =>
        energy is { } known ? [.. known.Lower.ToArray(), .. known.Upper.ToArray()] : [];
}
