using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Occupancy;

/// <summary>A grid of free, occupied and unknown cells, laid in the roadmap's frame. Immutable.</summary>
public sealed class OccupancyMap : IObstacleMap
{
    private readonly Cell[] cells;
    private readonly double sin;
    private readonly double cos;

    /// <summary>Takes over <paramref name="cells"/>, which run row by row from the bottom.</summary>
    internal OccupancyMap(
        Cell[] cells, int width, double resolution, double originX = 0, double originY = 0, double originYaw = 0)
    {
        this.cells = cells;
        (Width, Height) = (width, cells.Length / width);
        Resolution = resolution;
        (OriginX, OriginY, OriginYaw) = (originX, originY, originYaw);
        (sin, cos) = Math.SinCos(originYaw);
    }

    /// <summary>The number of columns, 1 or more.</summary>
    public int Width { get; }

    /// <summary>The number of rows, 1 or more.</summary>
    public int Height { get; }

    /// <summary>The side of a cell in metres, above 0.</summary>
    public double Resolution { get; }

    /// <summary>The x of the grid's lower left corner.</summary>
    public double OriginX { get; }

    /// <summary>The y of the grid's lower left corner.</summary>
    public double OriginY { get; }

    /// <summary>How far the grid is turned about that corner, anticlockwise, in radians.</summary>
    public double OriginYaw { get; }

    /// <summary>A cell, with row 0 at the bottom; unknown outside the grid.</summary>
    public Cell this[int column, int row] =>
        (uint)column < Width && (uint)row < Height ? cells[(row * Width) + column] : Cell.Unknown;

    /// <summary>Where a point of the grid lies. Whole numbers give a cell's lower left corner.</summary>
    public Position ToWorld(double column, double row) => new(
        OriginX + (((column * cos) - (row * sin)) * Resolution),
        OriginY + (((column * sin) + (row * cos)) * Resolution));

    /// <summary>Whether a point lies on the grid.</summary>
    public bool Covers(Position point) => ToGrid(point) is ( >= 0 and var x, >= 0 and var y) && x < Width && y < Height;

    /// <summary>Whether the straight line between two points meets an occupied cell, on whatever floor.</summary>
    public bool Blocks(Position start, Position finish, string? floor) => FindWall(start, finish) is not null;

    /// <summary>These walls on one floor alone; null is the unnamed floor.</summary>
    public IObstacleMap OnFloor(string? floor) => new OneFloor(this, floor);

    /// <summary>
    /// The middle of an occupied cell that a straight line meets, the same in both directions; or null.
    /// </summary>
    internal Position? FindWall(Position start, Position finish)
    {
        var (left, right) = (ToGrid(start), ToGrid(finish));
        if (left.X > right.X)
        {
            (left, right) = (right, left);
        }

        double RowAt(double x) => double.Lerp(left.Y, right.Y, (x - left.X) / (right.X - left.X));

        // In each column, every row between where the line enters and where it leaves: no diagonal wall is slipped
        // through.
        for (var column = Math.Max(0, Math.Floor(left.X)); column < Width && column <= right.X; column++)
        {
            var enters = column <= left.X ? left.Y : RowAt(column);
            var leaves = column + 1 > right.X ? right.Y : RowAt(column + 1);
            var top = Math.Max(enters, leaves);
            for (var row = Math.Max(0, Math.Floor(Math.Min(enters, leaves))); row < Height && row <= top; row++)
            {
                if (this[(int)column, (int)row] == Cell.Occupied)
                {
                    return ToWorld(column + 0.5, row + 0.5);
                }
            }
        }

        return null;
    }

    /// <summary>The inverse of <see cref="ToWorld"/>.</summary>
    internal (double X, double Y) ToGrid(Position point)
    {
        var (x, y) = (point.X - OriginX, point.Y - OriginY);
        return (((x * cos) + (y * sin)) / Resolution, ((y * cos) - (x * sin)) / Resolution);
    }

    private sealed class OneFloor(OccupancyMap map, string? name) : IObstacleMap
    {
        public bool Blocks(Position start, Position finish, string? floor) =>
            floor == name && map.Blocks(start, finish, floor);
    }
}
