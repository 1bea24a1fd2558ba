using RobotPlanner.Formats.Gazebo;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Tests.Gazebo;

public class WallBlocksTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Blocks_cover_each_square_with_an_occupied_cell_once_and_no_other(int side)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var (width, height, density) = (random.Next(1, 20), random.Next(1, 20), random.NextDouble() / side);
            Cell[] cells =
            [
                .. Enumerable.Range(0, width * height)
                    .Select(_ => random.NextDouble() < density ? Cell.Occupied
                        : random.Next(2) == 0 ? Cell.Free
                        : Cell.Unknown),
            ];

            var covered = WallBlocks.Merge(new(cells, width, 0.1), side).SelectMany(block =>
                from column in Enumerable.Range(block.Column / side, block.Width / side)
                from row in Enumerable.Range(block.Row / side, block.Height / side)
                select (column, row));

            var occupied = Enumerable.Range(0, cells.Length).Where(i => cells[i] == Cell.Occupied);
            Assert.Equal(
                occupied.Select(i => (i % width / side, i / width / side)).Distinct().Order(), covered.Order());
        }
    }

    [Fact]
    public void A_solid_rectangle_is_one_block() =>
        Assert.Equal([new(0, 0, 4, 3)], WallBlocks.Merge(new([.. Enumerable.Repeat(Cell.Occupied, 12)], 4, 0.1), 1));
}
