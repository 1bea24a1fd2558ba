using System.Numerics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Generation;
using RobotPlanner.Formats.Occupancy;
using Xunit.Abstractions;

namespace RobotPlanner.Formats.Tests.Generation;

public class RoadmapGeneratorTests(ITestOutputHelper output)
{
    private const double Radius = 0.3;

    // Two rooms of 6 by 6 m with a door of 1 m between them, and a closet with none.
    private static readonly OccupancyMap Rooms = Draw(
        16, 8, (x, y) => y is > 1 and < 7 && (x is (> 1 and < 7) or (> 7.2 and < 13.2) or (> 13.5 and < 15.5)
            || (x is > 1 and < 13 && y is > 2 and < 3)));

    [SkippableTheory]
    [InlineData("depot")]
    [InlineData("garage")]
    [InlineData("hospital_map")]
    [InlineData("saxtonlab_clean")]
    [InlineData("tb3_sandbox")]
    [InlineData("warehouse")]
    public void A_public_map_gets_lanes_that_are_clear_near_and_direct(string name) =>
        Audit(OccupancyMapFile.LoadFloor(TestFiles.Shared($"peer-roadmaps/occupancy/{name}.yaml"), out _).Value!);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void So_does_a_turned_hall_with_things_strewn_about(int seed)
    {
        var random = new Random(seed);
        var turn = Complex.FromPolarCoordinates(1, random.NextDouble());
        var things = Enumerable.Range(0, 25).Select(_ => (
            At: new Complex(random.Next(-9, 10), random.Next(-6, 7)),
            Size: new Complex(random.NextDouble() * 2, random.NextDouble()))).ToList();
        Audit(Draw(24, 24, (x, y) => new Complex(x - 12, y - 12) * turn is var at
            && Math.Abs(at.Real) < 9 && Math.Abs(at.Imaginary) < 6
            && !things.Exists(thing => Math.Abs((at - thing.At).Real) < thing.Size.Real
                && Math.Abs((at - thing.At).Imaginary) < thing.Size.Imaginary)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void An_aisle_gets_one_straight_lane_down_its_middle(double angle)
    {
        Complex Unturned(double x, double y) => new Complex(x - 12, y - 12) * Complex.FromPolarCoordinates(1, -angle);
        var aisle = Draw(24, 24, (x, y) => Unturned(x, y) is { Real: > -10 and < 10, Imaginary: > -1 and < 1 });
        var ends =
            Generate(aisle).Value!.Waypoints.Select(end => Unturned(end.Position!.Value.X, end.Position!.Value.Y));

        Assert.Equal(2, ends.Count());
        Assert.All(ends, end => Assert.True(Math.Abs(end.Imaginary) < 0.1 && Math.Abs(end.Real) > 8, $"{end}"));
    }

    [Fact]
    public void Places_are_joined_and_floor_out_of_reach_is_reported()
    {
        var result = Generate(Rooms, null, Place("dock", 1.4, 6.6), Place("desk", 12.8, 6.6), Place("twin", 12.8, 6.6));
        var planner = new Planner(result.Value!);

        Assert.All(
            result.Value!.Waypoints, goal => Assert.Equal(PlanStatus.Ok, planner.Plan(new("dock", goal.Id)).Status));
        Assert.InRange(new FloorAudit(Rooms, result.Value, Radius).Clearance(), Radius, 1);
        Assert.Matches(@"^[67]\.\d m² of floor has no lanes.*around 14\.", Assert.Single(result.Warnings).Message);
    }

    [Theory]
    [InlineData(1.1, 4, "'p' has no room for the robot; the nearest spot that will do is 1.3")]
    [InlineData(14.5, 4, "'p' cannot be reached from the rest")]
    [InlineData(-1e6, 4, "'p' has no room")]
    public void A_place_that_cannot_be_joined_is_refused(double x, double y, string error) => Assert.StartsWith(
        error, Assert.Single(Generate(Rooms, null, Place("dock", 4, 4), Place("p", x, y)).Errors).Message);

    [Fact]
    public void A_mask_with_its_own_scale_shuts_the_door()
    {
        var mask = new OccupancyMap([Cell.Occupied], width: 1, resolution: 1.5, originX: 6.5, originY: 1.75);
        var roadmap = Generate(Rooms, mask, Place("dock", 4, 4)).Value!;

        Assert.All(roadmap.Waypoints, waypoint => Assert.InRange(waypoint.Position!.Value.X, 1 + Radius, 7 - Radius));
    }

    [Fact]
    public void A_floor_too_small_for_a_lane_or_for_the_robot_is_no_crash()
    {
        Assert.Single(Generate(Draw(1, 1, (_, _) => true)).Value!.Waypoints);
        Assert.Contains("no free floor has room", Generate(Draw(0.5, 9, (_, _) => true)).Errors[0].Message);
    }

    private static Waypoint Place(string id, double x, double y) => new(id) { Position = new Position(x, y) };

    private static OccupancyMap Draw(double width, double height, Func<double, double, bool> isFree)
    {
        var columns = (int)(width * 20);
        return new OccupancyMap(
            [.. Enumerable.Range(0, columns * (int)(height * 20))
                .Select(
                    i => isFree(((i % columns) + 0.5) / 20, ((i / columns) + 0.5) / 20) ? Cell.Free : Cell.Occupied)],
            columns,
            0.05);
    }

    private static ReadResult<Roadmap> Generate(OccupancyMap map, OccupancyMap? mask = null, params Waypoint[] places)
    {
        var faults = new FaultList("map");
        return faults.ToResult(RoadmapGenerator.Generate(map, Radius, mask, places, faults));
    }

    private void Audit(OccupancyMap map)
    {
        var roadmap = Generate(map).Value!;
        var audit = new FloorAudit(map, roadmap, Radius);
        var (clearance, coverage, stretch) =
            (audit.Clearance(), audit.Coverage(new Random(1)), audit.Stretch(new Random(2)));
        var figures = $"{roadmap.Waypoints.Length} waypoints: {clearance:F3} m, {coverage:P1}, {stretch:F3} times";
        output.WriteLine(figures);

        Assert.Empty(RoadmapHealth.Examine(roadmap));
        Assert.True(clearance >= Radius && coverage >= 0.98 && stretch <= 1.2, figures);
    }
}
