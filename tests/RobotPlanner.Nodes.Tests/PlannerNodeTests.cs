using RobotPlanner.Formats;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using static RobotPlanner.Nodes.Tests.ServiceBench;

namespace RobotPlanner.Nodes.Tests;

/// <summary>The whole node, over DDS.</summary>
public sealed class PlannerNodeTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string path;

    public PlannerNodeTests()
    {
        Directory.CreateDirectory(folder.File("site"));
        path = folder.Write("site/roadmap.yaml", Square.Text);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_late_subscriber_hears_the_last_route_that_was_fit_to_drive()
    {
        using var planner = Start();
        await planner.Plan(new() { StartId = "a", GoalId = "c", Robot = "r1" });
        await planner.Plan(new() { StartId = "a", GoalId = "d", Robot = "r2", Budget = 0 });

        Assert.Equal("r1", (await planner.Hear<RouteMsg>("robot_planner/route")).Robot);
        Assert.Equal(201, (await planner.Hear<PathMsg>("robot_planner/path")).Poses.Length);
        await planner.Hear<MarkerArrayMsg>("robot_planner/markers", scene => RouteMarker(scene).Points.Length == 3);

        await planner.Update(new() { Close = ["b->c"] });
        await planner.Hear<MarkerArrayMsg>(
            "robot_planner/markers", scene => RouteMarker(scene).Action == MarkerMsg.DELETE);
    }

    [Fact]
    public async Task Updates_are_announced_and_outlive_a_restart()
    {
        var state = $"state_file:={folder.File("state.json")}";
        using (var first = Start(state))
        {
            await first.Update(
                new() { Close = ["main"], Reopen = ["gate"], Reprice = [new() { Arc = "gate", Upper = [50] }] });

            var status = await first.Hear<RoadmapStatusMsg>("robot_planner/status");
            Assert.Equal((2ul, path, 5u, 8u), (status.Revision, status.Source, status.WaypointCount, status.ArcCount));
            Assert.Equal(["main", "main"], status.ClosedArcs);
            Assert.Equal(["a->b", "b->a"], status.ClosedArcEnds);
            Assert.Equal(["a->c"], status.ReopenedArcs);
            Assert.Equal(["a->c"], status.RepricedArcs);
            Assert.Equal([50, 50, 50, 50], Assert.Single(status.RepricedEnergies).Upper);
            Assert.Equal(1ul, status.LoadedRevision);
        }

        using var second = Start(state);
        Assert.Equal("a d c", await second.Chain("a", "c"));
    }

    [Fact]
    public async Task A_saved_file_is_served_and_a_bad_ones_errors_go_everywhere()
    {
        using var planner = Start();
        File.WriteAllText(path, Square.Text.Replace(", closed: true", ""));
        await planner.Hear<RoadmapStatusMsg>("robot_planner/status", status => status.ClosedArcs.Length == 0);

        File.WriteAllText(path, "waypoints: [");
        var reply = await planner.Reload();

        Assert.False(reply.Success);
        Assert.StartsWith($"{path}:", reply.Message);
        Assert.Equal("a c", await planner.Chain("a", "c"));
        Assert.Equal(reply.Message, (await planner.Hear<RoadmapStatusMsg>("robot_planner/status")).Error);
        await planner.Hear<LogMsg>(
            "rosout", log => log.Level == 40 && log.Msg.Contains(reply.Message), Qos.Latched with { Depth = 100 });
        var health =
            await planner.Hear<DiagnosticArrayMsg>("diagnostics", array => array.Status[0].Level > 0, Qos.Default);
        Assert.Equal((DiagnosticStatusMsg.ERROR, reply.Message), (health.Status[0].Level, health.Status[0].Message));
    }

    [Fact]
    public async Task Parameters_take_effect_while_it_runs()
    {
        using var planner = Start("watch:=false");
        var offTheLane = new PlanRequestMsg { StartPose = At(5, -3), GoalId = "c" };
        Assert.Equal(PlanResponseMsg.OFF_ROADMAP, (await planner.Plan(offTheLane)).Status);

        Assert.True((await planner.Set("snap_distance", 4.0)).Successful);
        Assert.True((await planner.Set("path_resolution", 0)).Successful);
        Assert.Equal(4, (await planner.Plan(offTheLane)).Route.Path.Poses.Length);

        Assert.True((await planner.Set("table_memory_limit", 0)).Successful);
        Wait.Until(() => !planner.Node.Live.Current.IsBuilding);
        Assert.False(planner.Node.Live.Current.Planner.UsesTables);
        Assert.Equal("a b c", await planner.Chain("a", "c"));

        var open = folder.Write("site/open.yaml", Square.Text.Replace(", closed: true", ""));
        Assert.True((await planner.Set("roadmap", open)).Successful);
        Assert.Equal("a c", await planner.Chain("a", "c"));
    }

    [Fact]
    public async Task Remote_callers_read_nothing_outside_the_folder_and_write_nowhere_new()
    {
        using var planner = Start();
        var outside = folder.Write("outside.yaml", "private_key: 1");
        File.CreateSymbolicLink(folder.File("site/link.yaml"), outside);
        (string, object)[] attempts =
        [
            ("roadmap", outside), ("roadmap", "../outside.yaml"), ("roadmap", "link.yaml"), ("roadmap", ""),
            ("map", outside),
            ("state_file", folder.File("new.json")), ("max_via", 1), ("solver", "guess"), ("snap_distance", double.NaN),
        ];

        foreach (var (name, value) in attempts)
        {
            var result = await planner.Set(name, value);
            Assert.False(result.Successful, name);
            Assert.DoesNotContain("private_key", result.Reason);
        }

        Assert.Equal(2ul, (await planner.Update(new() { Close = ["main"] })).Revision);
        Assert.False(File.Exists(folder.File("new.json")));
    }

    [Fact]
    public async Task Given_a_map_a_pose_does_not_join_the_lane_behind_a_wall()
    {
        // Cells of 1 m from (0, 0), top row first. The wall lies between the pose and the lane along y = 0.
        folder.Write("walls.pgm", "P2 5 3 255\n255 255 255 255 255\n255 255 0 0 0\n255 255 255 255 255\n");
        var map = folder.Write(
            "walls.yaml",
            "{image: walls.pgm, resolution: 1, origin: [0, 0, 0], negate: 0, occupied_thresh: 0.65, free_thresh: 0.2}");
        File.WriteAllText(path, Square.Text.Replace("- {from: a, to: c", "# {from: a, to: c"));
        var request = new PlanRequestMsg { StartPose = At(3.5, 2.5), GoalId = "b" };
        using RunningPlanner blind = Start("snap_distance:=3.0"), sighted = Start("snap_distance:=3.0", $"map:={map}");

        Assert.Equal(PlanResponseMsg.OK, (await blind.Plan(request)).Status);
        Assert.Equal(PlanResponseMsg.OFF_ROADMAP, (await sighted.Plan(request)).Status);
        Assert.True((await sighted.Reload()).Success);
        Assert.Equal(PlanResponseMsg.OFF_ROADMAP, (await sighted.Plan(request)).Status);
        Assert.Contains(
            "map_floor 'L9'", Assert.Throws<RosException>(() => Start($"map:={map}", "map_floor:=L9")).Message);
    }

    [Fact]
    public async Task The_bundled_parameter_file_lists_every_parameter_at_its_default()
    {
        var file = TestFiles.InRepository("config/planner.yaml");
        using RunningPlanner plain = Start(), configured = Start("--params-file", file);
        var names = (await plain.Call<ListParametersRequestMsg, ListParametersResponseMsg>("list_parameters", new()))
            .Result.Names;
        async Task<byte[]> Values(RunningPlanner planner) => Cdr.Serialize(
            await planner.Call<GetParametersRequestMsg, GetParametersResponseMsg>(
                "get_parameters", new() { Names = names }));

        Assert.Equal(await Values(plain), await Values(configured));
        Assert.All(names.Except(["use_sim_time"]), name => Assert.Contains($" {name}: ", File.ReadAllText(file)));
    }

    [Fact]
    public async Task Given_a_battery_topic_budgets_come_from_it_and_are_refused_until_it_is_heard()
    {
        using var planner = Start("battery_topic:=battery", "battery_timeout:=3600");
        Task<PlanRouteResponseMsg> Route(bool ignore = false) =>
            planner.Call<PlanRouteRequestMsg, PlanRouteResponseMsg>(
                "plan_route", new() { StartId = "a", GoalId = "c", IgnoreBattery = ignore });
        Assert.Equal(PlanRouteResponseMsg.NO_BATTERY, (await Route()).Status);
        Assert.Contains("'battery'", (await planner.Plan(new() { StartId = "a", GoalId = "c" })).Message);
        Assert.Equal(PlanRouteResponseMsg.OK, (await Route(ignore: true)).Status);

        var batteries = planner.Client.CreatePublisher<BatteryStateMsg>("battery");
        while ((await Route()).Status == PlanRouteResponseMsg.NO_BATTERY)
        {
            batteries.Publish(new() { Voltage = 8, Charge = 0.25f, Capacity = 1 });
        }

        Assert.Equal(2, (await Route()).EnergyAvailable);
        Assert.Equal(["b"], (await planner.Plan(new() { StartId = "a", GoalId = "c" })).Route.ChargingStops);
        Assert.Empty((await planner.Plan(new() { StartId = "a", GoalId = "c", Budget = 9 })).Route.ChargingStops);

        // A bare path could not tell of the stop.
        var bare = new GetPlanRequestMsg { Start = At(0, 0), Goal = At(10, 10) };
        Assert.Empty((await planner.Call<GetPlanRequestMsg, GetPlanResponseMsg>("get_plan", bare)).Plan.Poses);
    }

    [Fact]
    public async Task A_read_only_node_plans_and_takes_no_change()
    {
        using var planner = Start("read_only:=true");

        Assert.Contains("read_only", (await planner.Update(new() { Close = ["main"] })).Message);
        Assert.Contains("read_only", (await planner.Reload()).Message);
        Assert.False((await planner.Set("snap_distance", 4.0)).Successful);
        Assert.Equal("a b c", await planner.Chain("a", "c"));
        Assert.Equal(1ul, planner.Node.Live.Current.Revision);
    }

    [Fact]
    public async Task The_nodes_thread_goes_on_while_a_roadmap_that_was_set_is_read()
    {
        using var reading = new ManualResetEventSlim();
        using var finish = new ManualResetEventSlim();
        var other = folder.Write("site/other.yaml", Square.Renamed);
        var setup = new PlannerSetup
        {
            Read = file =>
            {
                if (file != path)
                {
                    reading.Set();
                    Wait.For(finish);
                }

                return RoadmapFile.Load(file);
            },
        };
        using var planner = new RunningPlanner(setup, $"roadmap:={path}");
        var setting = planner.Set("roadmap", other);
        Wait.For(reading);

        await planner.Hear<DiagnosticArrayMsg>("diagnostics", qos: Qos.Default);

        Assert.False(setting.IsCompleted);
        finish.Set();
        Assert.True((await setting).Successful);
    }

    [Fact]
    public void A_tilde_stands_for_the_home_folder()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

        using var planner = new RunningPlanner($"roadmap:='~/{Path.GetRelativePath(home, path)}'");

        Assert.Equal(5, planner.Node.Live.Current.Roadmap.Waypoints.Length);
    }

    private static MarkerMsg RouteMarker(MarkerArrayMsg scene) => scene.Markers.Single(marker => marker.Ns == "route");

    private RunningPlanner Start(params string[] parameters) => new([$"roadmap:={path}", .. parameters]);
}
