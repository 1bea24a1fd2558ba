using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;
using static RobotPlanner.Nodes.Tests.ServiceBench;

namespace RobotPlanner.Nodes.Tests;

/// <summary>What <c>~/plan_route</c> adds, and how the older services come by the same.</summary>
public class PlanRouteTests
{
    // From s to t the motorway is fast and costly, and the lane by m slow and cheap.
    private const string Choice = """
        version: 2
        profiles: {loaded: {energy_factor: 2, avoid: [narrow]}}
        waypoints:
          s: {x: 0, y: 0}
          m: {x: 10, y: 0}
          t: {x: 10, y: 10}
          plug: {x: 12, y: 10, charger: true}
        arcs:
          - {from: s, to: t, id: motorway, energy: 9, time: 10}
          - {from: s, to: m, energy: [1, 2, 3], time: 20, speed_limit: 0.5, groups: [narrow]}
          - {from: m, to: t, energy: 2, time: 30}
          - {from: t, to: plug, energy: 1, time: 5, reverse: true}
        """;

    private const string Floors = """
        energy_model: {per_metre: 1}
        waypoints:
          g0: {x: 0, y: 0, floor: G}
          g1: {x: 9, y: 0, floor: G}
          u0: {x: 0, y: 0, z: 4, floor: U}
          u1: {x: 9, y: 0, z: 4, floor: U}
        arcs:
          - {from: g0, to: g1, two_way: true}
          - {from: u0, to: u1, two_way: true}
          - {from: g1, to: u1, two_way: true}
        """;

    [Fact]
    public async Task The_details_have_time_bounds_the_reserves_charger_and_how_to_drive()
    {
        using var bench = new ServiceBench(Choice);

        var reply = await bench.PlanRoute(new() { StartId = "s", GoalId = "t", Budget = 7, KeepReserve = true });
        var docking = await bench.PlanRoute(new() { StartId = "s", GoalId = "plug", PathResolution = 0 });

        var details = reply.Details;
        Assert.Equal((true, 50), (details.HasTime, details.Time.Upper[3]));
        Assert.Equal((5, "plug"), (details.Bound, details.ReserveCharger));
        Assert.Equal([5], details.LegBounds);
        Assert.Equal((7, double.PositiveInfinity), (reply.EnergyAvailable, docking.EnergyAvailable));
        Assert.Equal([false, false, true, true], docking.Details.Reverse);
        Assert.Equal([0.5, 0, 0, 0], docking.Details.SpeedLimits);
    }

    [Fact]
    public async Task Time_profile_risk_alternatives_and_rounding_can_be_asked_for()
    {
        using var bench = new ServiceBench(Choice);
        async Task<PlanRouteResponseMsg> Ask(Action<PlanRouteRequestMsg> change)
        {
            var request = new PlanRouteRequestMsg { StartId = "s", GoalId = "t" };
            change(request);
            return await bench.PlanRoute(request);
        }

        Assert.Equal(["motorway"], (await Ask(request => request.Objective = PlanRouteRequestMsg.TIME)).Route.Arcs);
        Assert.Equal(18, (await Ask(request => request.Profile = "loaded")).Route.Score);
        Assert.Contains("'loaded'", (await Ask(request => request.Profile = "laoded")).Message);
        Assert.Equal(0.01, (await Ask(request => request.Risk = 0.01)).Details.Risk);
        Assert.Equal(PlanRouteResponseMsg.INVALID_REQUEST, (await Ask(request => request.Risk = -0.5)).Status);
        Assert.InRange(FromCorner((await Ask(request => request.CornerRadius = 2)).Route), 0.8, 0.9);

        var choices = await Ask(request => request.MaxAlternatives = 8);
        Assert.Equal([9, 4], choices.Alternatives.Select(route => route.Score));
        Assert.Equal([10, 50], choices.AlternativeDetails.Select(details => details.Time.Upper[3]));
        Assert.True(choices.AlternativesAreComplete);
    }

