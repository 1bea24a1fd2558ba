using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class Nav2ReaderTests
{
    [Fact]
    public void Keeps_ids_positions_and_metadata_and_ignores_the_drawn_lines()
    {
        var result = Import(Nav2);
        var roadmap = result.Reloaded();

        Assert.Empty(result.Warnings);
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
}
