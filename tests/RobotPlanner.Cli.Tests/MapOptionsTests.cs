using System.Xml.Linq;

namespace RobotPlanner.Cli.Tests;

public sealed class MapOptionsTests : IDisposable
{
    // The same lane on two floors, after a waypoint that is nowhere.
    private const string Storeys = """
        waypoints:
          relay: {}
          a1: {x: 0.5, y: 0.5, floor: L1}
          b1: {x: 2.5, y: 0.5, floor: L1}
          a2: {x: 0.5, y: 0.5, z: 4, floor: L2}
          b2: {x: 2.5, y: 0.5, z: 4, floor: L2}
        arcs:
          - {from: a1, to: b1, two_way: true, energy: 1}
          - {from: a2, to: b2, two_way: true, energy: 1}
        """;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", 1, 2)]
    [InlineData("--map-floor L1", 1, 2)]
    [InlineData("--map-floor L2", 2, 1)]
    public async Task Every_command_puts_the_walls_on_the_same_floor(string options, int walled, int free)
    {
        var check = await Run("check", options);
        Assert.Contains($"'a{walled}->b{walled}' goes through a wall", check.Error);
        Assert.DoesNotContain($"'a{free}->b{free}' goes through a wall", check.Error);
        foreach (var (floor, status) in new[] { (walled, 1), (free, 0) })
        {
            var plan = await Run("plan", $"@0.5,2.4,L{floor} b{floor} {options}");
            var render = await Run("render", $"--from @0.5,2.4,L{floor} --to b{floor} {options}");
            Assert.Equal((status, status), (plan.Status, render.Status));
            Assert.All([check, plan, render], run =>
                Assert.Equal(options.Length == 0, run.Error.Contains("only floor 'L1'", StringComparison.Ordinal)));
        }
    }

    [Theory]
    [InlineData("check", "")]
    [InlineData("plan", "a1 b1")]
    [InlineData("render", "")]
    public async Task A_misspelt_floor_is_refused(string command, string arguments)
    {
        var run = await Run(command, $"{arguments} --map-floor l2");
        Assert.Equal(2, run.Status);
        Assert.Contains("--map-floor 'l2'; did you mean 'L2'?", run.Error);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("--floor L2", 1)]
    [InlineData("--floor L2 --map-floor L1", 0)]
    public async Task The_map_is_drawn_only_under_its_floor(string options, int images)
    {
        var run = await Run("render", options);
        var svg = XDocument.Load(folder.File("a.svg"));
        Assert.Equal(images, svg.Descendants().Count(element => element.Name.LocalName == "image"));
        Assert.Equal(images == 0, run.Error.Contains("its floor is not drawn", StringComparison.Ordinal));
    }

    private Task<CommandRun> Run(string command, string arguments)
    {
        // One wall crosses the lane, and another runs beside it.
        folder.Write("map.pgm", "P2 3 3 255  255 255 255  0 0 0  255 0 255");
        var map = folder.Write("map.yaml", "{image: map.pgm, resolution: 1, origin: [0, 0, 0]}");
        string[] output = command == "render" ? ["-o", folder.File("a.svg")] : [];
        return CommandRun.Of(
        [
            command, folder.Write("roadmap.yaml", Storeys), "--map", map, .. output,
            .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
    }
}
