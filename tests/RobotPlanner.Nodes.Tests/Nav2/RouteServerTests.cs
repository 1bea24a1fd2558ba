using System.Text.Json;
using RobotPlanner.Formats.Peers.Nav2;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using static RobotPlanner.Nodes.Tests.RunningRouteServer;

namespace RobotPlanner.Nodes.Tests;

public class RouteServerTests
{
    private const string Graph = """
        {"type": "FeatureCollection", "features": [
          {"properties": {"id": 0}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
          {"properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [3, 4]}},
          {"properties": {"id": 2}, "geometry": {"type": "Point", "coordinates": [3, 0]}},
          {"properties": {"id": 3}, "geometry": {"type": "Point", "coordinates": [9, 0]}},
          {"properties": {"id": 1, "startid": 0, "endid": 1}, "geometry": {"type": "LineString"}},
          {"properties": {"id": 1, "startid": 1, "endid": 2, "metadata": {"speed_limit": 50.0}},
           "geometry": {"type": "LineString"}},
          {"properties": {"id": 7, "startid": 0, "endid": 2, "cost": 9, "overridable": false,
           "operations": {"door": {"type": "open_door", "trigger": "ON_ENTER"}}}, "geometry": {"type": "LineString"}},
          {"properties": {"id": 65543, "startid": 2, "endid": 3}, "geometry": {"type": "LineString"}}]}
        """;

    [Fact]
    public async Task Routes_by_id_have_the_ids_of_the_export_and_follow_curves_backwards()
    {
        using var server = new RunningRouteServer();
        using var text = new StringWriter();
        Nav2Writer.Prepare(Square.Parse(Town), "site").Value!.Write(text);
        var exported = JsonDocument.Parse(text.ToString()).RootElement.GetProperty("features").EnumerateArray()
            .Select(feature => feature.GetProperty("properties")).ToList();
        var bay = exported.Single(node => node.ToString().Contains("\"bay\"")).GetProperty("id").GetUInt16();

        var result = await server.Route(new() { StartId = 1, GoalId = bay });
        var (nodes, edges) = (result.Route.Nodes, result.Route.Edges);
        Assert.Equal([1, 2, 3, bay], nodes.Select(node => node.Nodeid));
        Assert.All(edges.Index(), edge =>
        {
            var feature = exported.Single(each => each.GetProperty("id").GetUInt16() == edge.Item.Edgeid);
            Assert.Equal(nodes[edge.Index].Nodeid, feature.GetProperty("startid").GetUInt16());
            Assert.Equal(nodes[edge.Index + 1].Nodeid, feature.GetProperty("endid").GetUInt16());
        });
        Assert.Equal((3f, (28 * 20) + 1), (result.Route.RouteCost, result.Path.Poses.Length));
        var (x, y, yaw) = result.Path.Poses[^21].Pose.ToPlanar();
        Assert.Equal((24, -3, 1.571), (Math.Round(x, 3), Math.Round(y, 3), Math.Round(yaw, 3)));

        Assert.Single((await server.Route(new() { StartId = 4, GoalId = 4 })).Path.Poses);
        Assert.Equal("400 the graph has no node 77", await server.Chain(1, 77));
        Assert.StartsWith("405 ", await server.Chain(1, 9));
    }

    [Fact]
    public async Task Routes_by_pose_keep_to_the_lanes_and_start_from_the_robot()
    {
        using var server = new RunningRouteServer();
        var lost = await server.Route(new() { UsePoses = true, Goal = At(20, 0) });
        Assert.Equal(401, lost.ErrorCode);
        Assert.Contains("from frame 'base_link' to frame 'map'", lost.ErrorMsg);

        // The robot is beyond the snap distance, and the goal is given as the robot sees it.
        server.Place(4, -5);
        var result = await server.Route(new() { UsePoses = true, Goal = At(18, 5.5, "base_link") });
        Assert.Equal([2, 3], result.Route.Nodes.Select(node => (int)node.Nodeid));
        Assert.Equal((23, 1f), (result.Route.Edges.Single().Edgeid, result.Route.RouteCost));
        Assert.Equal(new(4, 0, 0), result.Path.Poses[0].Pose.ToPlanar());
        var (x, y, yaw) = result.Path.Poses[^1].Pose.ToPlanar();
        Assert.Equal((22, 0, Math.PI), (x, y, Math.Abs(yaw)));

        var within = await server.Route(new() { UsePoses = true, UseStart = true, Start = At(6, 0), Goal = At(8, 0) });
        Assert.Equal((2, 41), (within.Route.Nodes.Single().Nodeid, within.Path.Poses.Length));
    }

