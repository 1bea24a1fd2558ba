using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Core.Tests.Planning.RouteAudit;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>
/// Poses on the geometry of Nav2's warehouse graph. The aisle at x = 0.5 runs north only, by w4 (y = -15.2) and w5
/// (y = -10.75). The lane at y = 6 from w67 (x = -3.1) to w68 (x = 1.6) is two-way.
/// </summary>
public sealed class WarehousePoseTests
{
    private static readonly Pose MidAisle = new(0.5, -12.975);

    private static Planner Warehouse => Sketch.Load(TestFiles.Shared("cases/warehouse.yaml"));

    [SkippableFact]
    public void Every_pair_of_ids_has_the_published_score_and_predecessor()
    {
        var planner = Warehouse.WithTables();
        var rows = File.ReadLines(TestFiles.Shared("cases/warehouse.expected.csv")).Skip(1)
            .Select(line => line.Split(',')).ToList();
        Assert.True(rows.Count > 9000);
        foreach (var row in rows)
        {
            var route = planner.Plan(new(row[0], row[1])).Route!;
            Assert.Equal(double.Parse(row[2], null), route.Score, 1e-6);
            Assert.Equal(row[3], route.WaypointIds.ElementAt(^2));
        }
    }

    [SkippableFact]
    public void A_robot_halfway_down_an_aisle_pays_for_half_of_it()
    {
        var route = Warehouse.RouteFor(MidAisle, "w6");
        Assert.Equal(("w5 w6", true, false), (route.Chain(), route.StartsOnArc, route.EndsOnArc));
        Near((ScoreOf("w4->w5") / 2) + ScoreOf("w5->w6"), route.Score);
        Near(6.675, route.Length);
    }

    [SkippableFact]
    public void A_one_way_aisle_is_never_driven_backwards_even_to_the_nearest_waypoint() =>
        Assert.StartsWith("w5 w6 w7 ", Warehouse.RouteFor(new Pose(0.5, -15.1), "w4").Chain());

    [SkippableTheory]
    [InlineData(-3.0, "w70", "w68 w70")]
    [InlineData(1.5, "w64", "w67 w64")]
    public void A_two_way_lane_is_joined_towards_the_goal_and_not_the_nearer_end(double x, string goal, string chain) =>
        Assert.Equal(chain, Warehouse.RouteFor(new Pose(x, 6), goal).Chain());

    [SkippableFact]
    public void The_ways_on_and_off_are_priced_at_the_rate_of_the_lane()
    {
        var route = Warehouse.RouteFor(MidAisle with { X = 0 }, new Pose(0.75, -8.525));
        Assert.Equal("w5", route.Chain());
        Near(ScoreOf("w4->w5") * 0.5 / 4.45, route.Entry!.Value.Energy.Score(route.Roadmap.Heights));
        Near((ScoreOf("w4->w5") * (0.5 + (0.5 / 4.45))) + (ScoreOf("w5->w6") * (0.5 + (0.25 / 4.45))), route.Score);
    }

    [SkippableFact]
    public void Both_poses_on_a_one_way_arc_drive_straight_ahead_or_round()
    {
        var (behind, ahead) = (new Pose(0.5, -14), new Pose(0.5, -12));
        var straight = Warehouse.RouteFor(behind, ahead);
        Assert.Equal(("", 1), (straight.Chain(), straight.Steps.Length));
        Near(ScoreOf("w4->w5") * 2 / 4.45, straight.Score);

        var round = Warehouse.RouteFor(ahead, behind);
        Assert.Matches("^w5 .* w4$", round.Chain());
        Near((ScoreOf("w4->w5") * 2.45 / 4.45) + Warehouse.RouteFor("w5", "w4").Score, round.Score);
    }

    [SkippableTheory]
    [InlineData(-2, 1, "w67->w68")]
    [InlineData(1, -2, "w68->w67")]
    public void Both_poses_on_a_two_way_lane_use_one_arc(double from, double to, string arc)
    {
        var route = Warehouse.RouteFor(new Pose(from, 6), new Pose(to, 6));
        Assert.Equal(arc, route.Roadmap.ArcName(Assert.Single(route.Steps).Arc));
        Near(3, route.Length);
    }

    [SkippableTheory]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void A_robot_at_its_goal_does_not_move(double x)
    {
        var route = Warehouse.RouteFor(
            new(MidAisle with { X = x }, new Pose(x, -12.9755) { Yaw = 3 }) { Budget = 0, PathResolution = 0 });
        Assert.Equal((FuzzyEnergy.Zero, 0, 3), (route.Energy, route.Length, route.Path[^1].Yaw));
    }

    [SkippableFact]
    public void A_pose_on_a_waypoint_is_that_waypoint_in_single_precision_too()
    {
        var route = Warehouse.RouteFor(new Pose(0.5f, -15.2f), new Pose(10.6f, 11.5f));
        Assert.Equal(Warehouse.RouteFor("w4", "w75").Steps.AsEnumerable(), route.Steps);
        Assert.Equal(Warehouse.RouteFor("w4", "w75").Energy, route.Energy);
    }

    [SkippableTheory]
    [InlineData("w42", "w66 w42")]
    [InlineData("w68", "w67 w68")]
    public void Where_a_spur_ends_on_another_lane_the_cheaper_is_joined(string goal, string chain) =>
        Assert.Equal(chain, Warehouse.RouteFor(new Pose(-4.5, 6), goal).Chain());

