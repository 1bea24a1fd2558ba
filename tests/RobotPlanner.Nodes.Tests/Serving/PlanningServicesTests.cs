using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros.Messages;
using static RobotPlanner.Nodes.Tests.ServiceBench;

namespace RobotPlanner.Nodes.Tests;

public class PlanningServicesTests
{
    [Fact]
    public async Task A_plain_request_gets_the_whole_route_and_it_is_published()
    {
        using var bench = new ServiceBench();

        var reply = await bench.Plan(new() { StartId = "a", GoalId = "c", Robot = "r1" });

        var route = reply.Route;
        Assert.Equal((PlanResponseMsg.OK, "r1", 1ul, "Wh"), (reply.Status, route.Robot, route.Revision, route.Unit));
        Assert.Equal(["a", "b", "c"], route.Waypoints);
        Assert.Equal(["main", "b->c"], route.Arcs);
        Assert.Equal(["a->b", "b->c"], route.ArcEnds);
        Assert.Equal([1, 2, 2, 3], route.Energy.Upper);
        Assert.Equal([0.5, 1, 1, 1.5], route.ArcEnergies[1].Lower);
        Assert.Equal((2, 20, 41), (route.Score, route.Length, route.Path.Poses.Length));
        Assert.Equal([0u, 20, 40], route.WaypointPoses);
        Assert.All(route.Path.Poses, pose => Assert.Equal(("map", 7), (pose.Header.FrameId, pose.Header.Stamp.Sec)));
        Assert.Equal(Math.Sqrt(0.5), route.Path.Poses[^1].Pose.Orientation.Z, 12);
        Assert.Equal([route], bench.Published);
    }

    [Theory]
    [InlineData(-1, PlanResponseMsg.OK)]
    [InlineData(0, PlanResponseMsg.OVER_BUDGET)]
    [InlineData(3, PlanResponseMsg.OK)]
    [InlineData(-0.01, PlanResponseMsg.INVALID_REQUEST)]
    [InlineData(double.NaN, PlanResponseMsg.INVALID_REQUEST)]
    public async Task Only_the_unset_marker_means_no_limit(double budget, byte status)
    {
        using var bench = new ServiceBench();

        Assert.Equal(status, (await bench.Plan(new() { StartId = "a", GoalId = "c", Budget = budget })).Status);
    }

    [Fact]
    public async Task Charging_stops_are_given_with_their_legs()
    {
        using var bench = new ServiceBench();

        var request = new PlanRequestMsg { StartId = "a", GoalId = "c", Budget = 2, Capacity = 3, KeepReserve = true };

        var route = (await bench.Plan(request)).Route;

        Assert.Equal(["b"], route.ChargingStops);
        Assert.Equal([1u], route.ChargingStopIndices);
        Assert.Equal([1.5, 1.5], route.LegEnergies.Select(leg => leg.Upper[3]));
        Assert.Equal(1.5, route.Reserve);
    }

    [Fact]
    public async Task Nothing_is_published_of_a_failure_or_a_dry_run()
    {
        using var bench = new ServiceBench();

        var over = await bench.Plan(new() { StartId = "a", GoalId = "c", Budget = 2.5 });
        Assert.Equal(PlanResponseMsg.NO_ROUTE, (await bench.Plan("a", "island")).Status);
        Assert.Contains("'island'", (await bench.Plan("a", "iland")).Message);
        Assert.NotEmpty((await bench.Plan(new() { StartId = "a", GoalId = "c", DryRun = true })).Route.Waypoints);
        bench.Drain();

        Assert.Equal((PlanResponseMsg.OVER_BUDGET, 3, 2.5), (over.Status, over.EnergyNeeded, over.EnergyAvailable));
        Assert.Equal([0.5, 0.5], over.Route.OverrunPossibility);
        Assert.Empty(over.Route.Waypoints);
        Assert.Empty(over.Route.Path.Poses);
        Assert.Empty(bench.Published);
    }

    [Fact]
    public async Task Get_plan_runs_from_pose_to_pose_and_ends_on_the_goals_heading()
    {
        using var bench = new ServiceBench();
        var goal = At(10, 5, "map");
        goal.Pose.Orientation = new() { Z = -3, W = 3 };

        var poses = (await bench.GetPlan(new() { Start = At(4, 0), Goal = goal })).Plan.Poses;

        Assert.Equal((4, 5), (poses[0].Pose.Position.X, poses[^1].Pose.Position.Y));
        Assert.Equal(-Math.Sqrt(0.5), poses[^1].Pose.Orientation.Z, 12);
        Assert.Empty((await bench.GetPlan(new() { Start = At(4, 0), Goal = At(30, 5) })).Plan.Poses);
    }

    [Theory]
    [InlineData(double.NaN, 1, "")]
    [InlineData(4, double.PositiveInfinity, "")]
    [InlineData(4, double.NaN, "")]
    [InlineData(4, 1, "odom")]
    public async Task A_pose_that_is_not_finite_or_in_another_frame_is_invalid(double x, double w, string frame)
    {
        using var bench = new ServiceBench();
        var pose = At(x, 0, frame);
        pose.Pose.Orientation.W = w;

        Assert.Equal(
            PlanResponseMsg.INVALID_REQUEST, (await bench.Plan(new() { StartPose = pose, GoalId = "c" })).Status);
    }

