using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Tests.Solvers;

public class RouterTests
{
    public static TheoryData<Solver> Solvers => [.. Enum.GetValues<Solver>()];

    [Fact]
    public void A_start_that_is_the_goal_is_a_chain_of_no_arcs() =>
        Assert.All(Routers.All(Routers.Crisp((0, 1, 1), (1, 0, 1), (0, 0, 0))), router =>
        {
            Assert.Empty(router.FindChain(0, 0)!.Arcs);
            Assert.Equal(FuzzyEnergy.Zero, router.FindChain(0, 0)!.Energy);
            Assert.Null(router.FindPredecessor(0, 0));
        });

    [Fact]
    public void An_unreachable_goal_has_no_chain_energy_or_predecessor() =>
        Assert.All(Routers.All(Routers.Crisp((0, 1, 1))), router =>
        {
            Assert.Null(router.FindChain(1, 0));
            Assert.False(router.TryGetEnergy(1, 0, out _));
            Assert.Null(router.FindPredecessor(1, 0));
        });

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0, 2)]
    public void An_index_that_names_no_waypoint_is_refused(int from, int to) =>
        Assert.All(Routers.All(Routers.Crisp((0, 1, 1))), router =>
            Assert.Throws<ArgumentOutOfRangeException>(() => router.FindChain(from, to)));

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_roadmap_may_have_no_waypoints(Solver solver) =>
        Assert.Equal(0, Routers.Tables(new Roadmap([], []), solver).TableBytes);

    [Fact]
    public void Tables_are_built_up_to_the_memory_limit_and_not_past_it()
    {
        var roadmap = RoadmapFamilies.Grid(16);
        var within = Router.Create(roadmap, options: new() { TableMemoryLimit = 256 * 256 });
        var past = Router.Create(roadmap, options: new() { TableMemoryLimit = (256 * 256) - 1 });

        Assert.Equal((RouterMode.Tables, Solver.Sparse, 256 * 256), (within.Mode, within.Solver, within.TableBytes));
        Assert.Equal((RouterMode.OnDemand, null, 0), (past.Mode, past.Solver, past.TableBytes));
        Assert.Contains("needs 64 KiB for tables, over the limit", past.Reason, StringComparison.Ordinal);
        Routers.AssertSameChains(within, past);
    }

    [Theory]
    [InlineData(Solver.FloydWarshall)]
    [InlineData(Solver.LabelCorrecting)]
    public void A_solver_s_matrix_counts_towards_the_limit(Solver solver)
    {
        var options = new RouterOptions { Solver = solver, TableMemoryLimit = 4 * 256 * 256 };
        Assert.Equal(RouterMode.OnDemand, Router.Create(RoadmapFamilies.Grid(16), options: options).Mode);
    }

    [Fact]
    public void Auto_takes_Floyd_Warshall_for_dense_roadmaps_and_sparse_for_others()
    {
        Assert.Equal(Solver.FloydWarshall, Router.Create(RoadmapFamilies.Dense(200)).Solver);
        Assert.Equal(Solver.Sparse, Router.Create(RoadmapFamilies.Grid(30)).Solver);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Progress_rises_to_one(Solver solver)
    {
        var reports = new List<double>();
        Router.Create(
            RoadmapFamilies.Grid(9), options: new() { Solver = solver, Progress = new Listener(reports.Add) });

        Assert.True(reports.Count > 1);
        Assert.Equal(reports.Distinct().Order(), reports);
        Assert.Equal(1, reports[^1]);
    }

    [Theory]
    [InlineData(Solver.LabelCorrecting)]
    [InlineData(Solver.FloydWarshall)]
    [InlineData(Solver.Sparse)]
    public void A_build_can_be_cancelled_midway(Solver solver)
    {
        using var source = new CancellationTokenSource();
        var options = new RouterOptions { Solver = solver, Progress = new Listener(_ => source.Cancel()) };
        Assert.Throws<OperationCanceledException>(() =>
            Router.Create(RoadmapFamilies.Grid(27), default, options, source.Token));
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new RouterOptions { Threads = -1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new RouterOptions { TableMemoryLimit = -1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new RouterOptions { Solver = (Solver)9 });
    }

    [Fact]
    public void A_query_allocates_only_its_result()
    {
        var router = Router.Create(RoadmapFamilies.Grid(20));
        var arcs = router.FindChain(0, 399)!.Arcs.Length;
        router.TryGetEnergy(0, 399, out _);

        var before = GC.GetAllocatedBytesForCurrentThread();
        router.TryGetEnergy(0, 399, out _);
        var between = GC.GetAllocatedBytesForCurrentThread();
        router.FindChain(0, 399);
        var after = GC.GetAllocatedBytesForCurrentThread();

        // An array of the arcs, and an object with a reference and eight numbers.
        Assert.Equal(before, between);
        Assert.InRange(after - between, 4 * arcs, 24 + (4 * arcs) + 4 + 16 + 8 + 64);
    }

    [Fact]
    public void Threads_can_share_a_router_that_searches()
    {
        var roadmap = RoadmapFamilies.Grid(20);
        var tables = Router.Create(roadmap);
        var searching = Router.OnDemand(roadmap);
        Parallel.For(0, 2000, new ParallelOptions { MaxDegreeOfParallelism = 8 }, i =>
            Routers.AssertSameChain(tables.FindChain(i % 400, i / 5), searching.FindChain(i % 400, i / 5)));
    }

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
