using System.Text.Json;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Peers.Nav2;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class Nav2WriterTests
{
    private const string Yard = """
        waypoints:
          dock: {x: 0, y: 0, charger: true}
          0: {x: 1, y: 0}
          007: {x: 2, y: 0}
          70000: {x: 3, y: 0}
        arcs:
          - {from: dock, to: 0, id: 1, two_way: true, energy: [1, 2, 6]}
          - {from: 0, to: 007, id: 0, energy: 0}
          - {from: 007, to: 70000, energy: 4, metadata: META}
        """;

    /// <summary>The properties of the nodes and of the edges of a GeoJSON text.</summary>
    internal static (JsonElement[] Nodes, JsonElement[] Edges) Features(string text)
    {
        var features = JsonElement.Parse(text).GetProperty("features").EnumerateArray().ToLookup(
            feature => feature.GetProperty("geometry").GetProperty("type").ValueEquals("Point"),
            feature => feature.GetProperty("properties"));
        return ([.. features[true]], [.. features[false]]);
    }

    internal static string Export(Roadmap roadmap)
    {
        using var text = new StringWriter();
        Nav2Writer.Prepare(roadmap, "in").Value!.Write(text);
        return text.ToString();
    }

    [Fact]
    public void Every_edge_has_a_fixed_cost_above_zero()
    {
        var edges = Features(Export(Load(Yard))).Edges;

        Assert.Equal([2.75, 2.75, 1e-6, 4], edges.Select(edge => edge.GetProperty("cost").GetDouble()));
        Assert.All(edges, edge => Assert.False(edge.GetProperty("overridable").GetBoolean()));
    }

    [Fact]
    public void Ids_are_unique_fit_sixteen_bits_and_lead_back_to_ours()
    {
        var (nodes, edges) = Features(Export(Load(Yard)));

        Assert.Equal([2, 0, 3, 4, 1, 5, 6, 7], nodes.Concat(edges).Select(item => item.GetProperty("id").GetUInt16()));
        Assert.Equal("""{"roadmap_id":"dock","charger":true}""", nodes[0].GetProperty("metadata").ToString());
        Assert.Equal("""{"roadmap_id":"007"}""", nodes[2].GetProperty("metadata").ToString());
        Assert.Equal(
            ["2 0", "0 2", "0 3", "3 4"], edges.Select(e => $"{e.GetProperty("startid")} {e.GetProperty("endid")}"));
    }

    [Fact]
    public void A_graph_from_Nav2_keeps_large_ids_and_its_operations()
    {
        var roadmap = Import(Nav2.With("\"id\": 11", "\"id\": 100000")).Reloaded();
        var edge = Features(Export(roadmap)).Edges[1];

        Assert.Equal(100_000, edge.GetProperty("id").GetInt32());
        Assert.Equal("""{"speed_limit":50.0}""", edge.GetProperty("metadata").ToString());
        Assert.Equal("""{"horn":{"type":"beep","trigger":"ON_ENTER"}}""", edge.GetProperty("operations").ToString());
        Nav2Writer.Prepare(roadmap, "in").AssertWarns("above 65535");
    }

    [Theory]
    [InlineData("{a: null, b: {c: ~, d: 1}}", """{"b":{"d":1}}""")]
    [InlineData("{speed_limit: 50, aisle: 50}", """{"speed_limit":50.0,"aisle":50}""")]
    [InlineData("{a: [1, [2]], b: [1, x], c: 1e999}", """{"a":"[1,[2]]","b":[1,"x"],"c":"1e999"}""")]
    [InlineData("{penalty: '2.25', speed_limit: 0, abs_time_taken: 1e2}",
        """{"penalty":2.25,"speed_limit":0.0,"abs_time_taken":100.0}""")]
    [InlineData("wet", """{"value":"wet"}""")]
    public void Metadata_takes_a_shape_that_Nav2_loads(string metadata, string expected) => Assert.Equal(
        expected, Features(Export(Load(Yard.With("META", metadata)))).Edges[^1].GetProperty("metadata").ToString());

    [Fact]
    public void An_operation_without_a_trigger_is_left_out() => Assert.Equal(
        "[]", Features(Export(Load(Yard.With("META", "{nav2: {operations: [{type: x}]}}"))))
            .Edges[^1].GetProperty("operations").ToString());

    [Fact]
    public void An_Open_RMF_speed_limit_stays_in_metres_a_second() => Assert.Equal(
        """{"abs_speed_limit":0.5}""",
        Features(Export(Import(NavGraph.With("lift: north", "a: b")).Reloaded())).Edges[0].GetProperty("metadata")
            .ToString());

    [Fact]
    public void Closed_arcs_and_unplaced_waypoints_are_left_out_with_a_warning()
    {
        var result = Nav2Writer.Prepare(
            Load(Yard.With("{x: 3, y: 0}", "{}").With("energy: 0", "energy: 0, closed: true")), "in");

        Assert.Equal((3, 2), (result.Value!.Nodes, result.Value.Edges));
        result.AssertWarns("cannot mark: '0->007'");
        result.AssertWarns("with their arcs: '70000'");
    }

    [Fact]
    public void A_roadmap_with_nothing_for_Nav2_is_refused() =>
        Nav2Writer.Prepare(Load("waypoints: {a: {}, b: {}}\narcs: [{from: a, to: b, energy: 1}]"), "in")
            .AssertFails("at least one");

    [Theory]
    [InlineData(0)]
    [InlineData(500_000)]
    public void No_edge_has_its_ends_in_one_place_in_32_bits(int x)
    {
        var text = Export(Load($$"""
            waypoints: {a: {x: {{x}}, y: 0}, b: {x: {{x}}, y: 0, z: 3}, c: {x: {{x}}, y: 0, z: 6} }
            arcs: [{from: a, to: b, energy: 1}, {from: c, to: b, energy: 1}, {from: a, to: c, energy: 1}]
            """));
        var places = Import(text, new() { AsNav2Reads = true }).Reloaded().Waypoints.Select(w => w.Position!.Value.X);

        Assert.Distinct(places.Select(place => (float)place));
        Assert.All(places, place => Assert.Equal(x, place, 0.1));
    }

    [Fact]
    public void A_curve_is_drawn_and_comes_back()
    {
        var roadmap = Load("version: 2\n" + Yard.With("metadata: META", "shape: [[2, 5], [3, 5]], speed_limit: 1"));
        var back = Import(Export(roadmap)).Reloaded().Arcs[^1];

        Assert.Equal((2, 1), (back.Shape.Length, back.SpeedLimit));
        Nav2Writer.Prepare(roadmap, "in").AssertWarns("cuts straight across: '007->70000'");
    }

    private static Roadmap Load(string text) => RoadmapFile.Parse(text).Value!;
}
