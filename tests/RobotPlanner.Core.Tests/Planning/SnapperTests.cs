using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

public sealed class SnapperTests
{
    private const string Model = "energy_model: {per_metre: 1, per_floor_change: 10}";

    [Theory]
    [InlineData(null, 0.3, "L1", "a1")]
    [InlineData(null, 3.0, "L2", "lift2 lift1 a1")]
    [InlineData("L2", 0.0, "L2", "lift2 lift1 a1")]
    [InlineData("L1", null, "L1", "a1")]
    public void A_pose_keeps_to_the_floor_that_it_names_or_that_its_z_fits(
        string? floor, double? z, string found, string chain)
    {
        var route = TwoFloors(height: 4).RouteFor(new Pose(5, 0.4) { Floor = floor, Z = z }, "a1");
        Assert.Equal((chain, found == "L1" ? 0 : 4), (route.Chain(), route.Entry!.Value.From.Z));
    }

    [Theory]
    [InlineData(4, null)]
    [InlineData(4, 2.0)]
    [InlineData(0, 0.0)]
    public void Overlapping_floors_that_z_cannot_tell_apart_are_ambiguous(double height, double? z) => Assert.Equal(
        "the start pose is ambiguous between floor 'L1' and floor 'L2'; name its floor",
        TwoFloors(height).Refusal(new(new Pose(2, 0) { Z = z }, "a1"), PlanStatus.InvalidRequest));

    [Fact]
    public void A_floor_needs_no_name_where_it_is_the_only_one_and_is_never_left_for_another()
    {
        Assert.Equal("wing", TwoFloors(4).RouteFor(new Pose(10, 8), "wing").Chain());
        Assert.Contains(
            "'lift1', 8 m away",
            TwoFloors(4).Refusal(new(new Pose(10, 8) { Floor = "L1" }, "a1"), PlanStatus.OffRoadmap));
        Assert.Equal(
            "the goal floor 'l2' is not in the roadmap; did you mean 'L2'?",
            TwoFloors(4).Refusal(new("a1", new Pose(1, 0) { Floor = "l2" }), PlanStatus.InvalidRequest));
    }

    [Fact]
    public void A_closed_lane_does_not_move_a_robot_to_the_floor_above()
    {
        var planner = TwoFloors(4).Closing("a1->lift1", "lift1->a1");
        Assert.Equal("lift1 lift2 wing", planner.RouteFor(new Pose(6, 0) { Z = 0 }, "wing").Chain());
        Assert.Contains("ambiguous", planner.Refusal(new(new Pose(5, 0), "wing"), PlanStatus.InvalidRequest));
    }

    [Theory]
    [InlineData(4, 10)]
    [InlineData(4, 10.3)]
    [InlineData(0, 10.3)]
    public void A_lift_is_ridden_whole_or_not_at_all(double height, double upperX)
    {
        var route = TwoFloors(height, upperX)
            .RouteFor(new(new Pose(10.1, 0) { Floor = "L1" }, "wing") { PathResolution = 0.5 });
        Assert.Equal(("lift1 lift2 wing", false), (route.Chain(), route.StartsOnArc));
        Assert.All(route.Path, pose => Assert.True(double.IsFinite(pose.Yaw)));
    }

    [Theory]
    [InlineData(1.0, null)]
    [InlineData(1.6, null)]
    [InlineData(2.9, "L1")]
    public void A_ramp_between_floors_is_joined_part_way(double x, string? floor)
    {
        var planner = Sketch.Of(
            "foot: {x: 0, y: 0, floor: L1}, top: {x: 3, y: 0, z: 0.4, floor: L2}, end: {x: 9, y: 0, z: 0.4, floor: L2}",
            "{from: foot, to: top, two_way: true}, {from: top, to: end}",
            Model);
        var route = planner.RouteFor(new Pose(x, 0) { Floor = floor }, "end");
        Assert.Equal("top end", route.Chain());
        Assert.Equal(x / 3, route.Steps[0].Enter, 1e-12);
    }

    [Fact]
    public void A_bridge_is_told_from_the_lane_below_by_z()
    {
        var planner = Sketch.Of(
            "w: {x: -9, y: 0}, e: {x: 9, y: 0}, s: {x: 0, y: -9, z: 3}, n: {x: 0, y: 9, z: 3}",
            "{from: w, to: e}, {from: s, to: n}, {from: e, to: s}",
            Model);
        Assert.Equal("e s n", planner.RouteFor(new Pose(0, 0.2) { Z = 0 }, "n").Chain());
        Assert.Equal("n", planner.RouteFor(new Pose(0.2, 0) { Z = 3 }, "n").Chain());
        Assert.Contains("heights 0 and 3 m", planner.Refusal(new(new Pose(0.2, 0), "n"), PlanStatus.InvalidRequest));
    }

    [Theory]
    [InlineData("e")]
    [InlineData("n")]
    public void Where_lanes_cross_either_is_joined(string goal)
    {
        var planner = Sketch.Of(
            "w: {x: -1, y: -0.3}, e: {x: 1, y: 0.3}, s: {x: 0, y: -1}, n: {x: 0, y: 1}",
            "{from: w, to: e}, {from: s, to: n}", Model);
        Assert.Equal(goal, planner.RouteFor(new Pose(0, 0), goal).Chain());
    }

