using System.Globalization;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Tests.Solvers;

public class PreparationTests
{
    [SkippableFact]
    public void The_runtime_s_variables_narrow_the_vectors()
    {
        var most = Environment.GetEnvironmentVariable("ROBOT_PLANNER_MAX_VECTOR_BITS");
        Skip.If(most is null, "Set only beside a variable that switches instructions off");
        Assert.InRange(Preparation.VectorBits, 64, int.Parse(most, CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_roadmap_with_poor_separators_falls_back_to_search()
    {
        var roadmap = RoadmapFamilies.Tangle(1500, lanesPerWaypoint: 12).Repriced(new Random(9), EnergyStyle.Tied);
        var router = Routers.Tables(roadmap, Solver.Sparse);

        Assert.Contains("searched from every goal", router.Reason, StringComparison.Ordinal);
        Routers.AssertSameChains(Routers.Tables(roadmap, Solver.FloydWarshall), router);
    }

    [Fact]
    public void A_shuffled_grid_does_not_fall_back() =>
        Assert.DoesNotContain(
            "searched",
            Routers.Tables(RoadmapFamilies.Grid(50).Shuffled(), Solver.Sparse, threads: 2).Reason,
            StringComparison.Ordinal);

    [Fact]
    public void Rows_may_be_spread_over_many_arrays()
    {
        var router = Router.OnDemand(RoadmapFamilies.Grid(12));
        var preparation = new Preparation(router.Graph, new() { Solver = Solver.Sparse }, new()) { ChunkBytes = 1000 };
        var table = preparation.Run(null, null).Table!;
        Assert.Empty(OptimalityVerifier.Verify(router.Graph, table.ReadFirstArcs, new Workers()));
    }
}
