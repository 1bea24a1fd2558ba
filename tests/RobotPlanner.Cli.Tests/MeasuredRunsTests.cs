using System.Text.Json;

namespace RobotPlanner.Cli.Tests;

/// <summary>Holds the bound for a risk of 1% to real vehicles' later runs.</summary>
public class MeasuredRunsTests
{
    [SkippableFact]
    public async Task The_drones_bounds_hold_and_are_tight()
    {
        var row = await OnePercent("drone-m100");

        Assert.InRange(row.GetProperty("overran").GetDouble(), 0, 0.03);
        Assert.InRange(row.GetProperty("ratio").GetDouble(), 1, 1.5);
    }

    // The car misses the aim that at most 3% overrun, as docs/operator/calibration.md says.
    [SkippableFact]
    public async Task The_cars_bounds_are_tight_and_said_to_rest_on_too_few_runs()
    {
        var row = await OnePercent("twizy-rabat");

        Assert.False(row.GetProperty("supported").GetBoolean());
        Assert.InRange(row.GetProperty("ratio").GetDouble(), 1, 1.5);
    }

    private static async Task<JsonElement> OnePercent(string set)
    {
        var roadmap = TestFiles.Shared($"measured/{set}/roadmap.yaml");
        var log = TestFiles.Shared($"measured/{set}/log.csv");
        using var folder = new TemporaryFolder();

        var run = await CommandRun.Of("fit", roadmap, log, "-o", folder.File("fitted.yaml"), "--json");

        return run.Json.GetProperty("held_out").GetProperty("bounds").EnumerateArray()
            .First(row => row.GetProperty("risk").GetDouble() == 0.01);
    }
}
