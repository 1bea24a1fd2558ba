using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Has the solvers compiled ahead of a process's first build, which that would otherwise take most of.
/// </summary>
internal static class WarmUp
{
    // Enough for each solver to start its threads.
    private const int Waypoints = 704;

    // Smaller files load before the compiling ends.
    private const long LeastFileBytes = 1 << 20;

    /// <summary>Builds tables for a ring on a spare processor, while the caller loads a file of this size.</summary>
    public static void StartBeside(long fileBytes)
    {
        if (fileBytes >= LeastFileBytes && Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true, Name = "Solver warm-up" }.Start();
        }
    }

    private static void Run()
    {
        foreach (var (solver, count) in new[] { (Solver.Sparse, Waypoints), (Solver.FloydWarshall, Waypoints / 2) })
        {
            var ring = new Roadmap(
                [.. Enumerable.Range(0, count).Select(i => new Waypoint($"{i}"))],
                [.. Enumerable.Range(0, count).Select(i => new Arc(i, (i + 1) % count, FuzzyEnergy.Crisp(1)))]);
            Router.Create(ring, options: new RouterOptions { Solver = solver });
        }
    }
}
