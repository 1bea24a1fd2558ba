using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class LifReaderTests
{
    [Fact]
    public void Layouts_are_floors_and_an_edge_may_join_them()
    {
        var result = Import(Lif);
        var roadmap = result.Reloaded();

        Assert.Equal(["A->B", "B->A", "B->C"], roadmap.Ends());
        Assert.Equal(["0", "0", "1"], roadmap.Waypoints.Select(waypoint => waypoint.Floor));
        Assert.Equal("Dock", roadmap.Named("A").Metadata!.Value.GetProperty("nodeName").GetString());
        Assert.Equal("""["bay"]""", roadmap.Named("A").Metadata!.Value.GetProperty("stations").ToString());
        result.AssertWarns("all vehicle types together ('tug', 'fork')");
        result.AssertWarns("taken as open to all: 'back'");
        result.AssertWarns("load restrictions");
    }

    [Fact]
    public void A_vehicle_gets_its_own_edges_headings_and_chargers()
    {
        var (tug, fork) = (Import(Lif, vehicle: "tug").Reloaded(), Import(Lif, vehicle: "fork").Reloaded());

        Assert.Equal(["A->B", "B->A"], tug.Ends());
        Assert.Equal((true, 1.5), (tug.Named("A").IsCharger, tug.Named("A").Yaw));
        Assert.Equal(["B->A", "B->C"], fork.Ends());
        Assert.Equal((false, null), (fork.Named("A").IsCharger, fork.Named("A").Yaw));
        Import(Lif, vehicle: "tug").AssertWarns("left out nodes closed to 'tug': 'C'");
        Import(Lif, vehicle: "frok").AssertFails("did you mean 'fork'?");
    }

    [Fact]
    public void One_entry_may_serve_a_list_of_types() => Assert.Equal(
        ["A->B", "B->A"],
        Import(Lif.With("\"vehicleTypeId\": \"tug\"", "\"vehicleTypeIds\": [\"tug\", \"cart\"]"), vehicle: "cart")
            .Reloaded().Ends());

    [Theory]
    [InlineData(2)]
    [InlineData(900)]
    public void A_quarter_circle_is_followed_within_a_centimetre(int radius)
    {
        var roadmap = Import(Lif.With("\"x\": 2", $"\"x\": {radius}").With("\"y\": 2", $"\"y\": {radius}")).Reloaded();
        var line = roadmap.Geometry(roadmap.FindArcs("bend")[0])!;

        Assert.Equal(Math.PI * radius / 2, line.Length, 0.001);
        Assert.All(Enumerable.Range(0, 1001), i => Assert.Equal(radius, line.At(i / 1000.0).DistanceTo(default), 0.01));
    }

    [Fact]
    public void A_broken_curve_has_the_length_of_its_control_polygon()
    {
        var result = Import(Lif.With("[0, 0, 0, 1, 1, 1]", "[0, 1]"));

        Assert.Equal(4, result.Reloaded().ArcLength(0));
        result.AssertWarns("no valid curve");
    }

    [Fact]
    public void An_edge_for_no_load_state_is_closed() =>
        Assert.True(Import(Lif.With("\"unloaded\": true", "\"unloaded\": false")).Reloaded().ArcNamed("up").IsClosed);

    [Fact]
    public void An_id_that_two_layouts_use_gives_two_waypoints()
    {
        var roadmap = Import(Lif.With("\"nodeId\": \"C\"", "\"nodeId\": \"A\"")).Reloaded();

        Assert.Equal(["A", "B", "A_2"], roadmap.Ids());
        Assert.Equal(["A->B", "B->A"], roadmap.Ends());
    }

    [Fact]
    public void Version_2_gives_chargers_speeds_lengths_and_reversing()
    {
        var roadmap = Import(LifTwo, vehicle: "Tug").Reloaded();

        Assert.Equal(0, Assert.Single(roadmap.Chargers));
        Assert.Equal((true, 0.4), (roadmap.ArcNamed("in").IsReverse, roadmap.ArcNamed("in").SpeedLimit));
        Assert.Equal((10, 9), (roadmap.ArcLength(0), roadmap.ArcLength(1)));
        Assert.Equal([1, 2], roadmap.Stations["rack"]);
        Assert.Equal(25, roadmap.ArcTime(0)!.Value.WorstCase);
    }

    [Theory]
    [InlineData("unloaded", "on")]
    [InlineData("loaded", "in on")]
    [InlineData("loaded_crate", "")]
    [InlineData("loaded_drum", "on")]
    public void Load_restrictions_on_edges_and_nodes_become_profiles(string profile, string barred) =>
        Assert.Equal(barred, string.Join(' ', Import(LifTwo).Reloaded().BarredTo(profile)));

    [Theory]
    [InlineData("\"vehicleOrientation\": -3.1416", true)]
    [InlineData("\"mobileRobotOrientations\": [0, 3.14]", false)]
    [InlineData("\"orientationType\": \"GLOBAL\", \"vehicleOrientation\": 0.9273", false)]
    [InlineData("\"orientationType\": \"GLOBAL\", \"vehicleOrientation\": -2.2143", true)]
    public void An_edge_is_driven_backwards_where_it_must_be(string orientation, bool isReverse) => Assert.Equal(
        isReverse,
        Import(LifTwo.With("\"mobileRobotOrientations\": [3.14]", orientation)).Reloaded().ArcNamed("in").IsReverse);

    [Theory]
    [InlineData("rotationAllowed", "false")]
    [InlineData("rotationAtStartNodeAllowed", "\"CW\"")]
    [InlineData("rotationAtEndNodeAllowed", "\"NONE\"")]
    [InlineData("reentryAllowed", "false")]
    [InlineData("maxHeight", "1.2")]
    [InlineData("minHeight", "0.1")]
    [InlineData("maxRotationSpeed", "0.3")]
    [InlineData("corridor", "{\"leftWidth\": 1}")]
    [InlineData("actions", "[{\"actionType\": \"beep\"}]")]
    public void A_limit_that_an_arc_cannot_hold_is_named(string key, string value) =>
        Import(LifTwo.With("\"maximumSpeed\": 0.4", $"\"{key}\": {value}"))
            .AssertWarns($"'{key}' is not applied, and only kept as metadata, on edges: 'in'");

    [Fact]
    public void Driving_sideways_is_named() =>
        Import(LifTwo.With("[3.14]", "[1.57]")).AssertWarns("neither forwards nor backwards");
}
