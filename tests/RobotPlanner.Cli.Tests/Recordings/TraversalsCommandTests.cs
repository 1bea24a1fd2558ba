using System.Globalization;

namespace RobotPlanner.Cli.Tests.Recordings;

public sealed class TraversalsCommandTests : IDisposable
{
    private static readonly string Bag = TestFiles.InRepository("maps/examples/workshop_bag");

    private readonly TemporaryFolder folder = new();
    private readonly string roadmap;
    private readonly string log;

    public TraversalsCommandTests()
    {
        roadmap = folder.Write("site.yaml", """
            waypoints: {a: {x: 0, y: 0}, b: {x: 10, y: 0}, c: {x: 10, y: 10}}
            arcs: [{from: a, to: b, id: main}, {from: b, to: c}]
            """);
        log = folder.File("log.csv");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Tables_and_logs_become_one_log_for_a_roadmap_with_no_energies()
    {
        var older = folder.Write("older.csv", "origin,target,energy_kj\nb,c,3.6\n");
        folder.Write("log.csv", "mine");

        var run = await CommandRun.Of("traversals", roadmap, Table("power", _ => 360), older, "-o", log, "--json");

        Assert.Equal(
            "from,to,arc,energy,seconds,run\na,b,main,1,10,1\nb,c,,1,10,1\nb,c,,1,,2\n", File.ReadAllText(log));
        Assert.Equal("mine", File.ReadAllText(run.Json.GetProperty("backup").GetString()!));
        var recording = Assert.Single(run.Json.GetProperty("recordings").EnumerateArray());
        Assert.Equal(20, recording.GetProperty("matched_metres").GetDouble());
        Assert.Equal("power", recording.GetProperty("gauge").GetString());
    }

    [Fact]
    public async Task Percent_needs_a_capacity()
    {
        var table = Table("percent", time => 90 - (time / 10.0));

        var without = await CommandRun.Of("traversals", roadmap, table, "-o", log);
        await CommandRun.Of("traversals", roadmap, table, "-o", log, "--capacity", "500");

        Assert.Equal(ExitCode.BadInput, without.Status);
        Assert.Contains("give the battery's capacity", without.Error, StringComparison.Ordinal);
        Assert.Equal([5, 5], Means(log).Values.Select(arc => arc.Mean));
    }

    [Theory]
    [InlineData(1000, "0.001 m/s")]
    [InlineData(1 / 86400.0, "E+04 m/s")]
    public async Task Times_in_milliseconds_or_days_are_questioned(double perSecond, string speed)
    {
        var drives = folder.Write("drives.csv", $"from,to,energy,duration\na,b,1,{10 * perSecond}\n");

        var ofTable = await CommandRun.Of("traversals", roadmap, Table("power", _ => 360, perSecond), "-o", log);
        var ofLog = await CommandRun.Of("traversals", roadmap, drives, "-o", log);

        Assert.All([ofTable, ofLog], run => Assert.Contains($"{speed}; they are taken as seconds", run.Error));
    }

    [Fact]
    public async Task A_track_that_matches_nothing_says_why_and_writes_nothing()
    {
        var table = folder.Write("far.csv", "time,x,y,power\n0,50,50,9\n1,51,50,9\n2,52,50,9\n");

        var run = await CommandRun.Of("traversals", roadmap, table, "-o", log);

        Assert.Equal(ExitCode.BadInput, run.Status);
        Assert.Contains("Left out: 2 m away from the lanes", run.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(log));
    }

    [Fact]
    public async Task No_file_of_a_bag_is_overwritten()
    {
        var file = folder.File("bag_0.mcap");
        File.Copy(Directory.GetFiles(Bag, "*.mcap").Single(), file);

        var run = await CommandRun.Of("traversals", roadmap, folder.Path, "-o", file);

        Assert.Contains("would destroy the input", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_example_bag_gives_the_energies_that_it_was_made_with()
    {
        var graph = TestFiles.InRepository("maps/examples/workshop.geojson");
        await CommandRun.Of("import", graph, "-o", roadmap);

        await CommandRun.Of("traversals", roadmap, Bag, "-o", log);

        var means = Means(log);
        Assert.Equal(240, means.Values.Sum(arc => arc.Count));
        Assert.All(
            new Dictionary<string, double> { ["1->2"] = 0.430, ["2->5"] = 0.649, ["6->1"] = 0.557, ["7->4"] = 0.385 },
            made => Assert.InRange(means[made.Key].Mean / made.Value, 0.95, 1.05));
    }

    // The leg from A misses the aim of 10%, as docs/operator/recordings.md says: log.csv starts it 8 m late.
    [SkippableFact]
    public async Task The_drones_telemetry_agrees_with_its_log_on_the_legs_from_its_corners()
    {
        var ratios = await RatiosToLog("drone-m100", "run");

        Assert.InRange(ratios["B->C"], 0.9, 1.1);
        Assert.InRange(ratios["C->A"], 0.9, 1.1);
        Assert.True(ratios["A->B"] > 1, "the whole leg takes more than its logged part");
    }

    [SkippableFact]
    public async Task The_cars_telemetry_agrees_with_its_log_on_eight_arcs_in_ten()
    {
        var ratios = await RatiosToLog("twizy-rabat", "trip");

        Assert.InRange(ratios.Values.Average(ratio => Math.Abs(ratio - 1) <= 0.1 ? 1 : 0), 0.8, 1);
    }

    private static Dictionary<string, (double Mean, int Count)> Means(
        string path, Func<Dictionary<string, string>, bool>? counts = null)
    {
        var lines = File.ReadLines(path).Select(line => line.Split(',')).ToArray();
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary()).Where(counts ?? (_ => true))
            .GroupBy(
                row => $"{row["from"]}->{row["to"]}", row => double.Parse(row["energy"], CultureInfo.InvariantCulture))
            .ToDictionary(arc => arc.Key, arc => (arc.Average(), arc.Count()));
    }

    /// <summary>
    /// The mean energies cut from a set's telemetry over those of its log.csv, which another method cut, for the arcs
    /// that the same trips drove three times or more.
    /// </summary>
    private async Task<Dictionary<string, double>> RatiosToLog(string set, string tripColumn)
    {
        var data = TestFiles.Shared($"measured/{set}");
        var telemetry = Path.Join(data, "telemetry.csv");
        var trips = File.ReadLines(telemetry).Select(line => line.Split(',')[0]).ToHashSet();
        await CommandRun.Of("traversals", Path.Join(data, "roadmap.yaml"), telemetry, "-o", log);

        var ours = Means(log);
        return Means(Path.Join(data, "log.csv"), row => trips.Contains(row[tripColumn]))
            .Where(arc => arc.Value.Count >= 3)
            .ToDictionary(arc => arc.Key, arc => ours.GetValueOrDefault(arc.Key).Mean / arc.Value.Mean);
    }

    /// <summary>A robot that stands at a, drives to c at 1 m/s from time 10 to 30, and stands there.</summary>
    private string Table(string column, Func<int, double> battery, double perSecond = 1) => folder.Write(
        "telemetry.csv",
        $"time,x,y,{column}\n" + string.Concat(Enumerable.Range(0, 41).Select(time =>
            $"{time * perSecond},{Math.Clamp(time - 10, 0, 10)},{Math.Clamp(time - 20, 0, 10)},{battery(time)}\n")));
}
