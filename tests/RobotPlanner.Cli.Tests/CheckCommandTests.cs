namespace RobotPlanner.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string Troubled = """
        waypoints:
          dock: {x: 0.5, y: 0.5, charger: true}
          aisle: {x: 2.5, y: 0.5}
          pit: {x: 9, y: 0.5}
          attic: {x: 0.5, y: 0.5, floor: L1}
        arcs:
          - {from: dock, to: aisle, two_way: true, energy: 1}
          - {from: aisle, to: pit, energy: 1}
        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_bundled_warehouse_is_clean_against_its_map()
    {
        var path = TestFiles.InRepository("maps/warehouse.yaml");
        var run =
            await CommandRun.Of("check", path, "--strict", "--map", TestFiles.InRepository("maps/warehouse_map.yaml"));
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.EndsWith(" arcs, 0 errors, 0 warnings\n", run.Output);
    }

    [Fact]
    public async Task Warnings_are_placed_and_fail_only_a_strict_check()
    {
        var path = folder.Write("r.yaml", Troubled);
        var run = await CommandRun.Of("check", path, "--json");
        Assert.Equal(
            (0, 4, 3),
            (run.Status, run.Json.GetProperty("waypoints").GetInt32(), run.Json.GetProperty("arcs").GetInt32()));
        Assert.Equal(
            [
                $"{path}:4:3: warning: dead end: a robot can reach 'pit', but no open arc leads away",
                $"{path}:4:3: warning: no way to a charger from 'pit'",
                $"{path}:5:3: warning: island: no open arc joins 'attic' to the rest of the roadmap",
                $"{path}:5:3: warning: no way to a charger from 'attic'",
            ],
            Lines(run, "warnings"));
        Assert.Equal(2, (await CommandRun.Of("check", path, "--strict")).Status);
    }

    [Fact]
    public async Task A_map_finds_each_lane_through_a_wall_once_on_its_floor()
    {
        folder.Write("m.pgm", "P2 3 1 255 255 0 255");
        var path = folder.Write("r.yaml", Troubled);
        var map = folder.Write("m.yaml", "{image: m.pgm, resolution: 1, origin: [0, 0, 0]}");
        string[] command = ["check", path, "--json", "--map", map];
        var warnings = Lines(await CommandRun.Of(command), "warnings");
        Assert.Equal(
            $"{path}:7:5: warning: arc 'dock->aisle' goes through a wall near x 1.5, y 0.5",
            Assert.Single(warnings, line => line.Contains("through", StringComparison.Ordinal)));
        Assert.Contains($"{path}:4:3: warning: outside the occupancy map: 'pit'", warnings);
        Assert.Contains("show only the unnamed floor", warnings[0]);
        Assert.DoesNotContain("wall", (await CommandRun.Of([.. command, "--map-floor", "L1"])).Error);
        Assert.EndsWith(
            "did you mean 'L1'?", Assert.Single(
                Lines(await CommandRun.Of([.. command, "--map-floor", "l1"]), "errors")));
    }

    [Fact]
    public async Task Errors_of_both_files_come_in_one_run()
    {
        var path = folder.Write("r.yaml", "waypoints: {a: {x: 1}}\narcs: [{from: a, to: zed, energy: 1}]");
        var run = await CommandRun.Of("check", path, "--json", "--map", folder.File("none.yaml"));
        Assert.Equal(2, run.Status);
        Assert.Equal(
            [$"{path}:1:16", $"{path}:2:22", folder.File("none.yaml")],
            Lines(run, "errors").Select(line => line.Split(": ")[0]));
        Assert.Equal(Lines(run, "errors"), run.Error.TrimEnd().Split('\n'));
    }

    [SkippableFact]
    public async Task Nav2s_warehouse_graph_clears_its_own_walls_and_not_another_maps()
    {
        static Task<CommandRun> Against(string map) => CommandRun.Of(
            "check", TestFiles.Shared("cases/warehouse.yaml"),
            "--map", TestFiles.Shared($"peer-roadmaps/occupancy/{map}.yaml"));
        Assert.DoesNotContain("wall", (await Against("warehouse")).Error);
        Assert.Contains("through a wall", (await Against("hospital_map")).Error);
    }

    private static string[] Lines(CommandRun run, string list) =>
        [.. run.Json.GetProperty(list).EnumerateArray().Select(line => line.GetString()!)];
}
