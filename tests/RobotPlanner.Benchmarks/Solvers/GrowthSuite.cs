using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>All pairs for every family from 100 waypoints up, as a table and a plot.</summary>
internal static class GrowthSuite
{
    private static readonly string[] Names = ["Ours", "Ours on one thread", "Boost", "SciPy", "QuikGraph"];

    public static void Run()
    {
        // The smallest roadmaps are done before the runtime would have optimised QuikGraph's code.
        QuikGraphPeer.AllPairs(Family.Grid.Make(3600));

        var table = new MarkdownTable(["Roadmap", "Waypoints", .. Names]);
        var lines = new List<string> { "family,waypoints,who,seconds" };
        foreach (var family in Family.All)
        {
            int[] sizes = family == Family.Dense ? [100, 300, 1000] : [100, 400, 1024, 3600, 10_000];
            foreach (var size in sizes)
            {
                var roadmap = family.Make(size);
                double[] times =
                [
                    Builds.Time(roadmap),
                    Builds.Time(roadmap, threads: 1),
                    BoostPeer.AllPairs(roadmap),
                    family == Family.Dense ? SciPyPeer.FloydWarshall(roadmap) : SciPyPeer.AllPairs(roadmap),
                    QuikGraphPeer.AllPairs(roadmap),
                ];
                table.Add([family.Name, size, .. times.Select(Timing.Format)]);
                lines.AddRange(Names.Zip(times, (who, seconds) => $"{family.Name},{size},{who},{seconds}"));
            }
        }

        var csv = Machine.Artifact("growth.csv");
        var picture = Machine.Artifact("growth.png");
        File.WriteAllLines(csv, lines);
        var plotter = TestFiles.InRepository("tests/RobotPlanner.Benchmarks/Solvers/plot_growth.py");
        Subprocess.Run(Subprocess.Python, plotter, csv, picture);
        Console.WriteLine($"\nPlot: {picture}");
    }
}
