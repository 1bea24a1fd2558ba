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

    [Fact]
    public void A_quarter_circle_has_its_true_length() =>
        Assert.Equal(Math.PI, Import(Lif).Reloaded().ArcNamed("bend").Length!.Value, 0.0002);

    [Fact]
    public void A_broken_curve_has_the_length_of_its_control_polygon()
    {
        var result = Import(Lif.With("[0, 0, 0, 1, 1, 1]", "[0, 1]"));

        Assert.Equal(4, result.Reloaded().ArcNamed("bend").Length);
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
}
