using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Peers;

namespace RobotPlanner.Formats.Tests.Peers;

/// <summary>Holds the importers to real files of other projects, and to counts that were taken without them.</summary>
public partial class PublicMapTests
{
    [SkippableTheory]
    [InlineData("nav2/")]
    [InlineData("rmf/")]
    [InlineData("tmap2/")]
    [InlineData("lif/")]
    public void Every_file_imports_with_its_counts_and_plans(string folder)
    {
        var rows = File.ReadLines(Shared("SOURCES.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[0].StartsWith(folder, StringComparison.Ordinal)).ToList();

        Assert.Equal(Directory.GetFiles(Shared(folder)).Length, rows.Count);
        Assert.All(rows, row =>
        {
            var graphs = GraphCounts().Matches(row[7]);
            if (graphs.Count == 0)
            {
                AssertCountsAndPlans(Import(row[0]), Number(row[5]), Number(row[6]));
            }

            foreach (var graph in graphs.Select(
                match => match.Groups.Values.Skip(1).Select(g => Number(g.Value)).ToArray()))
            {
                var roadmap = Import(row[0], graph[0]);
                AssertCountsAndPlans(roadmap, graph[1], graph[2]);
                Assert.Equal(graph[3], roadmap.Chargers.Length);
            }
        });
    }

    [SkippableTheory]
    [InlineData("rmf/office.building.yaml", "rmf/zooskin_nav.yaml")]
    [InlineData("rmf/thales_tb3.building.yaml", "rmf/thales_tb3_nav.yaml")]
    public void A_building_gives_the_coordinates_of_its_navigation_graph(string building, string graph)
    {
        var (ours, theirs) = (Import(building), Import(graph));

        Assert.Equal(theirs.Ids(), ours.Ids());
        Assert.Equal(theirs.Ends(), ours.Ends());
        Assert.All(
            ours.Waypoints.Zip(theirs.Waypoints),
            pair => Assert.InRange(pair.First.Position!.Value.DistanceTo(pair.Second.Position!.Value), 0, 1e-6));
    }

    // The hotel has two lifts with three stops each, and the clinic two with two.
    [SkippableTheory]
    [InlineData("rmf/hotel.building.yaml", 0, 12)]
    [InlineData("rmf/hotel.building.yaml", 2, 12)]
    [InlineData("rmf/clinic.building.yaml", 0, 4)]
    [InlineData("rmf/clinic.building.yaml", 1, 4)]
    public void Lifts_join_all_floors(string file, int graph, int liftArcs)
    {
        var roadmap = Import(file, graph);
        var planner = new Planner(roadmap);

        Assert.Equal(liftArcs, roadmap.Arcs.Count(arc => ChangesFloor(roadmap, arc)));
        Assert.All(
            roadmap.Ids(), goal => Assert.Equal(PlanStatus.Ok, planner.Plan(new(roadmap.Ids()[0], goal)).Status));
    }

    [SkippableFact]
    public void A_Nav2_graph_survives_the_way_there_and_back() => Assert.All(Directory.GetFiles(Shared("nav2")), file =>
    {
        var (before, after) = (File.ReadAllText(file), Nav2WriterTests.Export(Import(file)));
        var (nodes, edges) = Nav2WriterTests.Features(after);

        Assert.Equal(Graph(before), Graph(after));
        Assert.Distinct(nodes.Concat(edges).Select(item => item.GetProperty("id").GetUInt16()));
        Assert.Subset(Numbers(nodes.Concat(edges)), Numbers(Nav2WriterTests.Features(before).Edges));
    });

    private static HashSet<int> Numbers(IEnumerable<JsonElement> items) =>
        [.. items.Select(item => item.GetProperty("id").GetInt32())];

    /// <summary>
    /// A line for each node with its place and for each edge with its ends, read without the importer.
    /// </summary>
    private static IEnumerable<string> Graph(string text) =>
        JsonElement.Parse(text).GetProperty("features").EnumerateArray().Select(feature =>
        {
            var (properties, geometry) = (feature.GetProperty("properties"), feature.GetProperty("geometry"));
            return properties.TryGetProperty("startid", out var start)
                ? $"{start} to {properties.GetProperty("endid")}"
                : $"{properties.GetProperty("id")} at {geometry.GetProperty("coordinates")[0].GetDouble() + 0.0}, "
                    + $"{geometry.GetProperty("coordinates")[1].GetDouble() + 0.0}";
        }).Order(StringComparer.Ordinal);

    private static void AssertCountsAndPlans(Roadmap roadmap, int waypoints, int arcs)
    {
        // The counts leave out the arcs that Open-RMF's lifts imply.
        var implied = RoadmapDraft.OriginOf(roadmap) == "rmf_building"
            ? roadmap.Arcs.Count(arc => ChangesFloor(roadmap, arc))
            : 0;
        var (first, ids) = (roadmap.Arcs.First(arc => arc.IsDrivable), roadmap.Ids());

        Assert.Equal((waypoints, arcs), (roadmap.Waypoints.Length, roadmap.Arcs.Length - implied));
        Assert.Equal(PlanStatus.Ok, new Planner(roadmap).Plan(new(ids[first.From], ids[first.To])).Status);
    }

    private static bool ChangesFloor(Roadmap roadmap, Arc arc) =>
        roadmap.Waypoints[arc.From].Floor != roadmap.Waypoints[arc.To].Floor;

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string Shared(string name) => TestFiles.Shared(Path.Combine("peer-roadmaps", name));

    private static Roadmap Import(string file, int? graph = null) =>
        Importer.Load(Shared(file), new ImportOptions { Graph = graph }).Reloaded();

    [GeneratedRegex(@"graph (\d+): (\d+) nodes, (\d+) arcs, (\d+) chargers")]
    private static partial Regex GraphCounts();
}
