using System.Globalization;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Core.Tests.Solvers;

/// <summary>Answers from SciPy, and from Ma, Hu and Zhou 2022 (doi 10.1007/s40747-022-00825-3, CC BY 4.0).</summary>
public class PublishedCasesTests
{
    [SkippableFact]
    public void Every_solver_matches_SciPy_on_every_pair_of_the_warehouse()
    {
        var roadmap = RoadmapFile.Load(TestFiles.Shared("cases/warehouse.yaml")).Value!;
        var expected = Rows("warehouse.expected.csv", ',').ToDictionary(row => (row[0], row[1]));
        foreach (var router in Routers.All(roadmap))
        {
            var found = 0;
            foreach (var (from, to) in Routers.Pairs(roadmap))
            {
                if (from != to && router.FindChain(from, to) is { } chain)
                {
                    var row = expected[(roadmap.Waypoints[from].Id, roadmap.Waypoints[to].Id)];
                    Assert.Equal(Number(row[2]), chain.Energy.Score(roadmap.Heights), tolerance: 1e-7);
                    Assert.Equal(row[3], roadmap.Waypoints[router.FindPredecessor(from, to)!.Value].Id);
                    found++;
                }
            }

            Assert.Equal(expected.Count, found);
        }
    }

    [SkippableTheory]
    [InlineData("ma2022_example1_edges.tsv", "ma2022_example1_paths.tsv", 3, true, 28)]
    [InlineData("ma2022_example2_arcs.tsv", "ma2022_example2_pareto_paths.tsv", 4, false, 8)]
    [InlineData("ma2022_example2_arcs.tsv", "ma2022_example2_pareto_paths.tsv", 7, false, 8)]
    public void Every_solver_reproduces_the_published_path_sums(
        string network, string sums, int column, bool twoWay, int count)
    {
        var arcs = Rows(network, '\t')
            .Select(row => new Arc((int)Number(row[0]), (int)Number(row[1]), Triangle(row, column))).ToList();
        arcs.AddRange([.. arcs.Where(_ => twoWay).Select(arc => arc with { From = arc.To, To = arc.From })]);
        var paths = Rows(sums, '\t');
        Assert.Equal(count, paths.Length);
        foreach (var row in paths)
        {
            // With every other arc closed, the published path is the best one.
            var stops = row[0].Split('-').Select(stop => (int)Number(stop)).ToArray();
            var legs = stops.Zip(stops.Skip(1)).ToHashSet();
            var roadmap = Routers.Joining(
                arcs.Select(arc => arc with { IsClosed = !legs.Contains((arc.From, arc.To)) }));
            Assert.All(Routers.All(roadmap), router =>
                Assert.Equal(Triangle(row, column - 1), router.FindChain(stops[0], stops[^1])!.Energy));
        }
    }

    private static string[][] Rows(string name, char separator) =>
        [.. File.ReadLines(TestFiles.Shared($"cases/{name}")).Skip(1).Select(line => line.Split(separator))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static FuzzyEnergy Triangle(string[] row, int column) =>
        FuzzyEnergy.FromShape(Trapezoid.Create([.. row.Skip(column).Take(3).Select(Number)]));
}
