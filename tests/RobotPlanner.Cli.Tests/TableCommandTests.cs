using System.Globalization;
using RobotPlanner.Formats;

namespace RobotPlanner.Cli.Tests;

public sealed class TableCommandTests : IDisposable
{
    private const string Triangle = """
        waypoints: {a: {}, b: {}, c: {}}
        arcs:
          - {from: a, to: b, energy: 0.1}
          - {from: b, to: c, energy: {lower: [1, 2, 3, 4], upper: [0, 2, 3, 9]}}
          - {from: a, to: c, energy: 5}
        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("expected", "a,c,3.1,1.1,2.1,3.1,4.1,0.1,2.1,3.1,9.1,b")]
    [InlineData("worst_case", "a,c,5,5,5,5,5,5,5,5,5,a")]
    public async Task Csv_has_a_row_for_each_reachable_pair(string objective, string row)
    {
        var run = await Table(Triangle, "--csv", "--objective", objective);

        Assert.Equal((0, ""), (run.Status, run.Error));
        string[] expected =
        [
            "from,to,score,l1,l2,l3,l4,u1,u2,u3,u4,predecessor",
            "a,b,0.1,0.1,0.1,0.1,0.1,0.1,0.1,0.1,0.1,a",
            row,
            "b,c,3,1,2,3,4,0,2,3,9,b",
        ];
        Assert.Equal(expected, Lines(run.Output));
    }

    [SkippableTheory]
    [InlineData("--solver=auto")]
    [InlineData("--solver=label-correcting")]
    [InlineData("--solver=floyd-warshall")]
    [InlineData("--solver=sparse")]
    [InlineData("--table-memory-limit=0")]
    public async Task Csv_of_the_warehouse_matches_SciPy(string option)
    {
        var expected = File.ReadLines(TestFiles.Shared("cases/warehouse.expected.csv")).Skip(1)
            .Select(line => line.Split(','));
        var run = await CommandRun.Of("table", TestFiles.Shared("cases/warehouse.yaml"), "--csv", "--verify", option);

        Assert.Equal(0, run.Status);
        Assert.Contains("Verified", run.Error, StringComparison.Ordinal);
        Assert.Equal(expected, Lines(run.Output).Skip(1).Select(line => line.Split(',')), (left, right) =>
            (left[0], left[1], left[^1]) == (right[0], right[1], right[^1])
            && Math.Abs(Score(left) - Score(right)) < 1e-7);

        static double Score(string[] row) => double.Parse(row[2], CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("Küche", "Küche")]
    [InlineData("-7", "-7")]
    [InlineData("007", "\"007\"")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData(" @x", "\"' @x\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    public async Task Csv_keeps_ids_as_text(string id, string field)
    {
        var run = await Table(
            $"waypoints: {{'{id}': {{}}, b: {{}}}}\narcs: [{{from: '{id}', to: b, energy: 1}}]", "--csv");
        Assert.Equal($"{field},b,1,1,1,1,1,1,1,1,1,{field}", Lines(run.Output)[1]);
    }

    [Fact]
    public async Task Stats_name_the_solver_and_the_size()
    {
        var result = (await Table(Grid(16), "--solver=sparse", "--stats", "--json", "--verify")).Json;

        Assert.Equal(
            ("sparse", "tables"), (result.GetProperty("solver").GetString(), result.GetProperty("mode").GetString()));
        Assert.Equal(
            (256, 65536), (result.GetProperty("waypoints").GetInt32(), result.GetProperty("bytes").GetInt32()));
        Assert.True(result.GetProperty("seconds").GetDouble() > 0);
        Assert.True(result.GetProperty("verified").GetBoolean());
    }

    [Fact]
    public async Task Past_the_memory_limit_it_says_why_it_searches()
    {
        var run = await Table(Grid(16), "--stats", "--table-memory-limit", "10KiB");

        Assert.Equal(0, run.Status);
        Assert.Matches("on_demand .the sparse solver needs 64 KiB for tables, over the limit of 10 KiB", run.Output);
    }

    [Fact]
    public async Task A_small_roadmap_is_shown_as_matrices_and_a_large_one_summed_up()
    {
        var (small, large) = (await Table(Triangle), await Table(Grid(4)));

        Assert.Matches(@"(?s)Score.*\n +a +0 +0\.1 +3\.1 .*before the goal.*\n +a +- +a +b ", small.Output);
        Assert.Contains("Waypoints: 16", large.Output, StringComparison.Ordinal);
        Assert.Contains("--csv", large.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_matrices_hold_no_control_characters()
    {
        var run = await Table("unit: \"W\\e\"\nwaypoints: {\"a\\e[2J\": {}}\narcs: []");

        Assert.Equal(0, run.Status);
        Assert.DoesNotContain('\e', run.Output);
    }

    [Theory]
    [InlineData("--solver=dijkstra", "floyd-warshall")]
    [InlineData("--table-memory-limit=lots", "512MiB")]
    [InlineData("--threads=-1", "whole number from 0")]
    [InlineData("--objective=cheap", "worst_case")]
    [InlineData("--csv", "one of them")]
    public async Task A_bad_option_is_refused_with_what_was_expected(string option, string hint)
    {
        var run = await Table(Triangle, option, "--json");

        Assert.Equal((2, "invalid_request"), (run.Status, run.Json.GetProperty("status").GetString()));
        Assert.Contains(hint, run.Error, StringComparison.Ordinal);
    }

    private static string[] Lines(string text) =>
        text.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);

    private static string Grid(int side)
    {
        using var text = new StringWriter();
        RoadmapFile.Write(RoadmapFamilies.Grid(side), text);
        return text.ToString();
    }

    private Task<CommandRun> Table(string roadmap, params string[] options) =>
        CommandRun.Of(["table", folder.Write("roadmap.yaml", roadmap), .. options]);
}
