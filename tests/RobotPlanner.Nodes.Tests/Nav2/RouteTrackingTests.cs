using System.Collections.Concurrent;
using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Nav2;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

public class RouteTrackingTests
{
    private readonly ConcurrentQueue<ComputeAndTrackRouteFeedbackMsg> feedback = [];

    [Fact]
    public async Task The_robot_is_followed_node_by_node_and_given_each_lanes_speed_limit()
    {
        using var server = new RunningRouteServer("tracker_update_rate:=20.0");
        var limits = new ConcurrentQueue<SpeedLimitMsg>();
        server.Client.CreateSubscription<SpeedLimitMsg>("speed_limit", limits.Enqueue);
        server.Place(-3, 0);
        var run = Track(server, new() { StartId = 1, GoalId = 3 });
        Expect(last: 0, next: 1);
        server.Place(-0.5, 0);
        Expect(last: 1, next: 2);
        server.Place(10.1, 0);
        Assert.Equal(23, Expect(last: 2, next: 3).CurrentEdgeId);
        server.Place(19.5, 0);
        Assert.Equal(GoalEnding.Succeeded, (await run).Ending);

        // The street's 3 m/s would speed the controller up, so they are not sent.
        Wait.Until(() => limits.Count == 2);
        Assert.Equal([(true, 100), (false, 0.4)], limits.Select(limit => (limit.Percentage, limit.SpeedLimit)));
    }

    [Fact]
    public async Task A_closure_ahead_reroutes_from_where_the_robot_is_until_no_way_is_left()
    {
        using var server = new RunningRouteServer("tracker_update_rate:=20.0");
        server.Place(0, 0);
        var run = Track(server, new() { StartId = 1, GoalId = 3 });
        Expect(last: 1, next: 2);
        server.Place(9, 0.2);
        feedback.Clear();
        await server.Adjust(new() { ClosedEdges = [23] });
        Wait.Until(() => feedback.Any(each => each.Rerouted));
        var rerouted = feedback.First(each => each.Rerouted);
        Assert.Equal([2, 4, 3], rerouted.Route.Nodes.Select(node => (int)node.Nodeid));
        Assert.Equal((1, 2), (rerouted.LastNodeId, rerouted.NextNodeId));
        Assert.Equal(9, rerouted.Path.Poses[0].Pose.Position.X, 1e-9);

        feedback.Clear();
        await server.Call<TriggerRequestMsg, TriggerResponseMsg>("ReroutingService/reroute", new());
        Wait.Until(() => feedback.Any(each => each.Rerouted));
        await server.Adjust(new() { ClosedEdges = [43] });
        var (ending, result) = await run;
        Assert.Equal((GoalEnding.Aborted, 405), (ending, result.ErrorCode));
    }

    [Fact]
    public async Task Tracking_ends_on_a_newer_goal_a_cancel_and_deactivation()
    {
        using var server = new RunningRouteServer("tracker_update_rate:=20.0");
        using var cancel = new CancellationTokenSource();
        server.Place(0, 0);
        var first = Track(server, new() { StartId = 1, GoalId = 3 });
        Expect(last: 1, next: 2);
        var second = Track(server, new() { StartId = 1, GoalId = 4 }, cancel.Token);
        Assert.Equal(GoalEnding.Aborted, (await first).Ending);
        await cancel.CancelAsync();
        Assert.Equal(GoalEnding.Canceled, (await second).Ending);

        var third = Track(server, new() { StartId = 2, GoalId = 3 });
        Expect(last: 0, next: 2);
        await server.Call<ChangeStateRequestMsg, ChangeStateResponseMsg>(
            "change_state", new() { Transition = { Id = 4 } });
        Assert.Equal(GoalEnding.Aborted, (await third).Ending);
        Assert.Equal(GoalEnding.Rejected, (await Track(server, new() { StartId = 1, GoalId = 3 })).Ending);
    }

    [Theory]
    [InlineData(0.9, 0, 0)]
    [InlineData(0.2, 1.5, 0)]
    [InlineData(-0.3, 1.5, 1)]
    [InlineData(-3.9, 1.5, 1)]
    public void A_lane_that_turns_back_is_not_left_before_its_end(double x, double y, int arc)
    {
        var roadmap = Square.Parse("""
            version: 2
            waypoints: {a: {x: 0, y: 0}, b: {x: 0, y: 1.5}, c: {x: -9, y: 1.5}}
            arcs: [{from: a, to: b, energy: 1, shape: [[20, 0], [20, 1.5]]}, {from: b, to: c, energy: 1}]
            """);
        var route = new Planner(roadmap).Plan(new("a", "c") { PathResolution = 0 }).Route!;
        var progress = new RouteProgress(route, nodeRadius: 2, boundaryRadius: 1);
        Assert.True(progress.Advance(new(0, 0)));
        Assert.False(progress.Advance(new(-0.1, 0.1)));
        Assert.False(progress.Advance(new(1, y)));
        progress.Advance(new(x, y));
        Assert.Equal(arc, progress.Arc);
    }

    private Task<ActionOutcome<ComputeAndTrackRouteResultMsg>> Track(
        RunningRouteServer server, ComputeAndTrackRouteGoalMsg goal, CancellationToken cancellation = default) =>
        server.Run<ComputeAndTrackRouteGoalMsg, ComputeAndTrackRouteResultMsg, ComputeAndTrackRouteFeedbackMsg>(
            "compute_and_track_route", goal, feedback.Enqueue, cancellation);

    private ComputeAndTrackRouteFeedbackMsg Expect(int last, int next)
    {
        bool Fits(ComputeAndTrackRouteFeedbackMsg each) => (each.LastNodeId, each.NextNodeId) == (last, next);
        Wait.Until(() => feedback.Any(Fits));
        return feedback.First(Fits);
    }
}