    [Fact]
    public async Task A_route_too_long_for_the_nodes_resolution_gets_fewer_poses()
    {
        using var bench = new ServiceBench(Square.Text.Replace("x: 10,", "x: 90000,"));

        Assert.InRange((await bench.Plan("a", "c")).Route.Path.Poses.Length, 99_000, 100_000);
        Assert.Equal(
            PlanResponseMsg.INVALID_REQUEST,
            (await bench.Plan(new() { StartId = "a", GoalId = "c", PathResolution = 0.5 })).Status);
    }

    [Fact]
    public async Task The_matrix_is_row_by_row_with_unreachable_pairs_marked()
    {
        using var bench = new ServiceBench();

        var reply = await bench.Costs(new() { StartIds = ["a", "d"], GoalIds = ["c", "island", "a"] });

        Assert.Equal([true, false, true, true, false, true], reply.Reachable);
        Assert.Equal([2, double.PositiveInfinity, 0, 3, double.PositiveInfinity, 3], reply.Scores);
        Assert.Equal([3, 0, 0, 3, 0, 3], reply.Energies.Select(energy => energy.Upper[3]));
    }

    [Fact]
    public void Requests_past_a_limit_are_refused_before_the_call_returns()
    {
        using var bench = new ServiceBench(limits: new() { Via = 1, Avoid = 1, MatrixPairs = 3 });
        List<string> messages = [];

        PlanRequestMsg[] requests =
            [new() { Via = ["a", "b"] }, new() { Avoid = ["a", "b"] }, new() { GoalId = new('x', 300_000) }];
        foreach (var request in requests)
        {
            bench.Planning.Plan(request, reply => messages.Add($"{reply.Status} {reply.Message}"));
        }

        bench.Planning.CostMatrix(
            new() { StartIds = ["a", "b"], GoalIds = ["a", "b"] },
            reply => messages.Add($"{reply.Status} {reply.Message}"));

        Assert.Equal(
            [
                "5 the request has 2 via points; the limit is 1",
                "5 the request has 2 names to avoid; the limit is 1",
                "5 the request has 300000 characters in its names; the limit is 262144",
                "5 the request has 4 pairs; the limit is 3",
            ],
            messages);
    }

    [Theory]
    [InlineData("energy_model: {per_metre: 1}", "b->c", "d c", 2)]
    [InlineData("energy_model: {per_metre: 1}", "d->c", "b c", 1)]
    [InlineData("", "d->c", "b c", 2)]
    public async Task A_plan_is_made_again_if_an_update_that_overtook_it_may_have_touched_it(
        string model, string closed, string ending, ulong revision)
    {
        using var turnstile = new Turnstile();
        using var bench = new ServiceBench(Square.Text + model, walls: turnstile);
        var slow = bench.Plan(new() { StartPose = At(1, 0.1), GoalId = "c" });
        Wait.Until(() => turnstile.Waiting == 1);

        Assert.True((await bench.Update(new() { Close = [closed] })).Success);
        turnstile.Open();

        var route = (await slow).Route;
        Assert.EndsWith(ending, string.Join(' ', route.Waypoints));
        Assert.Equal(revision, route.Revision);
    }

    [Fact]
    public async Task Slow_requests_fill_their_own_queue_and_hold_up_no_others()
    {
        using var turnstile = new Turnstile();
        using var bench = new ServiceBench(limits: new() { Queued = 2, Timeout = Wait.Patience }, walls: turnstile);
        var tour =
            new PlanRequestMsg { StartPose = At(1, 0.1), GoalId = "c", Via = "a b c d a b c".Split(), AnyOrder = true };

        var slow = Enumerable.Range(0, 20).Select(_ => bench.Plan(tour)).ToList();

        Assert.True(slow.Count(call => call.IsCompleted) >= 10);
        Assert.Equal(PlanResponseMsg.OK, (await bench.Plan("a", "c")).Status);
        Assert.Equal(PlanResponseMsg.OK, (await bench.Plan(new() { StartId = "a", GoalId = "c", Via = ["d"] })).Status);
        turnstile.Open();
        Assert.Equal(
            [PlanResponseMsg.OK, PlanResponseMsg.BUSY],
            (await Task.WhenAll(slow)).Select(reply => reply.Status).Distinct().Order());
    }

    [Fact]
    public async Task A_request_that_outwaits_the_timeout_is_busy()
    {
        using var bench = new ServiceBench(limits: new RequestLimits { Timeout = TimeSpan.Zero });

        var reply = await bench.Plan(new() { StartId = "a", GoalId = "c", Via = ["d"] });

        Assert.Equal(PlanResponseMsg.BUSY, reply.Status);
        Assert.Contains("request_timeout", reply.Message);
    }

    [Fact]
    public async Task A_fault_inside_the_node_still_gets_a_reply()
    {
        using var bench = new ServiceBench(walls: new BrokenMap());

        Assert.Equal(
            PlanResponseMsg.INTERNAL_ERROR, (await bench.Plan(new() { StartPose = At(1, 0.1), GoalId = "c" })).Status);
        Assert.IsType<InvalidOperationException>(Assert.Single(bench.Failures));
        Assert.Equal(PlanResponseMsg.OK, (await bench.Plan("a", "c")).Status);
    }

    private sealed class BrokenMap : Core.Planning.IObstacleMap
    {
        public bool Blocks(Core.Roadmaps.Position start, Core.Roadmaps.Position finish, string? floor) =>
            throw new InvalidOperationException();
    }
}