    [Fact]
    public async Task A_closure_or_a_cost_made_either_way_counts_for_both()
    {
        using var server = new RunningRouteServer();
        async Task<string> OurChain() => string.Join(
            ' ', (await server.Call<PlanRequestMsg, PlanResponseMsg>("plan", new() { StartId = "1", GoalId = "3" }))
            .Route.Waypoints);

        Assert.True(await server.Adjust(new() { ClosedEdges = [23] }));
        Assert.Equal("1 4 3", await OurChain());
        Assert.True(await server.Adjust(new() { AdjustEdges = [new() { Edgeid = 23, Cost = 0 }] }));
        Assert.Equal("1 4 3 for 6", await server.Chain(1, 3));
        await server.Call<UpdateArcsRequestMsg, UpdateArcsResponseMsg>("update_arcs", new() { Reopen = ["23"] });
        foreach (var (cost, chain) in new[] { (5, "1 4 3 for 6"), (2, "1 2 3 for 4"), (0, "1 2 3 for 2") })
        {
            Assert.True(await server.Adjust(new() { AdjustEdges = [new() { Edgeid = 23, Cost = cost }] }));
            Assert.Equal(chain, await server.Chain(1, 3));
        }

        Assert.False(await server.Adjust(new() { ClosedEdges = [23, 999] }));
        Assert.False(await server.Adjust(new() { AdjustEdges = [new() { Edgeid = 23, Cost = float.NaN }] }));
        Assert.Contains("the graph has no edge 999", server.Log);

        // The two directions of the street share a name, and only one of them closes.
        var back = (await server.Route(new() { StartId = 2, GoalId = 1 })).Route.Edges.Single().Edgeid;
        Assert.True(await server.Adjust(new() { ClosedEdges = [back] }));
        Assert.StartsWith("405 ", await server.Chain(2, 1));
        Assert.Equal("1 2 3 for 2", await server.Chain(1, 3));
    }

    [Fact]
    public async Task GeoJson_is_served_at_Nav2s_costs_and_no_id_is_cut()
    {
        using var server = new RunningRouteServer();
        Assert.False(await server.SetGraph(server.Folder.Write("bad.geojson", Graph.Replace("50.0", "0"))));
        Assert.Contains("has no usable cost", server.Log);
        Assert.True(await server.SetGraph(server.Folder.Write("graph.geojson", Graph)));
        Assert.Contains("1 ids are above 65535", server.Log);
        Assert.DoesNotContain("repeated edge ids", server.Log);
        Assert.Equal("0 1 2 for 5.08", await server.Chain(0, 2));
        Assert.Equal([1, 1], (await server.Route(new() { GoalId = 2 })).Route.Edges.Select(edge => (int)edge.Edgeid));
        Assert.Matches("^402 .*id 65543 does not fit", await server.Chain(2, 3));

        Assert.True(await server.Adjust(new() { ClosedEdges = [1] }));
        Assert.Equal("0 2 for 9", await server.Chain(0, 2));
        var (_, tracked) = await server.Run<
            ComputeAndTrackRouteGoalMsg, ComputeAndTrackRouteResultMsg, ComputeAndTrackRouteFeedbackMsg>(
            "compute_and_track_route", new() { GoalId = 2 });
        Assert.Equal(406, tracked.ErrorCode);
    }

