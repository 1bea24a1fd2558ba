using System.Text.Json;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Cli.Tests;

public sealed class FitCommandTests : IDisposable
{
    private const string Site = """
        # Surveyed in May.
        membership: {lower: 0.6, upper: 0.7}
        energy_model: {per_metre: 1}
        waypoints:
          1.10: {x: 10, y: 0}  # the far shelf
          007: {x: 0, y: 0}
          door: {x: 0, y: 20}
          loft: {x: 0, y: 30, z: 3}
        arcs:
          # The main lane
          - {from: 007, to: 1.10, two_way: true}
          - {from: 007, to: door, energy: 50}  # a guess
          - {from: door, to: loft}

        """;

    private readonly TemporaryFolder folder = new();
    private readonly string roadmap;
    private readonly string log;

    public FitCommandTests()
    {
        roadmap = folder.Write("site.yaml", Site);

        // From 2 to 2.29 on the way out, and from 2.5 to 2.79 on the way back.
        log = folder.Write("log.csv", "from,to,energy\n"
            + string.Concat(Enumerable.Range(0, 30).Select(i => $"007,1.10,2.{i:00}\n1.10,007,2.{50 + i}\n")));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_direction_gets_its_own_energy_and_the_comments_stay()
    {
        var run = await Fit();

        var fitted = Fitted();
        var written = await File.ReadAllTextAsync(folder.File("out.yaml"));
        Assert.Equal(ExitCode.Done, run.Status);
        Assert.Contains("2 arcs measured, 1 from the regression, 1 unchanged", run.Output, StringComparison.Ordinal);
        AssertLikely(2.145, EnergyOf(fitted, "007->1.10"));
        Assert.InRange(EnergyOf(fitted, "1.10->007").WorstCase, 2.79, 3.5);
        AssertLikely(4.8, EnergyOf(fitted, "007->door"));
        Assert.True(fitted.Arcs[^1].IsModelled);
        Assert.StartsWith(Site[..Site.IndexOf("  - {", StringComparison.Ordinal)], written, StringComparison.Ordinal);
        Assert.Contains("# a guess", written, StringComparison.Ordinal);
        Assert.Matches("keep their energies.*door->loft", run.Error);
        Assert.Matches("lowers the stated worst case.*007->door", run.Error);
    }

    [Fact]
    public async Task A_stated_energy_can_be_kept()
    {
        var run = await Fit("--keep-stated");

        Assert.Equal(FuzzyEnergy.Crisp(50), EnergyOf(Fitted(), "007->door"));
        Assert.DoesNotContain("007->door", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Outliers_and_unknown_arcs_are_reported_with_their_lines()
    {
        await File.AppendAllTextAsync(log, "007,1.10,90\n7,door,1\n7,door,2\n");

        var run = await Fit("--json");

        JsonElement Only(string list) => Assert.Single(run.Json.GetProperty(list).EnumerateArray());
        Assert.Contains("csv:62:1: warning: outlier: 90 Wh on '007->1.10'", run.Error, StringComparison.Ordinal);
        Assert.Contains("csv:63:1: warning: 2 rows from '7' to 'door'", run.Error, StringComparison.Ordinal);
        Assert.Equal(62, Only("outliers").GetProperty("line").GetInt32());
        Assert.Equal(2, Only("unknown_arcs").GetProperty("rows").GetInt32());
        Assert.Equal(
            ["measured", "measured", "regression", "kept"],
            run.Json.GetProperty("arcs").EnumerateArray().Select(arc => arc.GetProperty("source").GetString()));
        Assert.True(EnergyOf(Fitted(), "007->1.10").WorstCase >= 90);
    }

    [Fact]
    public async Task Many_outliers_make_one_warning_that_does_not_advise_deleting_them()
    {
        await File.AppendAllTextAsync(log, "007,1.10,20\n1.10,007,70\n007,1.10,30\n");

        var run = await Fit("--json");

        var warning = Assert.Single(run.Error.Split('\n'), line => line.Contains("outlier", StringComparison.Ordinal));
        Assert.Contains("csv:63:1: warning: 3 outliers, the furthest 70 Wh", warning, StringComparison.Ordinal);
        Assert.DoesNotContain("delete", warning, StringComparison.Ordinal);
        Assert.Equal(3, run.Json.GetProperty("outliers").GetArrayLength());
    }

    [Fact]
    public async Task The_json_has_the_numbers_that_were_written_and_a_plain_log_keeps_version_1()
    {
        var run = await Fit("--json");

        Assert.Equal(
            Fitted().Arcs.Select(arc => arc.Energy.Upper.ToArray()),
            run.Json.GetProperty("arcs").EnumerateArray()
                .Select(arc => arc.GetProperty("energy").GetProperty("upper").Deserialize<double[]>()));
        Assert.DoesNotContain("version", await File.ReadAllTextAsync(folder.File("out.yaml")));
    }

    [Fact]
    public async Task A_roadmap_with_no_energies_is_fitted_if_the_log_can_price_every_arc()
    {
        folder.Write("site.yaml", "waypoints: {007: , 1.10: }\narcs: [{from: 007, to: 1.10, two_way: true}]");
        Assert.Equal(ExitCode.Done, (await Fit()).Status);
        AssertLikely(2.645, EnergyOf(Fitted(), "1.10->007"));

        folder.Write(
            "site.yaml", "waypoints: {007: , 1.10: , x: }\narcs:\n- {from: 007, to: 1.10}\n- {from: x, to: 007}");
        Assert.Contains("site.yaml:4:3: 'x->007' has no energy", (await Fit()).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Runs_with_seconds_and_recovered_energy_give_times_a_calibration_and_a_plot()
    {
        folder.Write("log.csv", "from,to,energy,seconds,run\n" + string.Concat(Enumerable.Range(0, 90).Select(i =>
            $"007,1.10,3.{i * 37 % 100:00},{20 + (i % 7)},{i / 3}\n"
            + $"1.10,007,-1.{i * 53 % 100:00},{9 + (i % 3)},{i / 3}\n")));
        folder.Write("out.yaml", "somebody's work");

        var run = await Fit("--plot", folder.File("risk.svg"));

        var fitted = Fitted();
        AssertLikely(-1.5, EnergyOf(fitted, "1.10->007"));
        AssertLikely(23, fitted.Arcs[0].Time!.Value);
        AssertLikely(10, fitted.Arcs[1].Time!.Value);
        Assert.Contains("calibration:\n  runs: 30\n", await File.ReadAllTextAsync(folder.File("out.yaml")));
        const string Caption = "Fitted on the first 20 runs, and tried on 20 stretches of 5 arcs in the last 10";
        Assert.Contains(Caption, run.Output, StringComparison.Ordinal);
        Assert.Contains(Caption, await File.ReadAllTextAsync(folder.File("risk.svg")), StringComparison.Ordinal);
        Assert.EndsWith($"the old file is {folder.File("out.yaml.bak")}.\n", run.Output, StringComparison.Ordinal);
        Assert.Equal("somebody's work", await File.ReadAllTextAsync(folder.File("out.yaml.bak")));
    }

    [Fact]
    public async Task A_plot_with_nothing_held_out_is_a_warning()
    {
        var run = await Fit("--plot", folder.File("risk.svg"));

        Assert.Contains("risk.svg: warning: not written", run.Error, StringComparison.Ordinal);
        Assert.Contains("not calibrated; that takes at least 5 runs", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Fitting_in_place_keeps_the_old_file_and_a_second_fit_changes_nothing()
    {
        folder.Write("site.yaml.bak", "older");

        await CommandRun.Of("fit", roadmap, log, "-o", roadmap);
        var first = await File.ReadAllTextAsync(roadmap);
        await CommandRun.Of("fit", roadmap, log, "-o", roadmap);

        Assert.NotEqual(Site, first);
        Assert.Equal(first, await File.ReadAllTextAsync(roadmap));
        Assert.Equal(["older", Site], Directory.GetFiles(folder.Path, "*.bak*").Order().Select(File.ReadAllText));
    }

    [SkippableFact]
    public async Task A_write_protected_roadmap_is_refused_and_gets_no_backup()
    {
        Skip.If(Environment.IsPrivilegedProcess, "root may write any file");
        File.SetAttributes(roadmap, FileAttributes.ReadOnly);

        var run = await CommandRun.Of("fit", roadmap, log, "-o", roadmap);

        Assert.Equal(ExitCode.BadInput, run.Status);
        Assert.EndsWith($"{roadmap}: cannot write: permission denied\n", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Path, "*.bak*"));
    }

    [Fact]
    public void A_log_larger_than_the_memory_is_fitted_from_its_latest_rows()
    {
        // These are 39 MB, and the heap may have 32 MiB.
        File.AppendAllLines(log, Enumerable.Range(0, 2_600_000).Select(i => $"007,1.10,2.1{i % 97:00}"));

        using var shell = Executable.Shell(
            "export DOTNET_GCHeapHardLimit=2000000; robot-planner fit site.yaml log.csv -o out.yaml", folder.Path);
        var run = shell.Finish();

        Assert.Contains("left out for lack of memory", run.Output, StringComparison.Ordinal);
        AssertLikely(2.148, EnergyOf(Fitted(), "007->1.10"));
        AssertLikely(2.645, EnergyOf(Fitted(), "1.10->007"));
    }

    [Fact]
    public async Task The_log_is_never_overwritten()
    {
        var before = await File.ReadAllTextAsync(log);

        var run = await CommandRun.Of("fit", roadmap, log, "-o", log);

        Assert.Equal(ExitCode.BadInput, run.Status);
        Assert.Equal(before, await File.ReadAllTextAsync(log));
    }

    [Theory]
    [InlineData("from,to,energy\na,b,1\n", "no waypoint 'a'")]
    [InlineData("from,to,energy\n007,1.10,2\n007,1.10,much\n", "log.csv:3:1: expected a number")]
    public async Task A_bad_log_writes_nothing(string text, string cause)
    {
        folder.Write("log.csv", text);

        var run = await Fit("--json");

        Assert.Equal(ExitCode.BadInput, run.Status);
        Assert.Contains(cause, run.Json.GetProperty("message").GetString(), StringComparison.Ordinal);
        Assert.False(File.Exists(folder.File("out.yaml")));
    }

    private static void AssertLikely(double value, FuzzyEnergy energy) =>
        Assert.InRange(value, energy.LikelyRange.Low, energy.LikelyRange.High);

    private static FuzzyEnergy EnergyOf(Roadmap fitted, string arc) =>
        fitted.Arcs[fitted.FindArcs(arc).Single()].Energy;

    private Task<CommandRun> Fit(params string[] options) =>
        CommandRun.Of(["fit", roadmap, log, "-o", folder.File("out.yaml"), .. options]);

    private Roadmap Fitted()
    {
        var result = RoadmapFile.Load(folder.File("out.yaml"));
        Assert.Empty(result.Faults);
        return result.Value!;
    }
}
