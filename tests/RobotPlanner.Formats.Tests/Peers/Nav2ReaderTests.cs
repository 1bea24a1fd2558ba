using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class Nav2ReaderTests
{
    [Fact]
    public void Keeps_ids_positions_and_metadata_and_names_what_it_does_not_apply()
    {
        var result = Import(Nav2);
        var roadmap = result.Reloaded();

        Assert.Equal(
            ["'class'", "'speed_limit'", "'operations'"], result.Warnings.Select(w => w.Message.Split(' ')[0]));
        Assert.Equal(["1->2", "2->3", "3->1"], roadmap.Ends());
        Assert.Equal(new Position(3, 9.5), roadmap.Named("3").Position);
        Assert.Equal("""{"class":"dock"}""", roadmap.Named("1").Metadata.ToString());
        Assert.Equal(
            """{"speed_limit":50.0,"nav2":{"operations":{"horn":{"type":"beep","trigger":"ON_ENTER"}}}}""",
            roadmap.ArcNamed("11").Metadata.ToString());
    }

    [Fact]
    public void A_cost_of_zero_is_not_free() =>
        Assert.Equal(5 * 0.08, Import(Nav2).Reloaded().ArcNamed("10").Energy.WorstCase, 12);

    [Fact]
    public void A_repeated_edge_id_stays_with_its_first_edge()
    {
        var result = Import(Nav2.With("\"id\": 12", "\"id\": 10"));

        result.AssertWarns("in:9:1: warning: repeated edge ids");
        Assert.Equal("10", result.Reloaded().ArcNamed("1->2").Id);
        Assert.Equal("""{"original_id":"10"}""", result.Reloaded().ArcNamed("3->1").Metadata.ToString());
    }

    [Fact]
    public void Edges_attach_to_the_last_node_of_an_id_and_those_to_no_node_are_dropped()
    {
        var result = Import(Nav2.With("\"id\": 3}", "\"id\": 2.0}"));

        Assert.Equal(new Position(3, 9.5), result.Reloaded().Named("2").Position);
        Assert.Equal(["1->2"], result.Reloaded().Ends());
        result.AssertWarns("dropped nodes whose id a later node has");
        result.AssertWarns("is no node of the file: '2->3', '3->1'");
    }

    [Theory]
    [InlineData("\"endid\": 1", "\"endid\": 3", "self-loops, which are kept but never driven, at: '3'")]
    [InlineData("0, \"overridable\": true", "7, \"overridable\": false", "kept as metadata only, on edges: '10'")]
    [InlineData("\"frame\": \"map\"", "\"frame\": \"odom\"", "another frame than 'map'")]
    [InlineData("[3, 4]", "[3, 4, 1]", "dropped the third coordinate")]
    [InlineData("\n]}", ", {\"geometry\": {\"type\": \"Polygon\"}},]}", "neither a point nor a line: 'Polygon'")]
    public void Oddities_are_taken_with_a_warning(string old, string replacement, string warning)
    {
        var result = Import(Nav2.With(old, replacement));

        result.AssertWarns(warning);
        Assert.Equal(3, result.Reloaded().Arcs.Length);
    }

    [Fact]
    public void Each_bad_feature_is_reported_at_its_place()
    {
        var result = Import(Nav2.With("[3, 4]", "[3, \"4,5\"]").With("\"startid\": 3, ", ""));

        Assert.Equal(
            ["in:5:92: '4,5' has a decimal comma; write '4.5'", "in:9:16: expected 'startid' here"],
            result.Errors.Select(error => error.ToString()));
    }

    [Theory]
    [InlineData("[[3, 9.5], [-1, 9.5], [-1, 0], [0, 0]]", 14.5)]
    [InlineData("[[0, 0], [-1, 0], [-1, 9.5], [3, 9.5]]", 14.5)]
    [InlineData("[[[3, 9.5], [-1, 9.5]], [[-1, 9.5], [-1, 5], [-1, 0], [0, 0]]]", 14.5)]
    public void An_edge_follows_its_drawn_line(string line, double length)
    {
        var text = Nav2.With("[[7, 7], [8, 8]]", line);
        var roadmap = Import(text).Reloaded();

        Assert.Equal([(-1, 9.5), (-1, 0)], roadmap.Arcs[2].Shape.ToArray());
        Assert.Equal(length * 0.08, roadmap.Arcs[2].Energy.WorstCase, 12);
        Assert.Empty(Import(text, new() { AsNav2Reads = true }).Reloaded().Arcs[2].Shape);
    }

    [Fact]
    public void A_line_that_misses_its_nodes_is_warned_of() =>
        Import(Nav2.With("[8, 8]", "[8, 8], [9, 7]")).AssertWarns("so that these edges are straight: '12'");

    // On the WGS84 ellipsoid a degree along the equator is 111,319.49 m, and one north of it 110,574.3 m.
    [Fact]
    public void Degrees_become_metres_from_a_recorded_origin()
    {
        var text = Nav2.With("[0, 0]", "[30, 0]").With("[3, 4]", "[30.001, 0]").With("[3, 9.5]", "[30.001, 0.001]");
        var roadmap = Import(text).Reloaded();

        Assert.Equal(111.319, roadmap.ArcLength(0)!.Value, 0.001);
        Assert.Equal(110.574, roadmap.ArcLength(1)!.Value, 0.001);
        Assert.Equal(
            """{"longitude":30,"latitude":0}""", roadmap.Settings.Metadata!.Value.GetProperty("origin").ToString());
        Assert.Equal(0.001, Import(text, new() { InDegrees = false }).Reloaded().ArcLength(0)!.Value, 9);
    }

    [Fact]
    public void Metres_stay_as_they_are_under_a_geographic_name() => Assert.Equal(
        5,
        Import(Nav2.With("\"name\": \"yard\"", "\"crs\": {\"properties\": {\"name\": \"OGC:1.3:CRS84\"}}"))
            .Reloaded().ArcLength(0));

    [Fact]
    public void An_absolute_speed_limit_and_time_are_applied()
    {
        var arc = Import(Nav2.With("\"speed_limit\": 50.0", "\"abs_speed_limit\": 0.5, \"abs_time_taken\": 20"))
            .Reloaded().ArcNamed("11");

        Assert.Equal((0.5, 20), (arc.SpeedLimit, arc.Time?.WorstCase));
    }
}
