using RobotPlanner.Core.Solvers;
using RobotPlanner.Formats;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Grids too large for tables: loading their files, and queries on demand.</summary>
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

        table = new MarkdownTable("Waypoints", "Boost", "Plain search", "With landmarks", "Preparing landmarks");
        foreach (var size in new[] { 90_000, 1_000_000 })
        {
            var roadmap = Family.Grid.Make(size);
            var pairs = Family.Pairs(roadmap, 50);
            var boost = BoostPeer.Queries(roadmap, pairs);
            table.Add(
                size,
                Timing.Format(boost),
                Builds.Against(boost, QuerySuite.Time(Router.OnDemand(roadmap), pairs)),
                Builds.Against(boost, QuerySuite.Time(Router.Create(roadmap), pairs)),
                Timing.Format(Builds.Time(roadmap)));
        }
    }
}
