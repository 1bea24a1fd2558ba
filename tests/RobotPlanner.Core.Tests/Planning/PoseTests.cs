using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Core.Tests.Planning.RouteAudit;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>
/// Poses on a loop that costs 2 a metre. An aisle runs north only at x = 0 and another south only at x = 6, and
/// two-way lanes join them at y = 0 and y = 12. A spur ends on the northern lane, and a gate leads east to a yard.
/// </summary>
public sealed class PoseTests
{
    private static readonly Pose MidAisle = new(0, 6.1);

    private static readonly Planner Loop = Sketch.Of(
        """
        sw: {x: 0, y: 0}, a1: {x: 0, y: 4.1}, a2: {x: 0, y: 8.1}, nw: {x: 0, y: 12}, ne: {x: 6, y: 12},
        se: {x: 6, y: 0}, mouth: {x: 3, y: 12}, spur: {x: 3, y: 16}, yard: {x: 10, y: 0}, shed: {x: 14.3, y: 0}
        """,
        """
        {from: sw, to: a1, energy: 8.2}, {from: a1, to: a2, energy: 8}, {from: a2, to: nw, energy: 7.8},
        {from: nw, to: ne, two_way: true, energy: 12}, {from: ne, to: se, energy: 24},
        {from: se, to: sw, two_way: true, energy: 12}, {from: mouth, to: spur, energy: 8},
        {from: se, to: yard, id: gate, energy: 8}, {from: yard, to: shed, energy: 8.6}
        """);

    [Fact]
    public void A_robot_halfway_down_an_aisle_pays_for_half_of_it()
    {
        var route = Loop.RouteFor(MidAisle, "nw");
        Assert.Equal(("a2 nw", true, false), (route.Chain(), route.StartsOnArc, route.EndsOnArc));
        Near(4 + 7.8, route.Score);
        Near(5.9, route.Length);
    }

    [Fact]
    public void A_one_way_aisle_is_never_driven_backwards_even_to_the_nearest_waypoint() =>
        Assert.Equal("a2 nw ne se sw a1", Loop.RouteFor(new Pose(0, 4.2), "a1").Chain());

    [Theory]
    [InlineData(0.1, "yard", "se yard")]
    [InlineData(5.9, "a1", "sw a1")]
    public void A_two_way_lane_is_joined_towards_the_goal_and_not_the_nearer_end(double x, string goal, string chain) =>
        Assert.Equal(chain, Loop.RouteFor(new Pose(x, 0), goal).Chain());

    [Fact]
    public void The_ways_on_and_off_are_priced_at_the_rate_of_the_lane()
    {
        var route = Loop.RouteFor(MidAisle with { X = -0.5 }, new Pose(0.25, 10.1));
        Assert.Equal("a2", route.Chain());
        Near(1, route.Entry!.Value.Energy.WorstCase);
        Near(1 + 8 + 0.5, route.Score);
    }

    [Fact]
    public void Both_poses_on_a_one_way_arc_drive_straight_ahead_or_round()
    {
        var (behind, ahead) = (new Pose(0, 5), new Pose(0, 7));
        var straight = Loop.RouteFor(behind, ahead);
        Assert.Equal(("", 1), (straight.Chain(), straight.Steps.Length));
        Near(4, straight.Score);

        var round = Loop.RouteFor(ahead, behind);
        Assert.Equal("a2 nw ne se sw a1", round.Chain());
        Near(72 - 4, round.Score);
    }

