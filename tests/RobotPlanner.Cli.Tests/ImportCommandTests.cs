namespace RobotPlanner.Cli.Tests;

public sealed class ImportCommandTests : IDisposable
{
    private const string Building = """
        name: shed
        coordinate_system: cartesian_meters
        levels:
          L1:
            vertices: [[0, 0, 0, dock, {is_charger: [4, true]}], [3, 4, 0, door], [9, 9, 0, yard]]
            lanes: [[0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}], [1, 2, {graph_idx: [2, 1]}]]
        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Writes_a_roadmap_that_plans_and_says_what_it_left()
    {
        var run = await CommandRun.Of("import", folder.Write("any.txt", Building), "-o", folder.File("out.yaml"));
        var plan = await CommandRun.Of("plan", folder.File("out.yaml"), "dock", "door", "--json");

        Assert.Equal(0, run.Status);
        Assert.Contains(
            "2 waypoints, 2 arcs and 1 charger (Open-RMF building, graph 0)", run.Output, StringComparison.Ordinal);
        Assert.Contains("left out graph 1", run.Error, StringComparison.Ordinal);
        Assert.Equal(0.4, plan.Json.GetProperty("energy").GetProperty("upper")[3].GetDouble(), 9);
    }

    [Fact]
    public async Task Json_has_the_counts_of_the_chosen_graph()
    {
        var run = await CommandRun.Of(
            "import", folder.Write("in", Building), "-o", folder.File("out"), "--graph", "1", "--json");

        Assert.Equal("ok", run.Json.GetProperty("status").GetString());
        Assert.Equal((2, 1), (run.Json.GetProperty("waypoints").GetInt32(), run.Json.GetProperty("arcs").GetInt32()));
    }

    [Fact]
    public async Task A_bad_file_leaves_the_output_as_it_was()
    {
        var run = await CommandRun.Of(
            "import", folder.Write("in", "{\"features\": ["), "-o", folder.Write("out", "mine"), "--json");

        Assert.Equal(2, run.Status);
        Assert.Contains(
            "in:1:15: not valid JSON", run.Json.GetProperty("message").GetString(), StringComparison.Ordinal);
        Assert.Equal("mine", await File.ReadAllTextAsync(folder.File("out")));
    }

    [Fact]
    public async Task The_input_is_never_overwritten_even_through_a_link()
    {
        File.CreateSymbolicLink(folder.File("link"), folder.Write("in", Building));

        Assert.Equal(2, (await CommandRun.Of("import", folder.File("in"), "-o", folder.File("link"))).Status);
        Assert.Equal(Building, await File.ReadAllTextAsync(folder.File("in")));
    }

    [SkippableTheory]
    [InlineData("nav2")]
    [InlineData("rmf")]
    [InlineData("tmap2")]
    [InlineData("lif")]
    public async Task Every_public_map_passes_check(string format)
    {
        var files = Directory.GetFiles(TestFiles.Shared($"peer-roadmaps/{format}"));

        Assert.NotEmpty(files);
        await Assert.AllAsync(files, async file =>
        {
            Assert.Equal(0, (await CommandRun.Of("import", file, "-o", folder.File("out.yaml"))).Status);
            Assert.Equal(0, (await CommandRun.Of("check", folder.File("out.yaml"))).Status);
        });
    }
}
