using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Benchmarks;

/// <summary>Floyd-Warshall on 1,000 waypoints with an arc between every pair, beside SciPy's.</summary>
internal static class DenseSuite
{
    private const int Size = 1000;

    public static void Run()
    {
        var roadmap = Family.Dense.Make(Size);
        var sciPy = SciPyPeer.FloydWarshall(roadmap);
        var table = new MarkdownTable(
            "SciPy's Floyd-Warshall", "Boost's Dijkstra", "Ours", "One thread", "First in a process", "Bytes a pair");
        table.Add(
            Timing.Format(sciPy),
            Timing.Format(BoostPeer.AllPairs(roadmap)),
            Builds.Against(sciPy, Builds.Time(roadmap, solver: Solver.FloydWarshall)),
            Builds.Against(sciPy, Builds.Time(roadmap, threads: 1, Solver.FloydWarshall)),
            Builds.Against(sciPy, FreshProcess.Build(Family.Dense, Size)),
            Builds.BytesAPair(Router.Create(roadmap)));
    }
}
