using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Benchmarks;

/// <summary>The Boost Graph Library, on one thread. Times are in seconds.</summary>
internal static class BoostPeer
{
    private static readonly Lazy<string> Program = new(() =>
    {
        var source = PeerJob.Source("boost_peer.cpp");
        var program = Machine.Artifact("boost_peer");
        if (File.GetLastWriteTimeUtc(program) < File.GetLastWriteTimeUtc(source))
        {
            Subprocess.Run("g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", source, "-o", program);
        }

        return program;
    });

    /// <summary>Dijkstra from every waypoint.</summary>
    public static double AllPairs(Roadmap roadmap) =>
        PeerJob.Run(Router.Create(roadmap), Family.Pairs(roadmap, PeerJob.CheckedPairs), Program.Value, "all-pairs");

    /// <summary>The mean of a Dijkstra that stops at the goal, and traces the path. It checks the router.</summary>
    public static double Queries(Router router, (int From, int To)[] pairs) =>
        PeerJob.Run(router, pairs, Program.Value, "queries");
}
