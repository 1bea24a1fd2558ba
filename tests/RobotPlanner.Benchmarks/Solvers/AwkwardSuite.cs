using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>Tables for roadmaps of 10,000 waypoints that a solver could stumble on.</summary>
internal static class AwkwardSuite
{
    public static void Run()
    {
        var grid = RoadmapFamilies.Grid(100);
        var one = FuzzyEnergy.Crisp(1);
        (string Name, Roadmap Roadmap)[] cases =
        [
            ("grid, listed in random order", grid.Shuffled()),
            ("grid, all energies equal", grid.WithArcs([.. grid.Arcs.Select(arc => arc with { Energy = one })])),
            ("grid, one arc in 100 costing 1e9", grid.WithArcs(
                [.. grid.Arcs.Select((arc, i) => i % 100 == 0 ? arc with { Energy = one.Scale(1e9) } : arc)])),
            ("grid, a waypoint of 1,000 arcs", grid.WithArcs(
                [.. grid.Arcs, .. Enumerable.Range(1, 1000)
                    .Select(i => new Arc(0, i * 7919 % 10_000, one.Scale(100)))])),
            ("one long loop", RoadmapFamilies.Tangle(10_000, lanesPerWaypoint: 1)),
            ("random lanes, no small separators", RoadmapFamilies.Tangle(10_000)),
        ];
        var table = new MarkdownTable("Roadmap", "Boost", "Ours", "One thread");
        foreach (var (name, roadmap) in cases)
        {
            var boost = BoostPeer.AllPairs(roadmap);
            var ours = Builds.Time(roadmap);
            var alone = Builds.Time(roadmap, threads: 1);
            table.Add(name, Timing.Format(boost), Builds.Against(boost, ours), Builds.Against(boost, alone));
        }
    }
}