    [Fact]
    public async Task The_profile_and_the_battery_bind_and_a_read_only_node_refuses_changes()
    {
        using var server = new RunningRouteServer(
            "profile:=tall", "battery_topic:=battery", "battery_capacity:=10.0", "battery_timeout:=600.0",
            "read_only:=true");
        Assert.Matches("^400 .*battery", await server.Chain(1, 3));
        var battery = server.Client.CreatePublisher<BatteryStateMsg>("battery");
        async Task Expect(float share, string start)
        {
            using var patience = new CancellationTokenSource(Wait.Patience);
            do
            {
                battery.Publish(new() { Percentage = share, Present = true });
                await Task.Delay(20, patience.Token);
            }
            while (!(await server.Chain(1, 3)).StartsWith(start, StringComparison.Ordinal));
        }

        await Expect(0.7f, "1 4 3 for 6");
        await Expect(0.5f, "405 ");
        Assert.False(await server.Adjust(new() { ClosedEdges = [14] }));
        Assert.False(await server.SetGraph("site.yaml"));
        Assert.Contains("set_route_graph: the node was started with read_only", server.Log);
    }

    [Fact]
    public async Task The_planner_servers_paths_run_from_pose_to_pose_and_a_closure_invalidates_them()
    {
        using var server = new RunningRouteServer("planner_server:=true", "path_density:=1.0");
        async Task<ComputePathToPoseResultMsg> To(PoseStampedMsg start, PoseStampedMsg goal) =>
            (await server.Run<ComputePathToPoseGoalMsg, ComputePathToPoseResultMsg, ComputePathToPoseFeedbackMsg>(
                "compute_path_to_pose", new() { UseStart = true, Start = start, Goal = goal })).Result;
        async Task<ComputePathThroughPosesResultMsg> Through(params PoseStampedMsg[] goals) => (await server.Run<
            ComputePathThroughPosesGoalMsg, ComputePathThroughPosesResultMsg, ComputePathThroughPosesFeedbackMsg>(
            "compute_path_through_poses", new() { Goals = goals })).Result;

        var path = (await To(At(2, -1), At(20, 0))).Path;
        Assert.Equal((new(2, -1), 20), (path.Poses[0].Pose.Position.ToPosition(), path.Poses.Length));
        Assert.Equal(203, (await To(At(2, -9), At(20, 0))).ErrorCode);
        Assert.Equal(204, (await To(At(2, 0), At(2, -9))).ErrorCode);
        Assert.Equal(208, (await To(At(20, 0), At(0, 0))).ErrorCode);
        Assert.Equal(309, (await Through()).ErrorCode);
        Assert.Equal(302, (await Through(At(20, 0))).ErrorCode);

        using var endpoints = Layout.Lyrical.On(server.Client);
        using var patience = new CancellationTokenSource(Wait.Patience);
        var checks = endpoints.Connect<IsPathValidRequestMsg, IsPathValidResponseMsg>("is_path_valid");
        Task<IsPathValidResponseMsg> Check(PathMsg asked) => checks.CallAsync(new() { Path = asked }, patience.Token);
        Assert.True((await Check(path)).IsValid);
        Assert.False((await Check(new())).IsValid);
        await server.Call<UpdateArcsRequestMsg, UpdateArcsResponseMsg>("update_arcs", new() { Close = ["2->1", "24"] });
        Assert.True((await Check(path)).IsValid);
        await server.Call<UpdateArcsRequestMsg, UpdateArcsResponseMsg>("update_arcs", new() { Close = ["1->2"] });
        Assert.Equal(Enumerable.Range(1, 8), (await Check(path)).InvalidPoseIndices);
        server.Place(11, 0);
        Assert.True((await Check(path)).IsValid);

        server.Place(0, 0);
        var round = await Through(At(10, 10), At(20, 0));
        Assert.Single(round.Path.Poses, pose => pose.Pose.Position is { X: 10, Y: 10 });
        Assert.Equal((31, -1), (round.Path.Poses.Length, round.LastReachedIndex));
    }
}
