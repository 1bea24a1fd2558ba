using System.Numerics;
using RobotPlanner.Core.Generation;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Generation;

/// <summary>
/// The grid on which lanes are designed: an occupancy map with a blocked rim, and coarser if it is huge.
/// </summary>
internal sealed class MapGrid
{
    private const double MaxSide = 4000;

    private readonly OccupancyMap map;

    // The map's cells along the side of one of ours, which is blocked if any of them is.
    private readonly int pooled;

    public MapGrid(OccupancyMap map, OccupancyMap? keepOut)
    {
        this.map = map;
        pooled = (int)Math.Ceiling(Math.Max(map.Width, map.Height) / MaxSide);
        var (width, height) = ((map.Width / pooled) + 2, (map.Height / pooled) + 2);
        var blocked = new bool[width * height];
        for (var row = -pooled; row < (height - 1) * pooled; row++)
        {
            for (var column = -pooled; column < (width - 1) * pooled; column++)
            {
                blocked[((row + pooled) / pooled * width) + ((column + pooled) / pooled)] |=
                    map[column, row] != Cell.Free;
            }
        }

        if (keepOut is not null)
        {
            Block(keepOut, blocked, width, height);
        }

        Clearances = new ClearanceGrid(blocked, width);
    }

    public ClearanceGrid Clearances { get; }

    /// <summary>The cells in a metre.</summary>
    public double Metre => 1 / (map.Resolution * pooled);

    public Position ToWorld(Complex point) => map.ToWorld((point.Real - 1) * pooled, (point.Imaginary - 1) * pooled);

    public Complex ToCells(Position point)
    {
        var (x, y) = map.ToGrid(point);
        return new Complex((x / pooled) + 1, (y / pooled) + 1);
    }

    /// <summary>
    /// Blocks every cell that an occupied cell of a mask overlaps. The mask has its own scale and origin.
    /// </summary>
    private void Block(OccupancyMap mask, bool[] blocked, int width, int height)
    {
        const double Touching = 1e-6;
        var (cos, sin) = (Math.Cos(mask.OriginYaw - map.OriginYaw), Math.Sin(mask.OriginYaw - map.OriginYaw));
        var half = (mask.Resolution * Metre * (Math.Abs(cos) + Math.Abs(sin)) / 2) - Touching;
        for (var cell = 0; cell < mask.Width * mask.Height; cell++)
        {
            var (row, column) = Math.DivRem(cell, mask.Width);
            if (mask[column, row] != Cell.Occupied)
            {
                continue;
            }

            var middle = ToCells(mask.ToWorld(column + 0.5, row + 0.5));
            var left = (int)Math.Clamp(middle.Real - half, 0, width - 1);
            var right = (int)Math.Clamp(middle.Real + half, 0, width - 1);
            var top = (int)Math.Clamp(middle.Imaginary + half, 0, height - 1);
            for (var y = (int)Math.Clamp(middle.Imaginary - half, 0, height - 1); y <= top; y++)
            {
                blocked.AsSpan((y * width) + left, right - left + 1).Fill(true);
            }
        }
    }
}
