namespace RobotPlanner.Cli.Tests;

public class SimulateCommandTests
{
    private static readonly string Warehouse = TestFiles.InRepository("maps/warehouse.yaml");

    [Fact]
    public async Task Within_the_bounds_only_the_planner_with_no_bounds_strands()
    {
        var json = (await CommandRun.Of("simulate", Warehouse, "--json")).Json;

        Assert.Equal(1000, json.GetProperty("completed").GetInt32());
        Assert.Equal(0, json.GetProperty("refused").GetInt32());
        Assert.Equal(0, json.GetProperty("stranded").GetInt32());
        var baselines = json.GetProperty("baselines").EnumerateArray().ToArray();
        Assert.Equal([0, 10, 20, 30], baselines.Select(baseline => baseline.GetProperty("margin_percent").GetInt32()));
        Assert.True(baselines[0].GetProperty("stranded").GetInt32() > 0);
    }

    [Fact]
    public async Task The_seed_decides_everything()
    {
        Task<CommandRun> Run(string seed) => CommandRun.Of(
            "simulate", Warehouse, "--missions", "100", "--truth", "heavy-tailed", "--correlation", "0.5",
            "--fit-samples", "30", "--seed", seed, "--json");

        Assert.Equal(await Run("7"), await Run("7"));
        Assert.NotEqual(await Run("7"), await Run("8"));
    }

    [Fact]
    public async Task A_risk_lets_a_small_battery_take_missions_that_the_worst_case_refuses()
    {
        async Task<int> Refused(params string[] options) => (await CommandRun.Of(
        [
            "simulate", Warehouse, "--missions", "200", "--truth", "heavy-tailed", "--correlation", "0.5",
            "--fit-samples", "30", "--capacity", "18", "--margin", "0", "--json", .. options,
        ])).Json.GetProperty("refused").GetInt32();

        Assert.True(await Refused("--risk", "0.05", "--replan") < await Refused());
    }

    [Fact]
    public async Task A_risk_with_no_calibration_is_warned_of()
    {
        var run = await CommandRun.Of("simulate", Warehouse, "--missions", "5", "--risk", "0.01");

        Assert.Contains("no calibration", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_table_has_a_row_for_each_planner()
    {
        var run = await CommandRun.Of("simulate", Warehouse, "--missions", "20", "--capacity", "0", "--margin", "50");

        Assert.Equal(ExitCode.Done, run.Status);
        Assert.Matches(@"fuzzy +\d+ +[1-9]\d* +0 +0 +0\s+likely \+ 50% +\d+ +[1-9]", run.Output);
    }

    [Fact]
    public async Task A_roadmap_with_no_charger_needs_no_options()
    {
        var run = await CommandRun.Of("simulate", TestFiles.InRepository("maps/sensor_network.yaml"), "--json");

        Assert.Equal(1000, run.Json.GetProperty("completed").GetInt32());
        Assert.Contains("full battery", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--missions", "0")]
    [InlineData("--missions", "many")]
    [InlineData("--seed", "1.5")]
    [InlineData("--missions", "2000000000")]
    [InlineData("--capacity", "-1")]
    [InlineData("--capacity", "NaN")]
    [InlineData("--capacity", "1,5")]
    [InlineData("--correlation", "1.1")]
    [InlineData("--fit-samples", "2000000000")]
    [InlineData("--margin", "-5")]
    [InlineData("--risk", "0")]
    [InlineData("--risk", "5")]
    [InlineData("--truth", "normal")]
    public async Task A_value_out_of_range_is_named(string option, string value)
    {
        var run = await CommandRun.Of("simulate", Warehouse, option, value, "--json");

        Assert.Equal(ExitCode.BadInput, run.Status);
        Assert.Contains($"'{value}'", run.Json.GetProperty("message").GetString(), StringComparison.Ordinal);
        Assert.DoesNotContain("System.", run.Error, StringComparison.Ordinal);
    }
}
