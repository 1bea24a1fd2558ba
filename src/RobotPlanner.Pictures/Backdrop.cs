using RobotPlanner.Formats.Occupancy;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>
/// Draws an occupancy map under a floor plan, in greys light enough for arcs and labels to stand out.
/// </summary>
internal static class Backdrop
{
    private const byte FreeGrey = 255;
    private const byte UnknownGrey = 236;
    private const byte OccupiedGrey = 165;

    /// <summary>The area of the cells that are free or occupied. Maps often have wide unknown margins.</summary>
    public static Extent KnownArea(OccupancyMap map) =>
        Extent.Around(Enumerable.Range(0, map.Height).SelectMany(row =>
        {
            var (first, last) = (0, map.Width - 1);
            while (first <= last && map[first, row] == Cell.Unknown)
            {
                first++;
            }

            while (first <= last && map[last, row] == Cell.Unknown)
            {
                last--;
            }

            return first > last ? [] : new[] { map.ToWorld(first, row), map.ToWorld(last + 1, row + 1) };
        }));

    public static void Draw(ICanvas canvas, OccupancyMap map, Panel panel)
    {
        var area = panel.Area;
        var greys = new byte[area.Width * area.Height];
        var (sin, cos) = Math.SinCos(map.OriginYaw);
        for (var i = 0; i < greys.Length; i++)
        {
            var point = panel.ToMetres(area.X + (i % area.Width) + 0.5, area.Y + (i / area.Width) + 0.5);
            var (x, y) = ((point.X - map.OriginX) / map.Resolution, (point.Y - map.OriginY) / map.Resolution);
            var (column, row) = ((x * cos) + (y * sin), (y * cos) - (x * sin));
            var isInside = column >= 0 && column < map.Width && row >= 0 && row < map.Height;
            greys[i] = (isInside ? map[(int)column, (int)row] : Cell.Unknown) switch
            {
                Cell.Free => FreeGrey,
                Cell.Occupied => OccupiedGrey,
                _ => UnknownGrey,
            };
        }

        if (map.Resolution * panel.Scale < 1.5)
        {
            KeepThinWalls(map, panel, greys);
        }

        canvas.Image(area, greys);
    }

    /// <summary>Marks the pixel of each occupied cell, since sampling misses walls thinner than a pixel.</summary>
    private static void KeepThinWalls(OccupancyMap map, Panel panel, byte[] greys)
    {
        var area = panel.Area;
        for (var row = 0; row < map.Height; row++)
        {
            for (var column = 0; column < map.Width; column++)
            {
                if (map[column, row] != Cell.Occupied)
                {
                    continue;
                }

                var pixel =
                    (panel.ToPixel(map.ToWorld(column, row)) + panel.ToPixel(map.ToWorld(column + 1, row + 1))) / 2;
                var (x, y) = (pixel.X - area.X, pixel.Y - area.Y);
                if (x >= 0 && x < area.Width && y >= 0 && y < area.Height)
                {
                    greys[((int)y * area.Width) + (int)x] = OccupiedGrey;
                }
            }
        }
    }
}
