using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Benchmarks;

/// <summary>Our side of the comparisons.</summary>
internal static class Builds
{
    /// <summary>The seconds from a loaded roadmap to tables.</summary>
    public static double Time(Roadmap roadmap, int threads = 0, Solver solver = Solver.Auto) =>
        Timing.Median(() => Router.Create(roadmap, options: new RouterOptions { Solver = solver, Threads = threads }));

    /// <summary>Our time, and how many times as fast as the peer's it is.</summary>
    public static string Against(double peer, double ours) => $"{Timing.Format(ours)} ({Timing.Ratio(peer, ours)})";

    public static string BytesAPair(Router router) =>
        $"{router.TableBytes / Math.Pow(router.Roadmap.Waypoints.Length, 2):0.000}";
}
