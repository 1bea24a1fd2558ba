using System.Text.Json;

namespace RobotPlanner.Cli.Tests;

public sealed class PlanCommandTests : IDisposable
{
    private const string Roadmap = """
        waypoints:
          dock: {x: 0, y: 0, charger: true}
          hall: {x: 4, y: 0}
          "[red]": {x: 4, y: 3, charger: true}
          Küche: {x: 8, y: 0}
          "@home": {x: 20, y: 0, z: 3, floor: up}
        arcs:
          - {from: dock, to: hall, two_way: true, energy: [1, 2, 3, 4]}
          - {from: hall, to: Küche, id: door, energy: [1, 1, 9]}
          - {from: hall, to: "[red]", energy: 2}
          - {from: "[red]", to: Küche, two_way: true, energy: 3}
        """;

    private const string TimedRoadmap = """
        version: 2
        energy_model: {per_metre: 1}
        time_model: {per_metre: [1, 1, 3]}
        profiles: {loaded: {energy_factor: 2, time_factor: 2}}
        waypoints: {s: {x: 0, y: 0}, m: {x: 4, y: 3}, t: {x: 8, y: 0, charger: true}}
        arcs: [{from: s, to: t, reverse: true, speed_limit: 0.25}, {from: s, to: m}, {from: m, to: t}]
        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_route_prints_its_chain_each_arc_and_the_total()
    {
        var run = await Plan("dock Küche");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(
            """
            dock -> hall -> Küche

            From  To     Metres     Likely Wh  Worst Wh
            dock  hall      4.0  2.00 to 3.00      4.00
            hall  Küche     4.0          1.00      9.00

            Total: likely 3.00 to 4.00 Wh, worst case 13.00 Wh (score 5.50), 8.0 m

            """,
            run.Output);
    }

    [Fact]
    public async Task Poses_stops_and_the_reserve_are_printed()
    {
        var run = await Plan("@2,-1 @6,1.5 --via hall --budget 5 --capacity 4 --keep-reserve");
        Assert.Equal(
            """
            @2,-1 -> hall -> [red] -> @6,1.5

            From   To      Metres     Likely Wh  Worst Wh
            @2,-1  @2,0       1.0  0.50 to 0.75      1.00  onto the roadmap
            @2,0   hall       2.0  1.00 to 1.50      2.00  part of dock->hall
            hall   [red]      3.0          2.00      2.00
            [red]  @6,1.5     2.5          1.50      1.50  charge at [red] first; part of [red]->Küche

            Via: hall
            Charging stops: [red]
              to [red]: likely 3.50 to 4.25 Wh, worst case 5.00 Wh
              to the goal: likely 1.50 Wh, worst case 1.50 Wh
            Reserve: 1.50 Wh from the goal to the charger [red]
            Total: likely 5.00 to 5.75 Wh, worst case 6.50 Wh (score 5.38), 8.5 m

