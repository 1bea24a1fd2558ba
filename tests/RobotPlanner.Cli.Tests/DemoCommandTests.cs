namespace RobotPlanner.Cli.Tests;

public class DemoCommandTests
{
    private static readonly string Warehouse = TestFiles.InRepository("maps/warehouse.yaml");

    [Fact]
    public async Task Two_demos_at_once_each_print_their_own_route_as_plan_does()
    {
        using var folder = new TemporaryFolder();
        var other = folder.Write(
            "it's #2: [new].yaml",
            "{waypoints: {dock: {}, shipping: {}}, arcs: [{from: dock, to: shipping, energy: 4}]}");

        var runs = await Task.WhenAll(
            Task.Run(() => CommandRun.Of("demo")), Task.Run(() => CommandRun.Of("demo", other, "dock", "shipping")));

        Assert.Equal([0, 0], runs.Select(run => run.Status));
        Assert.StartsWith("dock -> south_west", runs[0].Output);
        Assert.Equal((await CommandRun.Of("plan", Warehouse, "dock", "shipping")).Output, runs[0].Output);
        Assert.Equal((await CommandRun.Of("plan", other, "dock", "shipping")).Output, runs[1].Output);
    }

    [Theory]
    [InlineData("@6.3,7", "@20,16.4", 0)]
    [InlineData("dock", "dock", 0)]
    [InlineData("dock", "@90,90", 1)]
    [InlineData("dock", "shiping", 2)]
    public async Task Other_trips_end_as_with_plan(string from, string to, int status)
    {
        var (demo, plan) =
            (await CommandRun.Of("demo", Warehouse, from, to), await CommandRun.Of("plan", Warehouse, from, to));

        Assert.Equal((status, plan.Output), (demo.Status, demo.Output));
        Assert.EndsWith(plan.Error, demo.Error);
    }

    [Fact]
    public async Task Half_a_trip_is_a_usage_error()
    {
        var run = await CommandRun.Of("demo", Warehouse, "dock", "--json");

        Assert.Equal((2, "invalid_request"), (run.Status, run.Json.GetProperty("status").GetString()));
    }

    [Fact]
    public async Task It_runs_from_any_folder_whatever_the_discovery_variables_say()
    {
        using var demo = Executable.Start(
            ["demo", "--json"],
            ("ROS_DOMAIN_ID", "many"),
            ("ROS_AUTOMATIC_DISCOVERY_RANGE", "OFF"),
            ("RMW_IMPLEMENTATION", "rmw_zenoh_cpp"));

        Assert.Equal(0, await demo.ExitAsync());
        Assert.Contains("\"waypoints\":[\"dock\",", await demo.Output.ReadToEndAsync());
    }
}
