using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Peers;
using RobotPlanner.Nodes.Navigation;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Tests.Navigation;

public class MissionTests
{
    // A one-way ring, with a two-way detour from a to b by way of e.
    private const string Ring = """
        energy_model: {per_metre: 1}
        waypoints:
          a: {x: 0, y: 0}
          b: {x: 10, y: 0}
          c: {x: 10, y: 1.5}
          d: {x: 0, y: 1.5}
          e: {x: 5, y: -6}
        arcs:
          - {from: a, to: b, id: main}
          - {from: b, to: c}
          - {from: c, to: d}
          - {from: d, to: a}
          - {from: a, to: e, two_way: true, id: detour}
          - {from: e, to: b, two_way: true}
        """;

    private const string TwoFloors = """
        energy_model: {per_metre: 1}
        waypoints:
          lobby: {x: 0, y: 0, floor: L1}
          lift1: {x: 5, y: 0, floor: L1}
          lift2: {x: 5, y: 0, z: 4, floor: L2}
          room:  {x: 0, y: 0, z: 4, floor: L2}
        arcs:
          - {from: lobby, to: lift1, two_way: true}
          - {from: lift1, to: lift2, two_way: true, energy: 7}
          - {from: lift2, to: room, two_way: true}
        """;

    [Fact]
    public void It_drains_by_the_arcs_that_it_drives()
    {
        using var yard = new Yard(Yard.Warehouse, new(100, 50), "ramp_foot");
        yard.GoTo(34, 17.5);

        Assert.Equal(Activity.Arrived, yard.Run());
        var steelPlate = double.Hypot(6, 0.6) + double.Hypot(2, 4.5);
        Assert.Equal(50 - (0.23 * 1.1 * steelPlate) - (1.1 * 0.6), yard.Battery.Charge, 6);
        Assert.Equal(0.6, yard.Place.Height, 6);
    }

