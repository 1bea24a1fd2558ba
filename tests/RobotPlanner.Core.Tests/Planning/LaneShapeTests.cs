using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Core.Tests.Planning.RouteAudit;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>Curves, reversing, speed limits and rounded corners, in joining by pose and in the path.</summary>
public sealed class LaneShapeTests
{
    private const string Model = "version: 2\nenergy_model: {per_metre: 1}";

    private static readonly Planner Hairpin = Sketch.Of(
        "a: {x: 0, y: 0}, b: {x: 3, y: 0}",
        "{from: a, to: b, two_way: true, id: bend, shape: [[0, 20], [3, 20]]}, {from: a, to: b, id: chord}",
        Model);

    private static readonly Planner Zigzag = Sketch.Of(
        "a: {x: 0, y: 0}, b: {x: 10, y: 0, charger: true}, c: {x: 10, y: 4}, d: {x: 20, y: 4}, dock: {x: 20, y: 6}",
        """
        {from: a, to: b}, {from: b, to: c, speed_limit: 0.5}, {from: c, to: d},
        {from: d, to: dock, reverse: true, speed_limit: 0.2}
        """,
        Model);

    [Fact]
    public void A_pose_joins_a_curve_where_it_runs_and_the_path_follows_it()
    {
        var route = Hairpin.RouteFor(new(new Pose(0, 10), "b") { Avoid = ["chord"], PathResolution = 0 });
        Near(33, route.Length);
        Near(33, route.Score);
        Assert.Equal([(0, 10), (0, 20), (3, 20), (3, 0)], Points(route));
        Assert.Equal("a b", Hairpin.RouteFor(new Pose(0, 10), "b").Chain());
    }

    [Fact]
    public void Both_poses_on_a_curve_drive_the_part_between_them() => Assert.Equal(
        [(3.5, 18), (3, 18), (3, 20), (0, 20), (0, 19)],
        Points(Hairpin.RouteFor(new(new Pose(3.5, 18), new Pose(0, 19)) { PathResolution = 0 })));

    [Fact]
    public void Lanes_of_different_shapes_between_the_same_waypoints_are_closed_apart()
    {
        Hairpin.Closing("chord").Refusal(new("a", new Pose(1.5, 0)), PlanStatus.NoRoute);
        var route = Hairpin.Closing("bend").RouteFor(new(new Pose(2, 20), "b") { PathResolution = 0 });
        Assert.True(route.LeavesClosedLane);
        Assert.Equal([(2, 20), (3, 20), (3, 0)], Points(route));
    }

    [Fact]
    public void The_turns_of_a_spiral_ramp_are_told_apart_by_z()
    {
        var planner = Sketch.Of(
            "foot: {x: 0, y: 0}, top: {x: 0, y: 0, z: 8}",
            "{from: foot, to: top, shape: [[9, 0], [9, 9], [0, 9], [0, 0], [9, 0], [9, 9], [0, 9]]}",
            Model);
        Near(3.0 / 16, planner.RouteFor(new Pose(9, 4.5) { Z = 1.5 }, "top").Steps[0].Enter);
        Near(11.0 / 16, planner.RouteFor(new Pose(9, 4.5) { Z = 5.5 }, "top").Steps[0].Enter);
    }

    [Fact]
    public void Poses_carry_the_direction_and_the_speed_limit_of_the_move_from_them()
    {
        var path = Zigzag.RouteFor(new("a", new Pose(20, 7)) { PathResolution = 0 }).Path;
        Assert.Equal([0, 1, 0, -1, -1, -1], path.Select(pose => pose.Yaw / (Math.PI / 2)));
        Assert.Equal([false, false, false, true, true, true], path.Select(pose => pose.IsReverse));
        Assert.Equal([null, 0.5, null, 0.2, 0.2, 0.2], path.Select(pose => pose.SpeedLimit));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(50, 2)]
    public void A_corner_is_rounded_to_a_circle_that_fits_its_lanes(double asked, double radius)
    {
        var route = Zigzag.RouteFor(new("a", "dock") { PathResolution = 0, CornerRadius = asked });
        var curve = route.Path.Where(pose => pose.Position is { X: > 0 and < 10 }).ToList();
        Assert.InRange(curve.Count, 10, 30);
        Assert.All(curve, pose => Near(radius, pose.Position.DistanceTo(new Position(10 - radius, radius))));
        Assert.All(curve, pose => Assert.Equal(0.5, pose.SpeedLimit));
        Near(radius * (Math.Sqrt(2) - 1), route.Path[route.WaypointPoses[1]].Position.DistanceTo(new(10, 0)));
        Assert.DoesNotContain(
            route.Path.Zip(route.Path.Skip(1)),
            move => !move.Second.IsReverse && Math.Abs(move.First.Yaw - move.Second.Yaw) > 0.1);

        // The robot changes direction at d, so it must go there.
        Assert.Equal(new Position(20, 4), route.Path[route.WaypointPoses[3]].Position);
    }

    [Fact]
    public void Via_points_and_charging_stops_keep_their_corners()
    {
        var request = new PlanRequest("a", "d") { Via = ["c"], Budget = 10, Capacity = 20, PathResolution = 0 };
        Assert.Equal(Points(Zigzag.RouteFor(request)), Points(Zigzag.RouteFor(request with { CornerRadius = 1 })));
    }

    [Fact]
    public void A_rounded_corner_never_passes_through_a_wall()
    {
        var random = new Random(1);
        var rounded = 0;
        for (var i = 0; i < 100; i++)
        {
            var inset = 0.02 + random.NextDouble();
            var size = 0.7 + (0.29 * random.NextDouble());
            var post = new Post(10 - inset, inset, inset * size);
            var path = Zigzag.WithOptions(new() { Obstacles = post })
                .Plan(new("a", "c") { PathResolution = random.NextDouble(), CornerRadius = 2 }).Route!.Path;
            Assert.DoesNotContain(
                path.Zip(path.Skip(1)), move => post.Blocks(move.First.Position, move.Second.Position, null));
            rounded += path.Any(pose => pose.Position == new Position(10, 0)) ? 0 : 1;
        }

        Assert.InRange(rounded, 50, 100);
    }

    private static IEnumerable<(double, double)> Points(Route route) =>
        route.Path.Select(pose => (Math.Round(pose.Position.X, 9), Math.Round(pose.Position.Y, 9)));
}