    [Fact]
    public async Task The_nodes_parameters_stand_in_for_what_an_older_service_cannot_say()
    {
        using var bench = new ServiceBench(Choice);
        var defaults = bench.Defaults;

        bench.Defaults = defaults with { Objective = Objective.Time };
        Assert.Equal(["motorway"], (await bench.Plan("s", "t")).Route.Arcs);
        Assert.Equal(9, (await bench.Costs(new() { StartIds = ["s"], GoalIds = ["t"] })).Scores[0]);
        Assert.Equal(4, (await bench.PlanRoute(new() { StartId = "s", GoalId = "t", Objective = 0 })).Route.Score);

        bench.Defaults = defaults with { Profile = "loaded" };
        Assert.Equal(18, (await bench.Plan("s", "t")).Route.Score);
        var loaded = await bench.Costs(new() { StartIds = ["s"], GoalIds = ["t", "m"] });
        Assert.Equal([18, double.PositiveInfinity], loaded.Scores);

        bench.Defaults = defaults with { CornerRadius = 2 };
        Assert.InRange(FromCorner((await bench.Plan("s", "t")).Route), 0.8, 0.9);
    }

    [Fact]
    public async Task A_planar_pose_under_two_floors_is_ambiguous_until_its_floor_is_stated_in_any_way()
    {
        using var bench = new ServiceBench(Floors);
        async Task<double?> Height(string frame = "", double z = 0)
        {
            var (start, goal) = (At(3, 0, frame), At(5, 0, "map@U"));
            start.Pose.Position.Z = z;
            var path = (await bench.GetPlan(new() { Start = start, Goal = goal })).Plan;
            return path.Poses.FirstOrDefault()?.Pose.Position.Z;
        }

        Assert.Contains("ambiguous", (await bench.Plan(new() { StartPose = At(3, 0), GoalId = "u0" })).Message);
        Assert.Null(await Height(z: 0.1));
        Assert.Equal(4, await Height("map@U"));
        Assert.Equal(4, await Height(z: 4));
        var stated = await bench.Plan(new() { StartPose = At(3, 0), StartFloor = "U", GoalId = "u0" });
        Assert.Equal(3, stated.Route.Score, 9);

        bench.Defaults = bench.Defaults with { StartFloor = "U" };
        Assert.Equal(4, await Height());
        bench.Defaults = bench.Defaults with { StartFloor = "", TrustsZ = true };
        Assert.Equal(0, await Height());
    }

    [Fact]
    public async Task Every_reply_says_when_the_robot_is_led_out_of_a_closed_lane()
    {
        using var bench = new ServiceBench();
        await bench.Update(new() { Close = ["main"] });

        var reply = await bench.PlanRoute(new() { StartPose = At(8, 0), GoalId = "c" });
        var older = await bench.Plan(new() { StartPose = At(8, 0), GoalId = "c" });

        Assert.Equal((true, 12), (reply.Details.LeavesClosedLane, Math.Round(reply.Route.Length, 9)));
        Assert.Equal(PlanResponseMsg.OK, older.Status);
        Assert.Contains("closed", older.Message);
    }

    [Fact]
    public async Task Poses_come_in_any_frame_and_the_start_may_be_the_robots_own()
    {
        using var bench = new ServiceBench();
        var missing = await bench.PlanRoute(new() { FromRobot = true, GoalId = "c" });
        Assert.Equal(PlanRouteResponseMsg.NO_TRANSFORM, missing.Status);
        Assert.Contains("from frame 'base_link' to frame 'map'", missing.Message);

        // The robot stands at (10, 2) and faces north.
        var body = new TransformStampedMsg { Header = { FrameId = "map" }, ChildFrameId = "base_link" };
        body.Transform.Translation = new() { X = 10, Y = 2 };
        body.Transform.Rotation = Poses.ToMessage(default, Math.PI / 2).Orientation;
        bench.Frames.Add(body, isStatic: true);
        var ahead = At(5, 0, "base_link");

        var own = (await bench.PlanRoute(new() { FromRobot = true, GoalPose = ahead })).Route.Path;
        var plain = (await bench.GetPlan(new() { Start = At(0, 0, "base_link"), Goal = ahead })).Plan;

        foreach (var poses in new[] { own.Poses, plain.Poses })
        {
            Assert.Equal(0, poses[0].Pose.ToPlanar().DistanceTo(new(10, 2)), 9);
            Assert.Equal(0, poses[^1].Pose.ToPlanar().DistanceTo(new(10, 7)), 9);
            Assert.Equal(Math.PI / 2, poses[^1].Pose.ToPlanar().Yaw, 9);
        }
    }

    private static double FromCorner(RouteMsg route) =>
        route.Path.Poses.Min(pose => pose.Pose.ToPlanar().DistanceTo(new(10, 0)));
}
