using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class BuildingReaderTests
{
    [Fact]
    public void Pixels_become_metres_and_fiducials_align_the_levels()
    {
        var roadmap = Import(Building).Reloaded();

        Assert.Equal(["upper_0", "12", "dock", "ground_1"], roadmap.Ids());
        Assert.Equal(
            [new(10, 0, 4), new(10, -4, 4), new(10, -8), new Position(10, 0)],
            roadmap.Waypoints.Select(waypoint => waypoint.Position!.Value));
        Assert.True(roadmap.Named("dock").IsCharger);
    }

    [Fact]
    public void A_lift_ride_costs_a_floor_change_and_no_climb()
    {
        var roadmap = Import(Building).Reloaded();

        Assert.Equal(roadmap.Settings.EnergyModel!.PerFloorChange, roadmap.ArcNamed("ground_1->upper_0").Energy);
    }

    [Theory]
    [InlineData("highest_floor: \"\"", "highest_floor: ground")]
    [InlineData("{ground: [d], upper: [d]}", "{}")]
    [InlineData("x: 101", "x: 111")]
    [InlineData("x: 101, y: 1, yaw: 0, width: 2, depth: 2", "x: 120, y: 0, yaw: 1.57, width: 5, depth: 1")]
    public void A_lift_serves_only_the_vertices_in_its_shaft(string old, string replacement) =>
        Assert.Equal(4, Import(Building.With(old, replacement)).Reloaded().Arcs.Length);

    [Fact]
    public void Each_direction_of_a_lane_has_its_own_options()
    {
        var roadmap = Import(Building).Reloaded();

        Assert.Equal(
            """{"orientation_constraint":"backward","door_name":"gate","dock_name":"bay"}""",
            roadmap.ArcNamed("ground_1->dock").Metadata.ToString());
        Assert.Equal(
            """{"orientation_constraint":"forward","door_name":"gate","undock_name":"bay"}""",
            roadmap.ArcNamed("dock->ground_1").Metadata.ToString());
        Assert.Equal([false, true], roadmap.FindArcs("gate").Select(arc => roadmap.Arcs[arc].IsReverse));
    }

    [Fact]
    public void Graphs_are_never_merged()
    {
        Import(Building).AssertWarns("took graph 0 (2 lanes) and left out graph 3 (1 lane)");
        Assert.Equal(["corner->dock"], Import(Building, graph: 3).Reloaded().Ends());
        Assert.StartsWith("'dock_name' is not applied", Assert.Single(Import(Building, graph: 3).Warnings).Message);
        Import(Building, graph: 1)
            .AssertFails("graph 1 has no lanes; the building has graph 0 (2 lanes), graph 3 (1 lane)");
    }

    [Fact]
    public void A_drawing_without_a_scale_is_warned_of()
    {
        var result = Import(Building.With("measurements", "walls"));

        result.AssertWarns("a pixel counts as a metre");
        Assert.Equal(new Position(100, -80), result.Reloaded().Named("dock").Position);
    }

    [Fact]
    public void A_level_without_fiducials_takes_the_reference_scale()
    {
        var result = Import(Building.With("[500, 450, b]", "[500, 450, other]"));

        result.AssertWarns("scaled but not aligned");
        Assert.Equal(new Position(52, -45, 4), result.Reloaded().Named("12").Position);
    }

    [Fact]
    public void Cartesian_coordinates_are_not_flipped() => Assert.Equal(
        new Position(100, 80), Import("coordinate_system: cartesian_meters\n" + Building).Reloaded().Named("dock")
            .Position);

    // The length is that of the geodesic, by PROJ 9.1.
    [Theory]
    [InlineData("EPSG:3857", "x is east and y is north")]
    [InlineData("EPSG:6677", "'EPSG:6677' is not built in")]
    public void Lengths_are_true_on_the_ground_whatever_the_projection(string projection, string warning)
    {
        var result = Import(Campus.With("EPSG:3857", projection));

        result.AssertWarns(warning);
        Assert.Equal(143.1909, result.Reloaded().ArcLength(0)!.Value, 0.001);
    }

    [Theory]
    [InlineData(Campus, "wgs84", "web_mercator", "import the generated navigation graph")]
    [InlineData(Campus, "139.6917, 35.6895", "35.6895, 139.6917", "expected a longitude and a latitude")]
    [InlineData(Campus, "lanes", "walls", "has no lanes")]
    [InlineData(Building, "[3, 10]", "[3, 0]", "'distance' above 0")]
    [InlineData(Building, "name: ground", "name: cellar", "expected a level's name, found 'cellar'")]
    [InlineData(Building, "[100, 80, 0, dock", "[100,5, 80, 0, dock", "'100,5' has a decimal comma")]
    public void What_cannot_be_placed_is_refused(string sample, string old, string replacement, string error) =>
        Import(sample.With(old, replacement)).AssertFails(error);
}
