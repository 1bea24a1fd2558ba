using System.Globalization;
using System.Xml.Linq;
using System.Xml.XPath;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Gazebo;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Tests.Gazebo;

public class GazeboWorldTests(SdfValidator validator) : IClassFixture<SdfValidator>
{
    private const string Awkward = """
        waypoints:
          "<a & b>::c": {x: -3, y: 7, z: 4, yaw: 2, floor: L2}
          __twin__: {x: -3, y: 7, z: 4, floor: L2}
          far: {x: 5, y: 7, z: 4, floor: L2}
          below: {x: -3, y: 7, floor: L1}
          nowhere: {}
        arcs:
          - {from: "<a & b>::c", to: __twin__, energy: 1}
          - {from: __twin__, to: far, energy: 1}
          - {from: __twin__, to: far, energy: 2, closed: true}
          - {from: far, to: below, energy: 1}
          - {from: far, to: nowhere, energy: 1}
        """;

    private static readonly Roadmap Warehouse = RoadmapFile.Load(TestFiles.InRepository("maps/warehouse.yaml")).Value!;
    private static readonly OccupancyMap Walls =
        OccupancyMapFile.Load(TestFiles.InRepository("maps/warehouse_map.yaml")).Value!;

    [SkippableFact]
    public void The_warehouse_passes_libsdformat()
    {
        var world = Build(Warehouse, Walls).Value!;

        Assert.Equal(
            (0, $"""
                robot: 3 links, 3 solids, at 2 1.2 0
                floor: 1 links, 1 solids, at 0 0 0
                markings: 1 links, 0 solids, at 0 0 0
                walls: 1 links, {world.Walls} solids, at 0 0 0

                """),
            validator.Validate(Text(world)));
        Assert.InRange(world.Walls, 4, 100);
    }

    [SkippableFact]
    public void Awkward_ids_and_a_map_with_no_walls_pass_libsdformat()
    {
        var (status, text) = validator.Validate(Text(Build(Parse(Awkward), new([Cell.Free], 1, 1)).Value!));

        Assert.True(status == 0, text);
    }

    [SkippableTheory]
    [InlineData("<child>left_wheel<", "<child>no_wheel<")]
    [InlineData("static>", "stattic>")]
    [InlineData("<izz>0.167", "<izz>9")]
    public void The_validator_does_find_faults(string sound, string broken) =>
        Assert.Equal(1, validator.Validate(Text(Build(Warehouse, null).Value!).Replace(sound, broken)).Status);

    [Fact]
    public void Walls_stand_where_the_cells_of_a_moved_and_turned_map_are()
    {
        var map =
            new OccupancyMap([Cell.Free, Cell.Occupied, Cell.Occupied, Cell.Unknown], 4, 0.5, 10, 20, Math.PI / 2);

        var wall =
            Assert.Single(Document(Build(Warehouse, map)).XPathSelectElements("//model[@name='walls']//collision"));

        Assert.Equal("9.75 21 0.5 0 0 1.570796", wall.Element("pose")!.Value);
        Assert.Equal("1 0.5 1", wall.Descendants("size").Single().Value);
    }

    [Fact]
    public void A_speckled_map_is_coarsened_with_a_warning()
    {
        Cell[] cells = [.. Enumerable.Range(0, 201 * 200).Select(i => i % 2 == 0 ? Cell.Occupied : Cell.Free)];

        var result = Build(Warehouse, new(cells, 201, 0.05));

        Assert.Equal(1, result.Value!.Walls);
        Assert.Contains(
            result.Warnings, warning => warning.Message.EndsWith("a grid of 0.1 m", StringComparison.Ordinal));
    }

    [Fact]
    public void Only_the_floor_of_the_start_is_built_and_it_lies_at_height_zero()
    {
        var result = Build(Parse(Awkward), null);

        Assert.Equal(1, result.Value!.Lanes);
        Assert.Equal("-3 7 0 0 0 2", Document(result).XPathSelectElement("//model[@name='robot']/pose")!.Value);
        Assert.Equal("1 7 0.002 0 0 0", Document(result).XPathSelectElement("//model[@name='markings']//pose")!.Value);
        Assert.Collection(
            result.Warnings,
            warning => Assert.Contains("1 waypoint with no position", warning.Message),
            warning =>
                Assert.Contains("floor 'L2', where the robot starts, and leaves out 1 waypoint", warning.Message));
    }

    [Fact]
    public void A_curved_lane_is_painted_along_its_shape_and_apart_from_a_straight_one_between_the_same_ends()
    {
        var result = Build(
            Parse("""
                version: 2
                waypoints: {a: {x: 0, y: 0}, b: {x: 4, y: 0}}
                arcs:
                  - {from: a, to: b, two_way: true, energy: 1, shape: [[0, 6], [4, 6]]}
                  - {from: a, to: b, two_way: true, energy: 1}
                """),
            null);

        Assert.Equal(2, result.Value!.Lanes);
        Assert.Equal(
            ["0 3 0.002 0 0 1.570796", "2 6 0.002 0 0 0", "4 3 0.002 0 0 -1.570796", "2 0 0.002 0 0 0"],
            Document(result).XPathSelectElements("//model[@name='markings']//pose").SkipLast(2).Select(at => at.Value));
    }

    [Fact]
    public void A_ramp_is_laid_flat_with_a_warning() =>
        Assert.Contains(
            "flat, though the waypoints' heights differ by 0.6 m", Build(Warehouse, null).Warnings.Single().Message);

    // libsdformat does not look inside a plugin.
    [Fact]
    public void The_plugins_agree_with_the_robot_and_with_the_launch_file()
    {
        var robot = Document(Build(Warehouse, null)).XPathSelectElement("//model[@name='robot']")!;
        string Value(string path) => robot.XPathSelectElement(path)!.Value;
        double Number(string path, int index = 0) =>
            double.Parse(Value(path).Split(' ')[index], CultureInfo.InvariantCulture);

        foreach (var (side, sign) in new[] { ("left", 1), ("right", -1) })
        {
            var wheel = $"link[@name='{Value($"joint[@name='{Value($"plugin/{side}_joint")}']/child")}']";
            Assert.Equal(sign * Number("plugin/wheel_separation") / 2, Number($"{wheel}/pose", 1));
            Assert.Equal(Number("plugin/wheel_radius"), Number($"{wheel}/pose", 2));
            Assert.Equal(Number("plugin/wheel_radius"), Number($"{wheel}/collision//radius"));
        }

        Assert.NotNull(robot.XPathSelectElement("plugin[@name='ignition::gazebo::systems::OdometryPublisher']"));
        var launch = File.ReadAllText(TestFiles.InRepository("launch/gazebo.launch.py"));
        Assert.Contains($"'{Value("plugin/topic")}@geometry_msgs/msg/Twist]", launch);
        Assert.Contains($"'{Value("plugin/odom_topic")}@nav_msgs/msg/Odometry[", launch);
    }

    private static Roadmap Parse(string text) => RoadmapFile.Parse(text, "roadmap.yaml").Value!;

    private static ReadResult<GazeboWorld> Build(Roadmap roadmap, OccupancyMap? map) =>
        GazeboWorld.Build(roadmap, roadmap.Waypoints[0], map, "roadmap.yaml");

    private static XDocument Document(ReadResult<GazeboWorld> result) => XDocument.Parse(Text(result.Value!));

    private static string Text(GazeboWorld world)
    {
        using var text = new StringWriter();
        world.Write(text);
        return text.ToString();
    }
}
