namespace RobotPlanner.Cli.Tests;

public sealed class ExportCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_warehouse_goes_to_Nav2_and_comes_back_whole()
    {
        var warehouse = TestFiles.InRepository("maps/warehouse.yaml");
        var export = await CommandRun.Of("export", warehouse, "-o", folder.File("graph.GeoJSON"), "--json");
        var import =
            await CommandRun.Of("import", folder.File("graph.GeoJSON"), "-o", folder.File("back.yaml"), "--json");
        var check = await CommandRun.Of("check", warehouse, "--json");

        Assert.All([export, import], run => Assert.Equal(Counts(check), Counts(run)));
    }

    [Theory]
    [InlineData("maps/warehouse.yaml", "out.xml", "expected .geojson")]
    [InlineData("maps/sensor_network.yaml", "out.geojson", "Nav2 needs at least one open arc")]
    public async Task What_cannot_be_exported_writes_nothing(string roadmap, string name, string error)
    {
        var run = await CommandRun.Of("export", TestFiles.InRepository(roadmap), "-o", folder.File(name));

        Assert.Equal(2, run.Status);
        Assert.Contains(error, run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public async Task The_input_is_never_overwritten()
    {
        var text = await File.ReadAllTextAsync(TestFiles.InRepository("maps/warehouse.yaml"));
        var path = folder.Write("roadmap.json", text);

        Assert.Equal(2, (await CommandRun.Of("export", path, "-o", path)).Status);
        Assert.Equal(text, await File.ReadAllTextAsync(path));
    }

    private static (int Waypoints, int Arcs) Counts(CommandRun run) =>
        (run.Json.GetProperty("waypoints").GetInt32(), run.Json.GetProperty("arcs").GetInt32());
}
