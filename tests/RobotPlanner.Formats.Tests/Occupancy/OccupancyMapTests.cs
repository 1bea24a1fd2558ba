using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Tests.Occupancy;

public class OccupancyMapTests
{
    private static readonly OccupancyMap Diagonal = new([Cell.Occupied, Cell.Free, Cell.Unknown, Cell.Occupied], 2, 1);

    [Theory]
    [InlineData(0.5, 1.5, 1.5, 0.5, true)]
    [InlineData(0.5, 0.5, 0.5, 0.5, true)]
    [InlineData(1.5, 0.5, 1.5, 0.5, false)]
    [InlineData(0.5, 1.2, 0.5, 50, false)]
    [InlineData(-1e300, 0.5, 1e300, 0.5, true)]
    [InlineData(0.5, -1e300, 0.5, 1e300, true)]
    [InlineData(-1e308, 1e308, 1e308, 1e308, false)]
    public void Only_occupied_cells_block(double x1, double y1, double x2, double y2, bool blocked)
    {
        Assert.Equal(blocked, Diagonal.Blocks(new(x1, y1), new(x2, y2), null));
        Assert.Equal(blocked, Diagonal.Blocks(new(x2, y2), new(x1, y1), "any"));
    }

    [Fact]
    public void A_map_of_one_floor_blocks_no_other()
    {
        Assert.True(Diagonal.OnFloor("L1").Blocks(default, default, "L1"));
        Assert.False(Diagonal.OnFloor("L1").Blocks(default, default, null));
    }

    [Fact]
    public void Yaw_turns_the_grid_anticlockwise()
    {
        var map = new OccupancyMap([Cell.Free, Cell.Occupied], 2, 0.5, 10, 20, Math.PI / 2);
        Assert.Equal(0, map.FindWall(new(9.75, 20.6), new(9.75, 20.9))!.Value.DistanceTo(new(9.75, 20.75)), 1e-9);
        Assert.False(map.Covers(new(10.75, 20.25)));
    }

    [Fact]
    public void It_agrees_with_clipping_the_line_against_every_cell()
    {
        var random = new Random(8);
        double Any() => (random.NextDouble() * 16) - 3;
        for (var round = 0; round < 3000; round++)
        {
            Cell[] cells = [.. Enumerable.Range(0, 80).Select(_ => random.Next(12) == 0 ? Cell.Occupied : Cell.Free)];
            var map = new OccupancyMap(cells, 10, 0.05 + random.NextDouble(), Any(), Any(), Any());
            var (from, to) = (new Position(Any(), Any()), new Position(Any(), Any()));
            var expected = cells.Index().Any(
                cell => cell.Item == Cell.Occupied && Crosses(from, to, cell.Index % 10, cell.Index / 10));
            Assert.Equal(expected, map.Blocks(map.ToWorld(from.X, from.Y), map.ToWorld(to.X, to.Y), null));
        }
    }

    private static bool Crosses(Position from, Position to, int column, int row)
    {
        double[] x = [(column - from.X) / (to.X - from.X), (column + 1 - from.X) / (to.X - from.X)];
        double[] y = [(row - from.Y) / (to.Y - from.Y), (row + 1 - from.Y) / (to.Y - from.Y)];
        return Math.Max(0, Math.Max(x.Min(), y.Min())) <= Math.Min(1, Math.Min(x.Max(), y.Max()));
    }
}