    [Fact]
    public void Of_parallel_arcs_the_best_for_the_objective_is_joined()
    {
        var planner = Sketch.Of(
            "a: {x: 0, y: 0}, b: {x: 4, y: 0}", "{from: a, to: b, energy: [0, 0, 12]}, {from: a, to: b, energy: 8}");
        Assert.Equal(0, planner.RouteFor(new Pose(1, 0), "b").Steps[0].Arc);
        Assert.Equal(FuzzyEnergy.Crisp(6), planner.RouteFor(new(new Pose(1, 0), "b") { Budget = 6 }).Energy);
    }

    [Fact]
    public void A_pose_is_never_joined_through_a_wall()
    {
        var planner = Sketch.Of(
            "a: {x: 0, y: 0}, b: {x: 9, y: 0}, c: {x: 9, y: 2}, d: {x: 0, y: 2}",
            "{from: a, to: b}, {from: b, to: c}, {from: c, to: d}",
            Model);
        var walled = planner.WithOptions(new() { Obstacles = new Wall(0.3) });
        var pose = new Pose(4, 0.5);
        Assert.Equal(("b c d", "d"), (planner.RouteFor(pose, "d").Chain(), walled.RouteFor(pose, "d").Chain()));

        var near = walled.WithOptions(walled.Options with { SnapDistance = 1 });
        Assert.Contains("walled off", near.Refusal(new("a", pose), PlanStatus.OffRoadmap));
        Assert.Equal(0.25, near.RouteFor(new("a", pose) { Tolerance = 0.25 }).Exit!.Value.To.Y, 1e-6);
    }

    [Theory]
    [InlineData("energy_model: {per_metre: 4}", 6)]
    [InlineData(Model, 4.5)]
    [InlineData("", 4.5)]
    public void The_way_on_is_priced_by_the_dearer_direction_or_by_a_dearer_model(string model, double energy)
    {
        var planner = Sketch.Of(
            "a: {x: 0, y: 0}, b: {x: 4, y: 0}", "{from: a, to: b, energy: 8}, {from: b, to: a, energy: 12}", model);
        Assert.Equal(FuzzyEnergy.Crisp(energy), planner.RouteFor(new Pose(1, 1.5), "b").Entry!.Value.Energy);
    }

    [Fact]
    public void Unplaced_waypoints_are_routed_through_but_never_joined()
    {
        var planner = Sketch.Of(
            "a: {x: 5, y: 5}, relay: {}, b: {x: 20, y: 0}, c: {x: 24, y: 0}",
            "{from: a, to: relay, energy: 1}, {from: relay, to: b, energy: 1}, {from: b, to: c, energy: 2}");
        var route = planner.RouteFor(new(new Pose(5, 4), "b") { PathResolution = 0.1 });
        Assert.Equal(
            ("a relay b", 2.5, 0, 0), (route.Chain(), route.Score, route.Path.Length, route.WaypointPoses.Length));
        planner.Refusal(new(new Pose(0, 0), "b"), PlanStatus.OffRoadmap);
        Assert.Contains(
            "has a position", Sketch.Of("a: {}", "").Refusal(new(new Pose(0, 0), "a"), PlanStatus.OffRoadmap));
    }

    [Fact]
    public void Of_coincident_waypoints_the_cheaper_is_joined()
    {
        var planner = Sketch.Of(
            "a: {x: 0, y: 0}, twin: {x: 0, y: 0}, b: {x: 4, y: 0}",
            "{from: a, to: twin, energy: 1}, {from: twin, to: b, energy: 1}");
        Assert.Equal(
            ("twin b", "a"),
            (planner.RouteFor(new Pose(0, 0), "b").Chain(), planner.RouteFor(new Pose(0, 0), "a").Chain()));
    }

    [Fact]
    public void A_waypoint_with_no_arc_takes_only_a_pose_that_stands_on_it()
    {
        var planner = Sketch.Of("a: {x: 0, y: 0}, b: {x: 4, y: 0}, lone: {x: 2, y: 1}", "{from: a, to: b}", Model);
        Assert.Equal("b", planner.RouteFor(new Pose(2, 0.9), "b").Chain());
        planner.Refusal(new(new Pose(2, 1), "b"), PlanStatus.NoRoute);
    }

    [Fact]
    public void An_empty_battery_on_a_charger_given_by_pose_charges_there()
    {
        var planner = Sketch.Of("a: {x: 0.1, y: 0, charger: true}, b: {x: 4, y: 0}", "{from: a, to: b}", Model);
        Assert.Equal(["a"], planner.RouteFor(new(new Pose(0.1f, 0), "b") { Budget = 0, Capacity = 4 }).ChargingStopIds);
    }

    private static Planner TwoFloors(double height, double upperX = 10) => Sketch.Of(
        $$"""
        a1: {x: 0, y: 0, floor: L1}, lift1: {x: 10, y: 0, floor: L1},
        a2: {x: 0, y: 0.5, z: {{height}}, floor: L2}, lift2: {x: {{upperX}}, y: 0, z: {{height}}, floor: L2},
        wing: {x: 10, y: 9, z: {{height}}, floor: L2}
        """,
        """
        {from: a1, to: lift1, two_way: true}, {from: lift1, to: lift2, two_way: true},
        {from: a2, to: lift2, two_way: true}, {from: lift2, to: wing, two_way: true}
        """,
        Model);

    /// <summary>An endless wall along the x axis, at some y.</summary>
    private sealed class Wall(double y) : IObstacleMap
    {
        public bool Blocks(Position start, Position finish, string? floor) => (start.Y < y) != (finish.Y < y);
    }
}
