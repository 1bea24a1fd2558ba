using System.Xml.Linq;
using System.Xml.XPath;

namespace RobotPlanner.Cli.Tests;

public sealed class WorldExportTests : IDisposable
{
    private static readonly string Warehouse = TestFiles.InRepository("maps/warehouse.yaml");

    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData("", "dock", "2 1.2 0 0 0 1.57")]
    [InlineData("shipping", "shipping", "34 17.5 0 0 0 0")]
    public async Task It_writes_a_world_with_the_robot_at_its_start(string given, string start, string pose)
    {
        var (world, map) = (folder.File("world.sdf"), TestFiles.InRepository("maps/warehouse_map.yaml"));

        var run = await CommandRun.Of("export", Warehouse, "-o", world, "--map", map, "--start", given, "--json");

        Assert.Equal((0, start), (run.Status, run.Json.GetProperty("start").GetString()));
        Assert.Equal(33, run.Json.GetProperty("lanes").GetInt32());
        var document = XDocument.Load(world);
        Assert.Equal(pose, document.XPathSelectElement("//model[@name='robot']/pose")!.Value);
        Assert.Equal(
            run.Json.GetProperty("walls").GetInt32(),
            document.XPathSelectElements("//model[@name='walls']//collision").Count());
    }

    [Theory]
    [InlineData("warehouse", "world.sdf", "--start", "dok", "there is no waypoint 'dok' to start at")]
    [InlineData("warehouse", "world.sdf", "--map", "absent.yaml", "absent.yaml")]
    [InlineData("warehouse", "graph.geojson", "--start", "dock", "--start is for a Gazebo world")]
    [InlineData("sensor_network", "world.sdf", "--start", "", "no waypoint has a position")]
    public async Task Bad_input_is_named_and_nothing_is_written(
        string roadmap, string file, string option, string value, string message)
    {
        var run = await CommandRun.Of(
            "export", TestFiles.InRepository($"maps/{roadmap}.yaml"), "-o", folder.File(file), option, value);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    public void Dispose() => folder.Dispose();
}