    [Theory]
    [InlineData(1, 4, "sw->se")]
    [InlineData(4, 1, "se->sw")]
    public void Both_poses_on_a_two_way_lane_use_one_arc(double from, double to, string arc)
    {
        var route = Loop.RouteFor(new Pose(from, 0), new Pose(to, 0));
        Assert.Equal(arc, route.Roadmap.ArcName(Assert.Single(route.Steps).Arc));
        Near(3, route.Length);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void A_robot_at_its_goal_does_not_move(double x)
    {
        var route = Loop.RouteFor(
            new(MidAisle with { X = x }, new Pose(x, 6.0995) { Yaw = 3 }) { Budget = 0, PathResolution = 0 });
        Assert.Equal((FuzzyEnergy.Zero, 0, 3), (route.Energy, route.Length, route.Path[^1].Yaw));
    }

    [Fact]
    public void A_pose_on_a_waypoint_is_that_waypoint_in_single_precision_too()
    {
        var route = Loop.RouteFor(new Pose(0, 4.1f), new Pose(14.3f, 0));
        Assert.Equal(Loop.RouteFor("a1", "shed").Steps.AsEnumerable(), route.Steps);
        Assert.Equal(Loop.RouteFor("a1", "shed").Energy, route.Energy);
    }

    [Theory]
    [InlineData("spur", "mouth spur")]
    [InlineData("se", "ne se")]
    public void Where_a_spur_ends_on_another_lane_either_is_joined(string goal, string chain) =>
        Assert.Equal(chain, Loop.RouteFor(new Pose(3, 12), goal).Chain());

    [Fact]
    public void A_robot_may_drive_away_from_an_avoided_waypoint_but_not_into_one()
    {
        Assert.Equal("a2 nw", Loop.RouteFor(new(MidAisle, "nw") { Avoid = ["a1"] }).Chain());
        Loop.Refusal(new(MidAisle, "nw") { Avoid = ["a2"] }, PlanStatus.NoRoute);
    }

    [Fact]
    public void A_far_pose_is_told_the_nearest_waypoint_its_distance_and_the_limit()
    {
        Assert.Equal(
            "the goal pose has no lane within the snap distance of 2 m; the nearest waypoint is 'nw', 5 m away",
            Loop.Refusal(new("sw", new Pose(-4, 15)), PlanStatus.OffRoadmap));
        Near(5, Loop.WithOptions(new() { SnapDistance = 5 }).RouteFor("sw", new Pose(-4, 15)).Exit!.Value.Length);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(1e300, 0)]
    [InlineData(3.5, 1.5)]
    public void A_tolerance_ends_the_route_short_of_a_goal_off_the_roadmap(double tolerance, double offLane)
    {
        var goal = new Pose(-4, 15) { Yaw = 1 };
        var route = Loop.RouteFor(new("sw", goal) { Tolerance = tolerance, PathResolution = 0 });
        Assert.Equal(offLane, route.Exit!.Value.Length, 1e-6);
        Assert.InRange(route.Path[^1].Position.DistanceTo(new Position(goal.X, goal.Y)), 0, tolerance);
        Assert.Equal(1, route.Path[^1].Yaw);
    }

    [Fact]
    public void A_tolerance_is_not_used_where_the_goal_can_be_reached_nor_for_the_start()
    {
        Assert.Equal(new Position(-1, 6), Loop.RouteFor(new("sw", new Pose(-1, 6)) { Tolerance = 5 }).Exit!.Value.To);
        Loop.Refusal(new("sw", new Pose(-4, 15)) { Tolerance = 2.9 }, PlanStatus.OffRoadmap);
        Loop.Refusal(new(new Pose(-4, 15), "sw") { Tolerance = 9 }, PlanStatus.OffRoadmap);
    }

    [Fact]
    public void A_tolerance_ends_the_route_at_the_nearest_point_that_can_be_reached()
    {
        var planner = Loop.Closing("gate");
        var request = new PlanRequest("sw", new Pose(11, 0));
        planner.Refusal(request with { Tolerance = 4.9 }, PlanStatus.NoRoute);
        Assert.Equal(new Position(6, 0), planner.RouteFor(request with { Tolerance = 6 }).Exit!.Value.To);
        Assert.EndsWith(
            "ne se", planner.RouteFor(request with { Tolerance = 6, Via = ["ne", "a1"], AnyOrder = true }).Chain());
    }

    [Fact]
    public void A_robot_that_has_overshot_a_goal_with_no_way_back_stays_within_the_tolerance()
    {
        var request = new PlanRequest(new Pose(12, 0), new Pose(11.75, 0));
        Loop.Refusal(request with { Tolerance = 0.2 }, PlanStatus.NoRoute);
        Assert.Equal(0, Loop.RouteFor(request with { Tolerance = 0.3 }).Length);
    }

    [Fact]
    public void A_pose_that_is_not_finite_or_in_another_frame_is_invalid()
    {
        Pose[] poses =
        [
            new(double.NaN, 0), new(0, double.PositiveInfinity), new(1e300, 0),
            MidAisle with { Z = double.NaN }, MidAisle with { Yaw = double.NegativeInfinity },
            MidAisle with { Frame = "odom" },
        ];
        foreach (var pose in poses)
        {
            Assert.StartsWith("the start pose", Loop.Refusal(new(pose, "nw"), PlanStatus.InvalidRequest));
            Assert.StartsWith("the goal pose", Loop.Refusal(new("nw", pose), PlanStatus.InvalidRequest));
        }

        Assert.All(
            ["", "map", "/map"],
            frame => Assert.Equal("a2", Loop.RouteFor(MidAisle with { Frame = frame }, "a2").Chain()));
    }
}
