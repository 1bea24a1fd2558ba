using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Core.Tests.Planning.RouteAudit;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>The way on or off never runs along a closed lane, across to another row, or to another floor.</summary>
public sealed class PoseSafetyTests
{
    private const string Model = "energy_model: {per_metre: 1}";

    private static readonly Planner Storeys = Sketch.Of(
        """
        g0: {x: 0, y: 0, floor: G}, g1: {x: 20, y: 0, floor: G},
        u0: {x: 0, y: 0, z: 10, floor: U}, u1: {x: 20, y: 6, z: 10, floor: U}
        """,
        "{from: g0, to: g1, two_way: true}, {from: u0, to: u1, two_way: true}, {from: g0, to: u0, two_way: true}",
        Model);

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(1.79, 0)]
    [InlineData(1.8, 0)]
    [InlineData(1.9, 0)]
    [InlineData(1, 0.5)]
    public void No_goal_is_reached_through_a_closed_or_avoided_gate(double x, double y)
    {
        var request = new PlanRequest("hall", new Pose(x, y));
        Gate().Closing("gate").Refusal(request, PlanStatus.NoRoute);
        Gate().Refusal(request with { Avoid = ["gate"] }, PlanStatus.NoRoute);
        Gate().Refusal(request with { Avoid = ["door->room"] }, PlanStatus.NoRoute);
        Gate().Refusal(request with { Avoid = ["door"] }, PlanStatus.NoRoute);
        var route = Gate().Closing("gate").RouteFor(request with { Tolerance = 2 });
        Assert.Equal(("hall door", 10), (route.Chain(), route.Length));
    }

    [Fact]
    public void A_goal_in_a_closed_lane_is_told_so() => Assert.Equal(
        "no route leads from 'hall' to the goal pose in the closed or avoided lane 'gate'",
        Gate().Closing("gate").Refusal(new("hall", new Pose(1, 0)), PlanStatus.NoRoute));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_robot_never_leaves_a_closed_gate_by_driving_through_it(bool isTwoWay)
    {
        var planner = Gate(isTwoWay).Closing("gate");
        planner.Refusal(new(new Pose(1.7, 0), "hall"), PlanStatus.NoRoute);
        planner.Refusal(new(new Pose(1.9, 0), "hall"), PlanStatus.NoRoute);
        planner.Refusal(new(new Pose(0.3, 0), "room"), PlanStatus.NoRoute);
        var route = planner.RouteFor(new Pose(0.3, 0), "hall");
        Assert.Equal(("door hall", true), (route.Chain(), route.LeavesClosedLane));
        Near(10.3, route.Score);
    }

    [Theory]
    [InlineData(8, 1.5, "a0 b0 b1", 29.5)]
    [InlineData(8, 9, "a0 b0 b1", 37)]
    [InlineData(12, 1.5, "a1 b1", 9.5)]
    [InlineData(10, 1.5, "a1 b1", 11.5)]
    public void A_robot_is_led_out_of_its_closed_lane_by_the_nearer_end(
        double x, double gap, string chain, double metres)
    {
        var request = new PlanRequest(new Pose(x, 0), "b1");
        PlanResult[] results =
            [Rows(gap).Closing("row_a").Ask(request), Rows(gap).Ask(request with { Avoid = ["row_a"] })];
        foreach (var result in results)
        {
            Assert.Equal((chain, true), (result.Route!.Chain(), result.Route!.LeavesClosedLane));
            Near(metres, result.Route.Length);
            Assert.Equal(
                "the start is in the closed or avoided lane 'row_a', "
                    + $"so the route leads out along it to '{chain[..2]}'",
                result.Message);
        }
    }

    [Fact]
    public void The_way_out_keeps_to_a_one_way_lane_and_off_an_avoided_end()
    {
        var request = new PlanRequest(new Pose(8, 0), "b1");
        Assert.Equal("a1 b1", Rows(1.5, isTwoWay: false).Closing("row_a").RouteFor(request).Chain());
        Assert.Equal("a1 b1", Rows(1.5).Closing("row_a").RouteFor(request with { Avoid = ["a0"] }).Chain());
        Rows(1.5).Closing("row_a").Refusal(request with { Avoid = ["a0", "a1"] }, PlanStatus.NoRoute);

        var halfOpen = Rows(1.5).RouteFor(request with { Avoid = ["a0->a1"] });
        Assert.Equal(("a0 b0 b1", false), (halfOpen.Chain(), halfOpen.LeavesClosedLane));
    }

    [Fact]
    public void The_way_out_counts_against_the_budget() =>
        Near(29.5, Rows(1.5).Closing("row_a").Ask(new(new Pose(8, 0), "b1") { Budget = 29 }).Shortfall!.Needed);

    [Fact]
    public void A_wall_never_sends_the_way_on_across_a_lane()
    {
        // A post hides the nearest point of the slanting lane, but not the row behind it.
        var planner = Sketch.Of(
            "p: {x: -3, y: -2}, q: {x: 3, y: 4}, a: {x: -9, y: 1.5}, b: {x: 9, y: 1.5}",
            "{from: p, to: q, closed: true}, {from: a, to: b}",
            Model);
        planner.WithOptions(new() { Obstacles = new Post(-0.25, 0.25, 0.1) })
            .Refusal(new(new Pose(0, 0), "b"), PlanStatus.OffRoadmap);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(8)]
    [InlineData(40)]
    public void A_pose_upstairs_never_joins_the_floor_below(double z)
    {
        var pose = new Pose(15, 1.5) { Z = z };
        Assert.Equal(
            "the start pose has only lanes of another floor or height within the snap distance of 2 m; "
                + "the nearest waypoint is 'u1', 6.727 m away",
            Storeys.Refusal(new(pose, "g0") { Budget = 100 }, PlanStatus.OffRoadmap));
        Storeys.Refusal(new("g0", pose) { Tolerance = 0.5 }, PlanStatus.OffRoadmap);
        Assert.Equal(10, Storeys.RouteFor(new("g0", pose) { Tolerance = 2 }).Exit!.Value.To.Z);
        Assert.Equal("g0", Storeys.RouteFor(pose with { Z = 1.8 }, "g0").Chain());
    }

    [Fact]
    public void A_planar_robot_states_its_floor_or_is_told_that_it_is_ambiguous()
    {
        Assert.Equal("u0 g0", Storeys.RouteFor(new Pose(5, 1) { Z = 0, Floor = "U" }, "g0").Chain());
        Assert.Contains("ambiguous", Storeys.Refusal(new(new Pose(5, 1), "g0"), PlanStatus.InvalidRequest));
    }

    [Fact]
    public void A_mezzanine_is_not_left_for_the_lane_below_it()
    {
        var planner = Sketch.Of(
            "a: {x: 0, y: 0}, b: {x: 20, y: 0}, m0: {x: 0, y: 0, z: 3}, m1: {x: 10, y: 0, z: 3}",
            "{from: a, to: b}, {from: a, to: m0, id: hoist}, {from: m0, to: m1}",
            Model);
        planner.Refusal(new(new Pose(15, 0) { Z = 3 }, "b"), PlanStatus.OffRoadmap);
        planner.Refusal(new("a", new Pose(5, 0) { Z = 3 }) { Avoid = ["hoist"], Tolerance = 1 }, PlanStatus.NoRoute);
    }

    [Fact]
    public void A_ramp_is_not_driven_as_the_way_off_from_the_floor_that_is_named()
    {
        var planner = Sketch.Of(
            "hall: {x: -9, y: 0, floor: L1}, foot: {x: 0, y: 0, floor: L1}, top: {x: 3, y: 0, z: 0.4, floor: L2}",
            "{from: hall, to: foot, two_way: true}, {from: foot, to: top, id: ramp}",
            Model);
        var pose = new Pose(1.8, 0) { Floor = "L1" };
        planner.Closing("ramp").Refusal(new("hall", pose), PlanStatus.NoRoute);
        planner.Refusal(new(pose, "hall"), PlanStatus.NoRoute);
    }

    [Theory]
    [InlineData("[0.04, 0.05, 0.08]", 0.25)]
    [InlineData("[0.04, 0.05, 0.5]", 0.5)]
    public void The_way_on_is_no_cheaper_than_the_measured_lane_whatever_the_model_guesses(string guess, double worst)
    {
        var planner = Sketch.Of(
            "a: {x: 0, y: 0}, b: {x: 4, y: 0}",
            "{from: a, to: b, energy: [0.6, 0.8, 1]}",
            $"energy_model: {{per_metre: {guess}}}");
        Assert.Equal(
            FuzzyEnergy.FromShape(Trapezoid.Create(0.15, 0.2, worst)),
            planner.RouteFor(new Pose(1, 1), "b").Entry!.Value.Energy);
    }

    [Fact]
    public void On_random_racks_the_ways_on_and_off_meet_no_other_lane_and_keep_their_level()
    {
        int routes = 0, ledOut = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var roadmap = Racks(random);
            var planner = new Planner(roadmap);
            for (var i = 0; i < 40; i++)
            {
                var request = new PlanRequest(Anywhere(), Anywhere())
                {
                    Avoid = [roadmap.ArcName(random.Next(roadmap.Arcs.Length))],
                    Tolerance = random.Next(3) * random.NextDouble(),
                };
                if (planner.Plan(request).Route is not { Entry: { } entry, Exit: { } exit } route)
                {
                    continue;
                }

                Check(request, route);
                CheckConnector(roadmap, request.Start.Pose!.Value, entry.From, entry.To, route.LeavesClosedLane);
                CheckConnector(roadmap, request.Goal.Pose!.Value, exit.To, exit.From, leadsOut: false);
                routes++;
                ledOut += route.LeavesClosedLane ? 1 : 0;
            }

            Pose Anywhere() => new((random.NextDouble() * 14) - 1, (random.NextDouble() * 6) - 1)
            {
                Z = 4 * random.Next(2),
            };
        }

        Assert.InRange(routes, 500, 2400);
        Assert.InRange(ledOut, 50, routes);
    }

    /// <summary>
    /// Walks a connector and measures to every arc: no point of it may be nearer to any than to its own.
    /// </summary>
    private static void CheckConnector(Roadmap roadmap, Pose pose, Position outer, Position onLane, bool leadsOut)
    {
        Assert.Equal((pose.Z, pose.Z), (outer.Z, onLane.Z));
        var lanes = roadmap.Arcs
            .Select(arc => (
                A: roadmap.Waypoints[arc.From].Position!.Value, B: roadmap.Waypoints[arc.To].Position!.Value))
            .Where(lane => lane.A.Z == pose.Z && lane.B.Z == pose.Z).ToList();
        for (var share = 0.0; share < 1 && !leadsOut; share += 0.125)
        {
            var point = outer.Towards(onLane, share);

            // Every lane runs along an axis, so its nearest point is found by clamping.
            var nearest = lanes.Min(lane => point.DistanceTo(new Position(
                Math.Clamp(point.X, Math.Min(lane.A.X, lane.B.X), Math.Max(lane.A.X, lane.B.X)),
                Math.Clamp(point.Y, Math.Min(lane.A.Y, lane.B.Y), Math.Max(lane.A.Y, lane.B.Y)),
                point.Z)));
            Assert.Equal(point.DistanceTo(onLane), nearest, 2e-3);
        }
    }

    /// <summary>
    /// Two storeys of four rows 1.3 m apart. The upper one is shorter, and some lanes are one-way or closed.
    /// </summary>
    private static Roadmap Racks(Random random)
    {
        var isNamed = random.Next(2) == 0;
        var waypoints = Enumerable.Range(0, 32).Select(i => new Waypoint($"w{i}")
        {
            Position = new Position(i % 4 * (i < 16 ? 4 : 2.5), i / 4 % 4 * 1.3, i / 16 * 4),
            Floor = isNamed ? $"L{i / 16}" : null,
        });
        List<Arc> arcs = [new(0, 16, FuzzyEnergy.Crisp(1)), new(16, 0, FuzzyEnergy.Crisp(1))];
        for (var i = 0; i < 32; i++)
        {
            AddLaneIf(i % 4 < 3, i, i + 1);
            AddLaneIf(i % 16 < 12 && i % 4 is 0 or 3, i, i + 4);
        }

        return new Roadmap([.. waypoints], [.. arcs]);

        void AddLaneIf(bool isWanted, int a, int b)
        {
            var arc = new Arc(a, b, RandomRoadmaps.Energy(random)) { Id = $"{a}-{b}", IsClosed = random.Next(6) == 0 };
            arcs.AddRange(!isWanted ? [] : random.Next(6) == 0 ? [arc] : [arc, arc with { From = b, To = a }]);
        }
    }

    private static Planner Gate(bool isTwoWay = true) => Sketch.Of(
        "hall: {x: -10, y: 0}, door: {x: 0, y: 0}, room: {x: 1.8, y: 0}",
        $"{{from: hall, to: door, two_way: true}}, {{from: door, to: room, two_way: {isTwoWay}, id: gate}}",
        Model);

    private static Planner Rows(double gap, bool isTwoWay = true) => Sketch.Of(
        $"a0: {{x: 0, y: 0}}, a1: {{x: 20, y: 0}}, b0: {{x: 0, y: {gap}}}, b1: {{x: 20, y: {gap}}}",
        $$"""
        {from: a0, to: a1, two_way: {{isTwoWay}}, id: row_a}, {from: b0, to: b1, two_way: true},
        {from: a0, to: b0, two_way: true}, {from: a1, to: b1, two_way: true}
        """,
        Model);
}
