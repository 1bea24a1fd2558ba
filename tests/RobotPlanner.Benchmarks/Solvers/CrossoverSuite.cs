using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>The two fast solvers around where one overtakes the other, and which of them <c>auto</c> takes.</summary>
internal static class CrossoverSuite
{
    public static void Run()
    {
        var table = new MarkdownTable("Roadmap", "Waypoints", "Arcs each", "floyd-warshall", "sparse", "auto", "Takes");
        foreach (var side in new[] { 8, 11, 16, 22, 32 })
        {
            Add("grid", RoadmapFamilies.Grid(side));
        }

        foreach (var size in new[] { 256, 1024, 2048 })
        {
            foreach (var lanes in new[] { 2, 4, 16 })
            {
                Add("random lanes", RoadmapFamilies.Tangle(size, lanes));
            }
        }

        void Add(string name, Roadmap roadmap) => table.Add(
            name,
            roadmap.Waypoints.Length,
            (int)Math.Round((double)roadmap.Arcs.Length / roadmap.Waypoints.Length),
            Timing.Format(Builds.Time(roadmap, solver: Solver.FloydWarshall)),
            Timing.Format(Builds.Time(roadmap, solver: Solver.Sparse)),
            Timing.Format(Builds.Time(roadmap)),
            Router.Create(roadmap).Solver!.Value.Name());
    }
}
