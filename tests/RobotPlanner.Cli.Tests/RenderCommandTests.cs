using System.Buffers.Binary;

namespace RobotPlanner.Cli.Tests;

public sealed class RenderCommandTests : IDisposable
{
    private static readonly string Warehouse = TestFiles.InRepository("maps/warehouse.yaml");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Writes_a_PNG_of_the_size_that_it_reports()
    {
        var map = TestFiles.InRepository("maps/warehouse_map.yaml");
        var run = await CommandRun.Of(
            "render", Warehouse, "-o", folder.File("a.png"), "--map", map, "--width", "700", "--json");
        var png = await File.ReadAllBytesAsync(folder.File("a.png"));

        Assert.Equal("PNG"u8, png.AsSpan(1, 3));
        Assert.Equal(700, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)));
        Assert.Equal(run.Json.GetProperty("height").GetInt32(), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20)));
    }

    [Theory]
    [InlineData("--color uncertainty", 0, "Uncertainty")]
    [InlineData("--from dock --to shipping --via b_pick --budget 30", 0, "via: b_pick")]
    [InlineData("--from @2,7 --to shipping", 0, "goal: shipping")]
    [InlineData("--from dock --to shipping --budget 9", 1, "No safe route")]
    public async Task Draws_what_is_asked_for(string options, int status, string text)
    {
        var run = await CommandRun.Of(["render", Warehouse, "-o", folder.File("a.svg"), .. options.Split(' ')]);

        Assert.Equal(status, run.Status);
        Assert.Contains(text, await File.ReadAllTextAsync(folder.File("a.svg")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.pdf", "--title x", "expected .svg or .png")]
    [InlineData("a.svg", "--width 100000", "--width takes a whole number from 600 to 6000")]
    [InlineData("a.svg", "--budget 5", "--budget is part of a route")]
    [InlineData("a.svg", "--from dock", "needs both --from and --to")]
    [InlineData("a.svg", "--from dok --to shipping", "did you mean 'dock'?")]
    [InlineData("a.svg", "--floor L9", "no waypoint is on floor 'L9'")]
    [InlineData("a.svg", "--colour pink", "uncertainty")]
    public async Task Bad_usage_writes_nothing(string name, string options, string error)
    {
        var run = await CommandRun.Of(["render", Warehouse, "-o", folder.File(name), .. options.Split(' ')]);

        Assert.Equal(2, run.Status);
        Assert.Contains(error, run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public async Task The_image_of_the_occupancy_map_is_never_overwritten()
    {
        var (original, image) = (TestFiles.InRepository("maps/warehouse_map.png"), folder.File("warehouse_map.png"));
        File.Copy(original, image);
        File.Copy(TestFiles.InRepository("maps/warehouse_map.yaml"), folder.File("map.yaml"));

        Assert.Equal(
            2, (await CommandRun.Of("render", Warehouse, "--map", folder.File("map.yaml"), "-o", image)).Status);
        Assert.Equal(await File.ReadAllBytesAsync(original), await File.ReadAllBytesAsync(image));
    }
}
