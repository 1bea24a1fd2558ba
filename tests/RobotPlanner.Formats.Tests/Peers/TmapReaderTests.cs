using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class TmapReaderTests
{
    [Fact]
    public void Keeps_names_headings_and_actions_and_states_shared_values_once()
    {
        var roadmap = Import(Tmap).Reloaded();

        Assert.Equal(["row->shed", "shed->lane", "shed->row"], roadmap.Ends());
        Assert.Equal("map", roadmap.Settings.Frame);
        Assert.Equal(Math.PI / 2, roadmap.Named("shed").Yaw!.Value, 1e-5);
        Assert.Null(roadmap.Named("row").Yaw);
        Assert.Equal("""{"action":"drive"}""", roadmap.ArcNamed("row->shed").Metadata.ToString());
        Assert.Equal(
            """{"fail_policy":"fail"}""", roadmap.Settings.Metadata!.Value.GetProperty("every_arc").ToString());
        Assert.Equal(
            2, roadmap.Settings.Metadata.Value.GetProperty("every_waypoint").GetProperty("verts").GetArrayLength());
    }

    [Fact]
    public void A_vehicle_gets_only_what_is_open_to_it()
    {
        Import(Tmap).AssertWarns("some are only for 'robot_short', 'robot_tall'");
        Assert.Equal(["row->shed", "shed->row"], Import(Tmap, vehicle: "short").Reloaded().Ends());
        Assert.Equal(["row->shed", "shed->lane"], Import(Tmap, vehicle: "robot_tall").Reloaded().Ends());
        Import(Tmap, vehicle: "wide").AssertFails("the map has 'robot_short', 'robot_tall'");
    }

    [Fact]
    public void The_transformation_moves_only_nodes_of_its_child_frame()
    {
        var turned = Tmap.With(
            "{x: 0, y: 0, z: 0}, rotation: {w: 1, x: 0, y: 0, z: 0}", "{x: 10, y: 0}, rotation: {w: 1, z: 1}");
        var shed = Import(turned).Reloaded().Named("shed");
        var inParent = Import(turned.With("parent_frame: topo", "parent_frame: map"));

        Assert.Equal(new Position(10, 1), shed.Position);
        Assert.Equal(Math.PI, Math.Abs(shed.Yaw!.Value), 1e-5);
        Assert.Equal(new Position(1, 0), inParent.Reloaded().Named("shed").Position);
        inParent.AssertWarns("is not applied");
    }

    [Fact]
    public void The_older_list_of_nodes_is_read_too() =>
        Assert.Equal(3, Import(Tmap[(Tmap.IndexOf("nodes:", StringComparison.Ordinal) + 7)..]).Reloaded().Arcs.Length);

    [Fact]
    public void A_repeated_name_is_dropped_with_a_warning()
    {
        var result = Import(Tmap.With("name: lane", "name: row"));

        Assert.Equal(new Position(4, 4), result.Reloaded().Named("row").Position);
        result.AssertWarns("dropped nodes whose name an earlier node has");
        result.AssertWarns("'shed->lane'");
    }

    [Theory]
    [InlineData("restrictions_planning: 'False'")]
    [InlineData("restrictions_runtime: False")]
    [InlineData("restrictions_planning: 'robot_tall & False'")]
    public void An_edge_that_no_robot_may_drive_is_left_out(string rule)
    {
        var result = Import(Tmap.With("restrictions_planning: 'True'", rule));

        Assert.Equal(["row->shed", "shed->row"], result.Reloaded().Ends());
        result.AssertWarns("closed to every robot: 'shed->lane'");
    }

    [Fact]
    public void Each_kind_of_robot_gets_a_profile()
    {
        Assert.Equal(["shed_lane"], Import(Tmap).Reloaded().BarredTo("robot_short"));
        Assert.Equal(["shed_row"], Import(Tmap).Reloaded().BarredTo("robot_tall"));
    }

    [Fact]
    public void A_speed_is_applied_and_other_limits_are_named()
    {
        var result =
            Import(Tmap.With("config: []", "restrictions_runtime: dry, properties: {max_speed: 0.3, width: 1}"));

        Assert.Equal(0.3, result.Reloaded().ArcNamed("row->shed").SpeedLimit);
        result.AssertWarns("the restriction 'dry' is not applied, on edges: 'row->shed'");
        result.AssertWarns("'width' is not applied");
    }
}