            """,
            run.Output);
    }

    [Fact]
    public async Task Json_has_the_route()
    {
        var run = await Plan("dock Küche --budget 6 --capacity 5 --path-resolution 1 --json");
        Assert.StartsWith(
            """{"status":"ok","message":"","waypoints":["dock","hall","[red]","Küche"],"energy":"""
                + """{"lower":[6,7,8,9],"upper":[6,7,8,9]},"score":7.5,"charging_stops":["[red]"],""",
            run.Output);
        Assert.Equal(
            (13, 2),
            (run.Json.GetProperty("path").GetArrayLength(), run.Json.GetProperty("leg_energies").GetArrayLength()));
    }

    [Theory]
    [InlineData("dock dock", "dock")]
    [InlineData("@home @home", "@home")]
    [InlineData("@20,0,up @20,0,z=3", "@home")]
    [InlineData("@-1,0 hall", "dock hall")]
    [InlineData("@1,1 @1,1", "")]
    [InlineData("dock Küche --objective expected", "dock hall Küche")]
    [InlineData("dock Küche --objective worst_case", "dock hall [red] Küche")]
    [InlineData("dock Küche --objective worst-case", "dock hall [red] Küche")]
    [InlineData("dock Küche --budget 9e0", "dock hall [red] Küche")]
    [InlineData("dock Küche --avoid door --avoid hall->dock", "dock hall [red] Küche")]
    [InlineData("--via Küche --via hall --any-order dock [red]", "dock hall Küche [red]")]
    [InlineData("dock @0,-5 --snap-distance 5", "dock")]
    [InlineData("hall @0,-5 --tolerance 5", "hall dock")]
    public async Task Options_shape_the_route(string arguments, string chain)
    {
        var (text, json) = (await Plan(arguments), await Plan(arguments + " --json"));
        Assert.Equal((0, 0, ""), (text.Status, json.Status, text.Error));
        Assert.Equal(chain, string.Join(' ', json.Json.GetProperty("waypoints").EnumerateArray()));
        Assert.Contains(chain.Replace(" ", " -> "), text.Output);
    }

    [Theory]
    [InlineData("Küche dock", 1, "no_route", "no route leads from 'Küche' to 'dock'")]
    [InlineData("dock Küche --budget 0", 1, "over_budget", "9 Wh needed, 0 Wh available")]
    [InlineData("@home @home --budget 1 --keep-reserve", 1, "over_budget", "no reserve can be kept")]
    [InlineData("dock @0,-5", 1, "off_roadmap", "'dock', 5 m away")]
    [InlineData("dok hall", 2, "unknown_waypoint", "did you mean 'dock'?")]
    [InlineData("dock Ku\u0308che", 2, "unknown_waypoint", @"'Ku\u0308che'; did you mean 'Küche'?")]
    [InlineData("dock @1", 2, "invalid_request", "expected a pose")]
    [InlineData("dock @1,2,z=high", 2, "invalid_request", "expected a pose")]
    [InlineData("dock @NaN,0", 2, "invalid_request", "must be finite")]
    [InlineData("dock @1,0,cellar", 2, "invalid_request", "floor 'cellar'")]
    [InlineData("dock hall --budget 1,5", 2, "invalid_request", "--budget takes a number of 0 or more")]
    [InlineData("dock hall --budget -1", 2, "invalid_request", "--budget takes a number of 0 or more")]
    [InlineData("dock hall --snap-distance NaN", 2, "invalid_request", "--snap-distance takes a number")]
    [InlineData("dock hall --objective fast", 2, "invalid_request", "'expected', 'worst_case' or 'time'")]
    [InlineData("dock hall --objective time", 2, "invalid_request", "has no time")]
    [InlineData("dock hall --alternatives", 2, "invalid_request", "has no time")]
    [InlineData("dock hall --max-alternatives 65", 2, "invalid_request", "from 2 to 64")]
    [InlineData("dock hall --risk 1", 2, "invalid_request", "at most 0.5")]
    [InlineData("dock hall --profile loaded", 2, "invalid_request", "unknown profile")]
    [InlineData("dock hall --reserve-charger hall", 2, "invalid_request", "not a charger")]
    [InlineData("dock @6,0 --avoid door", 1, "no_route", "closed or avoided lane 'door'")]
    [InlineData("dock hall --budget 1 --budget 2", 2, "invalid_request", "--budget")]
    [InlineData("dock hall --objective", 2, "invalid_request", "--objective")]
    [InlineData("dock hall --via", 2, "invalid_request", "--via")]
    [InlineData("dock hall --map absent.yaml", 2, "invalid_request", "absent.yaml")]
    [InlineData("dock hall --map-floor up", 2, "invalid_request", "needs --map")]
    [InlineData("dock", 2, "invalid_request", "plan --help")]
    public async Task A_failure_has_a_status_a_message_and_no_route(
        string arguments, int exit, string status, string message)
    {
        var (text, json) = (await Plan(arguments), await Plan("--json " + arguments));
        Assert.Equal((exit, exit, ""), (text.Status, json.Status, text.Output));
        Assert.Contains(message, text.Error);
        Assert.Equal(status, json.Json.GetProperty("status").GetString());
        Assert.Contains(message, json.Json.GetProperty("message").GetString());
        Assert.False(json.Json.TryGetProperty("waypoints", out var waypoints) && waypoints.GetArrayLength() > 0);
    }

    [Fact]
    public async Task Time_reversing_and_alternatives_are_printed()
    {
        var run = await CommandRun.Of("plan", folder.Write("timed.yaml", TimedRoadmap), "s", "t", "--alternatives");
        Assert.Equal(
            """
            s -> t

            From  To  Metres  Likely Wh  Worst Wh
            s     t      8.0       8.00      8.00  backwards; at most 0.25 m/s

            Time: likely 32.0 s, worst case 32.0 s
            Total: likely 8.00 Wh, worst case 8.00 Wh (score 8.00), 8.0 m

            Alternatives, by the scores of their time and energy:
              15.0 s, 10.00 Wh, bound 10.00 Wh: s -> m -> t
              32.0 s, 8.00 Wh, bound 8.00 Wh: s -> t

            """,
            run.Output);
    }

    [Fact]
    public async Task Json_has_time_bounds_and_alternatives_for_a_profile()
    {
        var json = (await CommandRun.Of(
        [
            "plan", folder.Write("timed.yaml", TimedRoadmap),
            .. "s t --objective time --profile loaded --alternatives --keep-reserve --corner-radius 1".Split(' '),
            "--json",
        ])).Json;
        Assert.Equal("""{"lower":[20,20,20,60],"upper":[20,20,20,60]}""", json.GetProperty("time").GetRawText());
        Assert.Equal(20, json.GetProperty("bound").GetDouble());
        Assert.Equal("[20]", json.GetProperty("leg_bounds").GetRawText());
        Assert.Equal("t", json.GetProperty("reserve_charger").GetString());
        Assert.InRange(json.GetProperty("path").GetArrayLength(), 10, 30);

        var slow = json.GetProperty("alternatives")[1];
        Assert.Equal("""["s","t"]""", slow.GetProperty("waypoints").GetRawText());
        Assert.Equal(16, slow.GetProperty("energy").GetProperty("upper")[3].GetDouble());
        Assert.Equal(64, slow.GetProperty("time").GetProperty("upper")[3].GetDouble());
        Assert.Equal(
            """{"x":0,"y":0,"z":0,"yaw":3.141592653589793,"reverse":true,"speed_limit":0.25}""",
            slow.GetProperty("path")[0].GetRawText());
    }

    [Theory]
    [InlineData("@7,0 Küche --avoid door", "leads out along it to 'Küche'")]
    [InlineData("dock hall --risk 0.01", "no calibration")]
    public async Task A_notice_is_a_warning_and_is_in_the_json(string arguments, string notice)
    {
        var run = await Plan(arguments + " --json");
        Assert.Equal(0, run.Status);
        Assert.Matches($"^warning: .*{notice}", run.Error);
        Assert.Contains(notice, run.Json.GetProperty("message").GetString());
        Assert.Contains(notice, run.Json.GetProperty("notices")[0].GetString());
    }

    [Fact]
    public async Task Over_budget_gives_the_figures()
    {
        var json = (await Plan("dock hall --budget 3.75 --json")).Json;
        Assert.Equal(
            (4, 3.75),
            (json.GetProperty("energy_needed").GetDouble(), json.GetProperty("energy_available").GetDouble()));
        Assert.Equal([0.25, 0.25], json.GetProperty("overrun_possibility").Deserialize<double[]>()!);
    }

    [Fact]
    public async Task A_capacity_without_a_budget_is_warned_of()
    {
        Assert.StartsWith("warning: --capacity", (await Plan("dock hall --capacity 1")).Error);
        var drawn = await CommandRun.Of(
            "render", folder.File("roadmap.yaml"), "-o", folder.File("a.svg"),
            "--from", "dock", "--to", "hall", "--capacity", "1");
        Assert.StartsWith("warning: --capacity", drawn.Error);
    }

    [Fact]
    public async Task A_huge_worst_case_is_not_printed_below_itself()
    {
        var path = folder.Write("huge.yaml", "{waypoints: {a: {}, b: {}}, arcs: [{from: a, to: b, energy: 1e15}]}");
        Assert.Contains("worst case 1000000000000000 Wh", (await CommandRun.Of("plan", path, "a", "b")).Output);
    }

    [Fact]
    public async Task A_roadmap_that_cannot_be_read_is_no_roadmap()
    {
        var run = await CommandRun.Of("plan", folder.File("absent.yaml"), "a", "b", "--json");
        Assert.Equal((2, "no_roadmap"), (run.Status, run.Json.GetProperty("status").GetString()));
    }

    [Fact]
    public async Task A_map_keeps_a_pose_from_joining_through_a_wall()
    {
        // The middle one of three rows of 1 m cells is a wall, from y = -1.5 to -0.5.
        folder.Write("map.pgm", "P2 2 3 255\n255 255\n0 0\n255 255\n");
        var map = folder.Write(
            "map.yaml",
            "{image: map.pgm, resolution: 1, origin: [0, -2.5, 0], negate: 0, occupied_thresh: 0.6, free_thresh: 0.2}");
        Assert.Equal(0, (await Plan("@1,-1.8 hall")).Status);
        Assert.Contains("walled off", (await Plan("@1,-1.8 hall", "--map", map)).Error);
        Assert.Equal(0, (await Plan("@1,-1.8 hall --map-floor up", "--map", map)).Status);
        Assert.Equal(2, (await Plan("@1,-1.8 hall --map-floor down", "--map", map)).Status);
    }

    private Task<CommandRun> Plan(string arguments, params string[] more) =>
        CommandRun.Of(["plan", folder.Write("roadmap.yaml", Roadmap), .. arguments.Split(' '), .. more]);
}
