using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Gazebo;

/// <summary>A rectangle of an occupancy map's cells, from its lower left one.</summary>
internal readonly record struct Block(int Column, int Row, int Width, int Height);

/// <summary>Merges the occupied cells of a map into few rectangles.</summary>
internal static class WallBlocks
{
    /// <summary>Rectangles that do not overlap, and cover just the squares that hold an occupied cell.</summary>
    /// <param name="map">The map.</param>
    /// <param name="side">The cells along a square's side: 1 for the map as it is.</param>
    public static IEnumerable<Block> Merge(OccupancyMap map, int side)
    {
        // Each run of a row goes on upwards for as long as the rows above have the very same run.
        var growing = new Dictionary<(int From, int To), int>();
        for (var row = 0; row < map.Height + side; row += side)
        {
            var above =
                Runs(map, row, side).ToDictionary(run => run, run => growing.Remove(run, out var from) ? from : row);
            foreach (var (run, from) in growing)
            {
                yield return new(run.From, from, run.To - run.From, row - from);
            }

            growing = above;
        }
    }

    private static IEnumerable<(int From, int To)> Runs(OccupancyMap map, int row, int side)
    {
        for (var column = 0; column < map.Width; column += side)
        {
            var from = column;
            while (IsOccupied(map, column, row, side))
            {
                column += side;
            }

            if (column > from)
            {
                yield return (from, column);
            }
        }
    }

    private static bool IsOccupied(OccupancyMap map, int column, int row, int side)
    {
        for (var i = 0; i < side * side; i++)
        {
            if (map[column + (i % side), row + (i / side)] == Cell.Occupied)
            {
                return true;
            }
        }

        return false;
    }
}
