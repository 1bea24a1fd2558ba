using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Formats.Tests.Peers.PeerSamples;

namespace RobotPlanner.Formats.Tests.Peers;

public class PlantModelReaderTests
{
    private readonly Roadmap roadmap = Import(Plant).Reloaded();

    [Fact]
    public void Millimetres_and_degrees_are_converted()
    {
        Assert.Equal(new Position(4, 3, 0.5), roadmap.Named("c").Position);
        Assert.Equal([1.570796, null, null], roadmap.Waypoints.Select(waypoint => waypoint.Yaw));
        Assert.Equal([4.1, 4.1, 5], roadmap.Arcs.Select(arc => arc.Length));
        Assert.Equal(0, Assert.Single(roadmap.Chargers));
        Assert.Equal([0], roadmap.Stations["socket"]);
    }

    [Fact]
    public void A_reverse_speed_gives_an_arc_that_is_driven_backwards() => Assert.Equal(
        [(0, 1, 0.8, false, false), (1, 0, 0.2, true, false), (1, 2, 0.5, false, true)],
        roadmap.Arcs.Select(arc => (arc.From, arc.To, arc.SpeedLimit!.Value, arc.IsReverse, arc.IsClosed)));

    [Fact]
    public void Doors_and_blocks_are_groups()
    {
        Assert.Equal([0, 1], roadmap.FindArcs("gate").ToArray());
        Assert.Equal([2], roadmap.FindArcs("narrow").ToArray());
        Import(Plant).AssertWarns("'peripheralOperation' is not applied");
    }

    // Halfway, a cubic Bezier curve is at (p0 + 3 p1 + 3 p2 + p3) / 8.
    [Fact]
    public void A_curve_is_scaled_from_the_drawing() =>
        Assert.Equal(0, roadmap.Geometry(2)!.At(0.5).PlanDistanceTo(new Position(5.5, 1.5)), 0.01);

    [Fact]
    public void Earlier_versions_name_their_coordinates_otherwise() => Assert.Equal(
        new Position(4, 0),
        Import(Plant.With("positionX", "xPosition").With("positionY", "yPosition")).Reloaded().Named("b").Position);

    [Theory]
    [InlineData("length=\"4100\"", "length=\"1\"", "below the straight line")]
    [InlineData("locked=\"false\"", "locked=\"true\"", "neither stations nor chargers: 'socket'")]
    [InlineData("BEZIER", "ELBOW", "taken as straight")]
    [InlineData("PARK_POSITION", "REPORT_POSITION", "'type' is not applied")]
    public void Oddities_are_taken_with_a_warning(string old, string replacement, string warning) =>
        Import(Plant.With(old, replacement)).AssertWarns(warning);
}
