using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Benchmarks;

/// <summary>SciPy's csgraph, with predecessors, on one thread. Times are in seconds.</summary>
internal static class SciPyPeer
{
    /// <summary>Dijkstra from every waypoint, scaled up from at most 500 evenly spread starts.</summary>
    public static double AllPairs(Roadmap roadmap) => Run(roadmap, "dijkstra");

    public static double FloydWarshall(Roadmap roadmap) => Run(roadmap, "floyd-warshall");

    private static double Run(Roadmap roadmap, string method)
    {
        var pairs = Family.Pairs(roadmap, PeerJob.CheckedPairs);
        return PeerJob.Run(Router.Create(roadmap), pairs, Subprocess.Python, PeerJob.Source("scipy_peer.py"), method);
    }
}