    [SkippableFact]
    public void A_closed_or_avoided_lane_is_passed_over_for_the_next_within_reach()
    {
        // The aisles at x = -4.5 and x = -6.25 run south and north.
        var request = new PlanRequest(new Pose(-4.6, -13), "w46");
        Assert.Equal("w45 w46", Warehouse.RouteFor(request).Chain());
        Assert.StartsWith("w51 ", Warehouse.RouteFor(request with { Avoid = ["w44->w45"], Goal = "w52" }).Chain());
        Assert.StartsWith("w51 ", Warehouse.Closing("w44->w45").RouteFor(request with { Goal = "w52" }).Chain());
        Assert.Contains(
            "only closed or avoided lanes",
            Warehouse.Closing("w4->w5").Refusal(new(MidAisle, "w6"), PlanStatus.OffRoadmap));
    }

    [SkippableFact]
    public void A_robot_may_drive_away_from_an_avoided_waypoint_but_not_into_one()
    {
        Assert.Equal("w5 w6", Warehouse.RouteFor(new(MidAisle, "w6") { Avoid = ["w4"] }).Chain());
        Warehouse.Refusal(new(MidAisle, "w6") { Avoid = ["w5"] }, PlanStatus.NoRoute);
    }

    [SkippableFact]
    public void A_far_pose_is_told_the_nearest_waypoint_its_distance_and_the_limit()
    {
        Assert.Equal(
            "the goal pose has no lane within the snap distance of 2 m; the nearest waypoint is 'w89', 5 m away",
            Warehouse.Refusal(new("w0", new Pose(16.5, 28)), PlanStatus.OffRoadmap));
        Near(
            5, Warehouse.WithOptions(new() { SnapDistance = 5 }).RouteFor("w0", new Pose(16.5, 28)).Exit!.Value.Length);
    }

    [SkippableTheory]
    [InlineData(5, 0)]
    [InlineData(1e300, 0)]
    [InlineData(3.5, 1.5)]
    public void A_tolerance_ends_the_route_short_of_a_goal_off_the_roadmap(double tolerance, double offLane)
    {
        var goal = new Pose(16.5, 28) { Yaw = 1 };
        var route = Warehouse.RouteFor(new("w0", goal) { Tolerance = tolerance, PathResolution = 0 });
        Assert.Equal(offLane, route.Exit!.Value.Length, 1e-6);
        Assert.InRange(route.Path[^1].Position.DistanceTo(new Position(goal.X, goal.Y)), 0, tolerance);
        Assert.Equal(1, route.Path[^1].Yaw);
    }

    [SkippableFact]
    public void A_tolerance_is_not_used_where_the_goal_can_be_reached_nor_for_the_start()
    {
        Assert.Equal(
            new Position(0, -13), Warehouse.RouteFor(new("w0", new Pose(0, -13)) { Tolerance = 5 }).Exit!.Value.To);
        Warehouse.Refusal(new("w0", new Pose(16.5, 28)) { Tolerance = 2.9 }, PlanStatus.OffRoadmap);
        Warehouse.Refusal(new(new Pose(16.5, 28), "w0") { Tolerance = 9 }, PlanStatus.OffRoadmap);
    }

    [SkippableFact]
    public void A_tolerance_ends_the_route_at_the_nearest_point_that_can_be_reached()
    {
        var (planner, request) = (Warehouse.Closing("w23->w24"), new PlanRequest("w0", new Pose(14, -13.6)));
        planner.Refusal(request with { Tolerance = 1.5 }, PlanStatus.NoRoute);
        Assert.Equal(new Position(12.45, -13.6), planner.RouteFor(request with { Tolerance = 3 }).Exit!.Value.To);
        Assert.EndsWith(
            "w22 w23", planner.RouteFor(request with { Tolerance = 3, Via = ["w5", "w75"], AnyOrder = true }).Chain());
    }

    [SkippableFact]
    public void A_robot_that_has_overshot_a_goal_with_no_way_back_stays_within_the_tolerance()
    {
        var (planner, request) = (Warehouse.Closing("w3->w4"), new PlanRequest(MidAisle, new Pose(0.5, -13.2)));
        planner.Refusal(request with { Tolerance = 0.2 }, PlanStatus.NoRoute);
        Assert.Equal(0, planner.RouteFor(request with { Tolerance = 0.3 }).Length);
    }

    [SkippableFact]
    public void A_pose_that_is_not_finite_or_in_another_frame_is_invalid()
    {
        Pose[] poses =
        [
            new(double.NaN, 0), new(0, double.PositiveInfinity), new(1e300, 0),
            MidAisle with { Z = double.NaN }, MidAisle with { Yaw = double.NegativeInfinity },
            MidAisle with { Frame = "odom" },
        ];
        Assert.All(
            poses,
            pose => Assert.StartsWith("the start pose", Warehouse.Refusal(new(pose, "w6"), PlanStatus.InvalidRequest)));
        Assert.All(
            poses,
            pose => Assert.StartsWith("the goal pose", Warehouse.Refusal(new("w6", pose), PlanStatus.InvalidRequest)));
        Assert.All(
            ["", "map", "/map"],
            frame => Assert.Equal("w5", Warehouse.RouteFor(MidAisle with { Frame = frame }, "w5").Chain()));
    }

    private static double ScoreOf(string arc)
    {
        var roadmap = Warehouse.Roadmap;
        return roadmap.Arcs[roadmap.FindArcs(arc)[0]].Energy.Score(roadmap.Heights);
    }
}
