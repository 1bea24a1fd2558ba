using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests.Navigation;

/// <summary>The action over DDS, against a mock of Nav2.</summary>
public sealed class GoToTests : IDisposable
{
    // The roadmap allows a little more than the mock drains.
    private const string Road = """
        version: 2
        energy_model: {per_metre: 1.2}
        waypoints:
          a: {x: 0, y: 0}
          b: {x: 2, y: 0}
          c: {x: 6, y: 0}
          plug: {x: 2, y: 2, charger: true}
          round: {x: 4, y: -2}
        arcs:
          - {from: a, to: b, two_way: true}
          - {from: b, to: c, two_way: true, id: main, speed_limit: 0.2}
          - {from: b, to: plug, two_way: true}
          - {from: b, to: round, two_way: true}
          - {from: round, to: c, two_way: true}
        """;

    private readonly TemporaryFolder folder = new();
    private readonly Site site = new();
    private MockNav2? started;

    private static GoToGoalMsg ToC => new() { GoalId = "c", KeepReserve = false };

    [Theory]
    [InlineData("humble")]
    [InlineData("jazzy")]
    public async Task It_docks_waits_for_the_charge_undocks_and_goes_on_at_the_lanes_speed(string release)
    {
        var nav2 = Start(charge: 6, release);
        var limits = site.Record<SpeedLimitMsg>("speed_limit");

        var (ending, result) = await nav2.GoTo(ToC);

        Assert.True(ending == GoalEnding.Succeeded, result.Message);
        Assert.Equal(["plug"], result.ChargedAt);
        Assert.Equal(["navigate", "dock at plug", "undock", "navigate"], nav2.Calls);
        Assert.Equal(new Position(6, 0), nav2.Track.Last());
        Assert.InRange(nav2.Charge, 19 - 6, 20 - 5.5);
        Assert.Contains(nav2.Feedback, told => told is { State: "driving", ChargingStops: ["plug"] });
        Assert.Contains(nav2.Feedback, told => told.Reason == "the battery has been charged at plug");
        await site.Until(() => limits.Count == 2);
        Assert.Equal([0.2, 0], limits.Select(limit => limit.SpeedLimit));
    }

    [Fact]
    public async Task A_lane_that_closes_ahead_cancels_the_leg_and_is_driven_round()
    {
        var nav2 = Start(charge: 20);
        nav2.Moved = async _ =>
        {
            nav2.Moved = _ => Task.CompletedTask;
            await site.Close("main");
            await site.Until(() => nav2.Feedback.Last().Reason == "main has closed");
        };

        var (ending, result) = await nav2.GoTo(ToC);

        Assert.True(ending == GoalEnding.Succeeded, result.Message);
        Assert.Equal(["navigate", "canceled", "navigate"], nav2.Calls);
        Assert.Contains(nav2.Track, point => point.Y < -1.5);
    }

    [Fact]
    public async Task A_lane_that_Nav2_cannot_pass_is_backed_out_of_and_avoided()
    {
        var nav2 = Start(charge: 20);
        nav2.IsObstacle = point => point is { X: > 4.8 and < 5.4, Y: 0 };

        var (ending, result) = await nav2.GoTo(ToC);

        Assert.True(ending == GoalEnding.Succeeded, result.Message);
        Assert.Equal(["main"], result.BlockedArcs);
        Assert.Equal(["navigate", "aborted", "navigate"], nav2.Calls);
        Assert.Contains(nav2.Track, point => point.Y < -1.5);
    }

    [Fact]
    public async Task Canceling_a_goal_or_sending_another_stops_Nav2_first()
    {
        var nav2 = Start(charge: 20);
        using var cancel = new CancellationTokenSource();
        nav2.Moved = _ => site.Until(() => site.Log.Contains("replaced", StringComparison.Ordinal));
        var first = nav2.GoTo(ToC);
        await site.Until(() => !nav2.Track.IsEmpty);

        var second = nav2.GoTo(new() { GoalId = "round" }, cancel.Token);
        var replaced = await first;
        nav2.Moved = _ => site.Until(() => site.Log.Contains("canceled", StringComparison.Ordinal));
        await site.Until(() => nav2.Calls.Count == 3);
        await cancel.CancelAsync();
        var canceled = await second;

        Assert.Equal((GoalEnding.Aborted, GoToResultMsg.STOPPED), (replaced.Ending, replaced.Result.Status));
        Assert.Equal((GoalEnding.Canceled, GoToResultMsg.STOPPED), (canceled.Ending, canceled.Result.Status));
        Assert.Equal(["navigate", "canceled", "navigate", "canceled"], nav2.Calls);
    }

    [Fact]
    public async Task A_battery_that_falls_silent_on_the_way_stops_the_robot_and_then_the_goal()
    {
        var nav2 = Start(charge: 20, timeout: 2);
        nav2.Moved = _ =>
        {
            nav2.ReportsBattery = false;
            return site.Until(() => site.Log.Contains("stale", StringComparison.Ordinal));
        };

        var (ending, result) = await nav2.GoTo(ToC);

        Assert.Equal((GoalEnding.Aborted, GoToResultMsg.NO_BATTERY), (ending, result.Status));
        Assert.Contains("'battery' is stale", result.Message);
        Assert.Equal("canceled", nav2.Calls.Last());
    }

    [Fact]
    public async Task Each_failure_has_its_status_and_its_cause()
    {
        var nav2 = Start(charge: 6);
        async Task Fails(GoToGoalMsg goal, byte status, string cause)
        {
            var (ending, result) = await nav2.GoTo(goal);
            Assert.Contains(cause, result.Message);
            Assert.Equal((GoalEnding.Aborted, status), (ending, result.Status));
        }

        await Fails(new() { GoalId = "plugg" }, GoToResultMsg.UNKNOWN_WAYPOINT, "did you mean 'plug'");
        await Fails(new() { GoalId = "c", Avoid = ["b"] }, GoToResultMsg.NO_ROUTE, "No route");
        await Fails(new() { GoalId = "c", MaxWait = double.NaN }, GoToResultMsg.INVALID_REQUEST, "max_wait");
        nav2.IsActive = false;
        await Fails(ToC, GoToResultMsg.NAV2_FAILED, "is bt_navigator active");
        nav2.IsActive = true;
        nav2.DockWorks = false;
        await Fails(ToC, GoToResultMsg.CHARGING_FAILED, "did not dock at plug: aborted, with error code 904");
    }

    [Fact]
    public async Task With_no_docking_server_it_stands_at_the_charger_until_that_is_found_dead()
    {
        var (_, result) = await Start(charge: 6, hasDock: false).GoTo(ToC);

        Assert.Equal("plug has given no charge for 20 s.", result.Message);
        Assert.Equal(GoToResultMsg.CHARGING_FAILED, result.Status);
    }

    public void Dispose()
    {
        started?.Dispose();
        site.Dispose();
        folder.Dispose();
    }

    private MockNav2 Start(double charge, string release = "humble", bool hasDock = true, int timeout = 3600)
    {
        site.StartPlanner(
            folder.Write("road.yaml", Road),
            "use_sim_time:=true",
            "go_to:=true",
            $"nav2_layout:={release}",
            "battery_topic:=battery",
            "battery_capacity:=20",
            $"battery_timeout:={timeout}",
            "transform_timeout:=3600",
            $"charge_timeout:={(hasDock ? 3600 : 20)}");
        return started = new(site, Layout.For(Enum.Parse<Release>(release, ignoreCase: true)), charge, hasDock);
    }
}
