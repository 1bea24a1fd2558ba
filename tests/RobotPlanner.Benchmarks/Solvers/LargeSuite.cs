using RobotPlanner.Core.Solvers;
using RobotPlanner.Formats;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Loading large grids from their files, and planning once.</summary>
internal static class LargeSuite
{
    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var table = new MarkdownTable("Waypoints", "File", "Load", "First plan, corner to corner", "Peak memory");
        foreach (var size in new[] { 10_000, 40_000, 90_000 })
        {
            var file = folder.File("grid.yaml");
            RoadmapFile.Save(Family.Grid.Make(size), file);
            var (load, plan, peak) = FreshProcess.LoadAndPlan(file, "w0", $"w{size - 1}");
            var length = ByteSize.Format(new FileInfo(file).Length);
            table.Add(size, length, Timing.Format(load), Timing.Format(plan), ByteSize.Format((long)peak));
        }
    }
}