    [Fact]
    public void Random_goals_and_closures_never_strand_it_even_when_every_arc_costs_its_worst()
    {
        using var yard = new Yard(Yard.Warehouse, new(20, 20) { DrainsWorstCase = true, ChargeTime = 1 });
        var (random, roadmap) = (new Random(7), yard.Roadmap);
        for (var mission = 0; mission < 30; mission++)
        {
            var lane = roadmap.Arcs[random.Next(roadmap.Arcs.Length)];
            var (from, to) = (roadmap.Waypoints[lane.From].Position!.Value, roadmap.Waypoints[lane.To].Position!.Value);
            var (share, steps) = (Math.Min(1, 2 * random.NextDouble()), yard.Trace.Count + random.Next(300));
            var goal = new Position(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
            yard.GoTo(goal.X, goal.Y);
            yard.RunUntil(() => yard.Trace.Count >= steps);

            // Every other closure is of the lane under the robot.
            var under = mission % 2 == 0 ? yard.Mission.Legs.FirstOrDefault()?.ArcAhead(0)?.Ends : null;
            var ends = (under ?? roadmap.ArcEnds(random.Next(roadmap.Arcs.Length))).Split("->");
            string[] both = [$"{ends[0]}->{ends[1]}", $"{ends[1]}->{ends[0]}"];
            yard.Update(new() { Close = [.. both.Where(name => !roadmap.FindArcs(name).IsEmpty)] });
            Assert.Contains(yard.Run(), new[] { Activity.Arrived, Activity.Waiting });
            yard.Update(new() { ResetAll = true });

            Assert.True(yard.Run() == Activity.Arrived, string.Join('\n', yard.Log.TakeLast(8)));
            Assert.InRange(yard.Place.Pose.DistanceTo(goal), 0, 0.2);
            Assert.False(yard.Battery.IsFlat);
        }

        Assert.InRange(yard.Trace.Where((_, i) => i % 5 == 0).Max(point => Lanes.Distance(point, roadmap)), 0, 0.2);
        Assert.Contains(yard.Log, line => line.StartsWith("Charging at", StringComparison.Ordinal));
        Assert.Contains(yard.Log, line => line.StartsWith("Leaving the closed lane", StringComparison.Ordinal));
    }

    [SkippableTheory]
    [InlineData("rmf/hotel.building.yaml")]
    [InlineData("rmf/clinic.building.yaml")]
    [InlineData("nav2/nav2_warehouse.geojson")]
    [InlineData("nav2/usdot_garage_graph_port_drayage_v1.geojson")]
    [InlineData("tmap2/lcas_polytunnel.tmap2.yaml")]
    public void It_drives_real_roadmaps_from_waypoint_to_waypoint(string file)
    {
        using var text = new StringWriter();
        Importer.Load(TestFiles.Shared($"peer-roadmaps/{file}"), new()).Value!.Write(text, file);
        using var yard = new Yard(text.ToString(), new(1e6, 1e6), keepReserve: false);
        var (random, arrivals) = (new Random(3), 0);
        for (var mission = 0; mission < 12; mission++)
        {
            var goal = yard.Roadmap.Waypoints[random.Next(yard.Roadmap.Waypoints.Length)];
            var (x, y, z) = goal.Position!.Value;
            yard.GoTo(x, y, z, frame: "", goal.Floor ?? "");
            if (yard.Run() == Activity.Arrived)
            {
                Assert.InRange(yard.Place.Pose.DistanceTo(goal.Position.Value), 0, 0.2);
                Assert.Equal(goal.Floor, yard.Place.Floor);
                arrivals++;
            }
        }

        // Some waypoints of real roadmaps cannot be reached, but no route that was given is left.
        Assert.InRange(arrivals, 6, 12);
        Assert.True(yard.Requests.Count == 12, string.Join('\n', yard.Log));
    }

    [Theory]
    [InlineData(7, 10)]
    [InlineData(1.5, 3 + 15.62)]
    public void It_leaves_the_lane_that_closes_under_it_by_the_nearer_end_and_does_not_cross_to_the_next(
        double metres, double energy)
    {
        using var yard = OnTheRing(metres);
        yard.Update(new() { Close = ["main"] });

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.Contains(yard.Log, line => line.StartsWith("Leaving the closed lane", StringComparison.Ordinal));
        Assert.DoesNotContain(yard.Trace, point => point.Y > 0.15);
        Assert.Equal(100 - energy, yard.Battery.Charge, 0.2);
    }

    [Fact]
    public void It_backs_out_of_a_lane_that_it_cannot_pass_even_where_the_other_end_is_nearer()
    {
        using var yard = OnTheRing(metres: 7);
        yard.Mission.FailLeg("blocked");

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.DoesNotContain(yard.Trace, point => point.Y > 0.15 || (point.X is > 7.2 and < 9.5 && point.Y > -0.2));
        Assert.Equal(100 - 14 - (2 * double.Hypot(5, 6)), yard.Battery.Charge, 0.2);
        Assert.Equal(100 - 14, yard.Requests[^1].Budget, 0.2);
        Assert.Equal(["main"], yard.Mission.Trip.Blocked);
    }

    [Fact]
    public void It_stays_on_a_blocked_lane_that_it_has_not_the_charge_to_leave()
    {
        using var yard = OnTheRing(metres: 7, charge: 10.5);
        yard.Mission.FailLeg("blocked");

        Assert.Equal((Activity.Waiting, GoToResultMsg.OVER_BUDGET), (yard.Run(), yard.Mission.Status));
        Assert.Equal(7, yard.Place.Pose.X, 0.15);
    }

    [Fact]
    public void It_gives_up_when_every_way_is_blocked()
    {
        using var yard = OnTheRing(metres: 2);
        yard.Mission.FailLeg("blocked");
        yard.RunUntil(() => yard.Place.Pose.Y < -2);
        yard.Mission.FailLeg("blocked");

        Assert.Equal((Activity.Refused, GoToResultMsg.BLOCKED), (yard.Run(), yard.Mission.Status));
        Assert.Equal(["main", "detour"], yard.Mission.Trip.Blocked);
    }

    [Theory]
    [InlineData(30, 30, true)]
    [InlineData(30, 9, true)] // Its first stop, 7.1 away at worst, is out of reach, and the dock behind it is not.
    [InlineData(20, 20, false)] // Shipping and back is more than a battery at this drain.
    public void With_a_drain_half_above_the_worst_case_it_turns_to_a_charger_in_time(
        double capacity, double charge, bool arrives)
    {
        var battery = new RobotBattery(capacity, charge) { DrainsWorstCase = true, DrainFactor = 1.5, ChargeTime = 1 };
        using var yard = new Yard(Yard.Warehouse, battery, "receiving");
        yard.GoTo("shipping");

        Assert.True(yard.Run() == (arrives ? Activity.Arrived : Activity.Waiting), string.Join('\n', yard.Log));
        Assert.Equal(1.5, yard.Mission.DrainFactor, 0.01);
        Assert.NotEmpty(yard.Mission.Trip.ChargedAt);

        // It ends at a charger, or with enough to reach one.
        yard.GoTo("charger_east");
        Assert.True(yard.Run() == Activity.Arrived, string.Join('\n', yard.Log));
    }

    [Fact]
    public void It_follows_a_curve_at_its_speed_limit_backs_into_a_bay_and_recovers_energy()
    {
        const string Site = """
            version: 2
            waypoints: {a: {x: 0, y: 0}, b: {x: 3, y: 0}, c: {x: 6, y: 0}, bay: {x: 6, y: -2}}
            arcs:
              - {from: a, to: b, energy: 15, shape: [[0, 6], [3, 6]]}
              - {from: b, to: c, energy: -3, speed_limit: 0.25}
              - {from: c, to: bay, energy: 2, reverse: true}
            """;
        using var yard = new Yard(Site, new(100, 18));
        yard.GoTo("bay");
        yard.RunUntil(() => yard.Place.Pose.X > 1.5);
        Assert.Equal(6, yard.Place.Pose.Y, 0.05);

        // From the middle of the curve, which is 6 m from its chord.
        yard.GoTo("bay");
        Assert.Equal(Activity.Arrived, yard.Run());

        var moves = yard.Trace.Zip(yard.Commands, (at, command) => (at.X, at.Y, Speed: command.Linear)).ToList();
        Assert.Equal(0.25, moves.Where(move => move.X is > 3.1 and < 5.9).Max(move => move.Speed), 1e-6);
        Assert.All(moves.Where(move => move.Y is < -0.1 and > -1.9), move => Assert.True(move.Speed < 0));
        Assert.Equal(Math.PI / 2, yard.Place.Pose.Yaw, 0.1);
        Assert.Equal(4, yard.Battery.Charge, 0.1);
    }

    [Theory]
    [InlineData(100, "main detour", "no route")]
    [InlineData(12, "main", "12")]
    public void It_waits_while_there_is_no_route_or_none_in_budget(double charge, string closed, string reason)
    {
        using var yard = new Yard(Ring, new(100, charge));
        yard.Update(new() { Close = closed.Split(' ') });
        yard.GoTo(10, 0);
        Assert.Equal(Activity.Waiting, yard.Run());
        Assert.Contains(reason, yard.Log[^1], StringComparison.OrdinalIgnoreCase);
        yard.RunUntil(() => yard.Trace.Count > 100);
        Assert.Equal(default, Assert.Single(yard.Trace.Distinct()));
        Assert.Single(yard.Requests);

        yard.Update(new() { Reopen = ["main"] });
        Assert.Equal(Activity.Arrived, yard.Run());
    }

    [Fact]
    public void Arcs_that_close_behind_it_or_elsewhere_do_not_stop_it()
    {
        using var yard = new Yard(Ring, new(100, 100));
        yard.GoTo(0, 1.5);
        yard.RunUntil(() => yard.Place.Pose.Y > 1);
        yard.Update(new() { Close = ["main", "detour"] });

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.Single(yard.Requests);
    }

    [Fact]
    public void It_plans_again_when_an_arc_ahead_gets_a_new_price_and_pays_that()
    {
        using var yard = OnTheRing(metres: 5);
        yard.Update(Price(30));

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.Equal(100 - 5 - 15, yard.Battery.Charge, 0.3);
    }

    [Fact]
    public void It_stops_for_a_price_that_changes_or_is_reset_but_not_for_one_that_is_repeated()
    {
        using var yard = OnTheRing(metres: 1, charge: 10.5);
        int RequestsAfter(UpdateArcsRequestMsg update)
        {
            yard.Update(update);
            yard.RunUntil(() => yard.Mission.Activity != Activity.Planning);
            return yard.Requests.Count;
        }

        Assert.Equal(2, RequestsAfter(Price(4)));
        Assert.Equal(2, RequestsAfter(Price(4)));
        Assert.Equal(3, RequestsAfter(Price(5)));

        // At the file's price the rest of the way is more than it has on board.
        yard.Battery.Drain(FuzzyEnergy.Crisp(3));
        Assert.Equal(4, RequestsAfter(new() { Reset = ["main"] }));
        Assert.Equal(Activity.Waiting, yard.Run());
    }

    [Fact]
    public void It_plans_again_when_a_reload_removes_an_arc_ahead()
    {
        using var yard = new Yard(Ring, new(100, 100));
        yard.GoTo(0, 1.5);
        yard.RunUntil(() => yard.Place.Pose.X > 3);
        yard.Reload(Ring.Replace("  - {from: b, to: c}\n", ""));

        Assert.Equal(Activity.Waiting, yard.Run());
        Assert.Equal(3, yard.Place.Pose.X, 0.15);
    }

    [Fact]
    public void A_closed_twin_of_its_arc_neither_shuts_the_lane_nor_makes_it_ask_for_ever()
    {
        using var yard = new Yard(Ring.Replace(", id: main}", "}\n  - {from: a, to: b, closed: true}"), new(100, 100));
        yard.GoTo(10, 0);
        yard.RunUntil(() => yard.Place.Pose.X > 5);
        yard.Report();

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.Equal(90, yard.Battery.Charge, 0.1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_closure_that_crosses_with_the_answer_is_heeded(bool answeredFirst)
    {
        using var yard = OnTheRing(metres: 0.05);
        yard.GoTo(10, 0);
        yard.RunUntil(() => !answeredFirst || yard.Requests.Count == 2);
        yard.Update(new() { Close = ["main"] }, report: answeredFirst);
        if (!answeredFirst)
        {
            yard.RunUntil(() => yard.Trace.Count > 50);
            Assert.Equal((Activity.Planning, 2), (yard.Mission.Activity, yard.Requests.Count));
            yard.Report();
        }

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.DoesNotContain(yard.Trace, point => point.Y > 0.15);
        Assert.Contains(yard.Trace, point => point.Y < -5.9);
    }

    [Fact]
    public void A_hair_past_a_waypoint_it_does_not_go_round_a_one_way_loop()
    {
        using var yard = OnTheRing(metres: 0.05);
        yard.GoTo(5, -6);

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.InRange(yard.Battery.Charge, 92, 93);
    }

    [Fact]
    public void It_reaches_goals_beside_a_lane_within_one_arc_and_where_it_stands()
    {
        using var yard = OnTheRing(metres: 2);
        foreach (var (x, y) in new[] { (4, -0.5), (6, 0), (6, 0), (7, 0.5) })
        {
            yard.GoTo(x, y);
            Assert.Equal(Activity.Arrived, yard.Run());
            Assert.InRange(yard.Place.Pose.DistanceTo(new(x, y)), 0, 0.05);
        }

        Assert.Equal(100 - 7 - 1.5, yard.Battery.Charge, 0.2);
    }

    [Fact]
    public void It_rides_a_lift_and_knows_its_floor()
    {
        using var yard = new Yard(TwoFloors, new(34, 34));
        yard.GoTo(0, 0, z: 4);
        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.Equal(("L2", 4), (yard.Place.Floor, yard.Place.Height));
        Assert.Equal(17, yard.Battery.Charge, 6);

        // The way back takes all that is left, to the last digit.
        yard.GoTo(0.01, 0);
        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.Equal(("L1", 0), (yard.Place.Floor, yard.Place.Height));
    }

    [Fact]
    public void With_an_empty_battery_at_a_charger_it_charges_first()
    {
        using var yard = new Yard(Yard.Warehouse, new(20, 0));
        yard.GoTo(2, 10);

        yard.RunUntil(() => yard.Mission.Activity == Activity.Charging);
        yard.RunUntil(() => yard.Place.Pose.Y > 1.21);
        Assert.InRange(yard.Battery.Charge, 19.9, 20);
        Assert.Equal(Activity.Arrived, yard.Run());
    }

    [Fact]
    public void Driven_by_hand_it_drains_at_the_price_of_the_lane_until_it_is_stranded()
    {
        using var yard = new Yard(Ring, new(100, 5.02));
        for (var i = 0; i < 100; i++)
        {
            yard.Step(new(1, 0));
        }

        Assert.Equal(0.02, yard.Battery.Charge, 6);
        Assert.Equal(Activity.Idle, yard.Mission.Activity);
        yard.Step(new(1, 0));
        Assert.Equal(Activity.Stranded, yard.Mission.Activity);
    }

    [Fact]
    public void Pushed_off_its_route_it_plans_again()
    {
        using var yard = new Yard(Ring, new(100, 100));
        yard.GoTo(10, 0);
        yard.RunUntil(() => yard.Mission.Activity == Activity.Driving);
        while (yard.Place.Pose.Y < 1.2)
        {
            yard.Step(new(1, 1));
        }

        Assert.Equal(Activity.Arrived, yard.Run());
        Assert.Equal(2, yard.Requests.Count);
    }

    [Theory]
    [InlineData(double.NaN, "map")]
    [InlineData(10, "base_link")]
    public void A_goal_that_is_not_valid_is_refused_and_stops_it(double x, string frame)
    {
        using var yard = OnTheRing(metres: 3);
        yard.GoTo(x, 0, frame: frame);
        Assert.Equal(Activity.Refused, yard.Run());

        yard.Report();
        yard.RunUntil(() => yard.Trace.Count > 300);
        Assert.Equal(3, yard.Place.Pose.X, 0.15);
    }

    [Fact]
    public void A_goal_in_the_robots_own_frame_stays_where_it_first_was()
    {
        using var yard = new Yard(Ring, new(100, 100));
        yard.Frames.Add(new() { Header = { FrameId = "map" }, ChildFrameId = "base_link" }, isStatic: true);
        yard.GoTo(6, 0, frame: "base_link");
        yard.RunUntil(() => yard.Place.Pose.X > 3);

        var moved = new TransformMsg { Translation = { X = 3 } };
        yard.Frames.Add(new() { Header = { FrameId = "map" }, ChildFrameId = "base_link", Transform = moved }, true);
        yard.Update(Price(30));

        Assert.Equal((Activity.Arrived, 2), (yard.Run(), yard.Requests.Count));
        Assert.Equal(6, yard.Place.Pose.X, 0.05);
    }

    private static UpdateArcsRequestMsg Price(double energy) =>
        new() { Reprice = [new() { Arc = "main", Upper = [energy] }] };

    /// <summary>A robot on its way from a to b, so many metres along.</summary>
    private static Yard OnTheRing(double metres, double charge = 100)
    {
        var yard = new Yard(Ring, new RobotBattery(100, charge));
        yard.GoTo(10, 0);
        yard.RunUntil(() => yard.Place.Pose.X >= metres);
        return yard;
    }
}
