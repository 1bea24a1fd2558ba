using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Editor.Views;

/// <summary>The occupancy map under a roadmap.</summary>
/// <param name="Map">The map.</param>
/// <param name="Floor">The floor that it shows; null for the unnamed one.</param>
/// <param name="Name">The name of its file.</param>
internal sealed record Backdrop(OccupancyMap Map, string? Floor, string Name)
{
    // A larger map is sent coarser, as a browser's canvas has limits.
    private const int MaxSide = 4096;

    private int Pooled => (Math.Max(Map.Width, Map.Height) + MaxSide - 1) / MaxSide;

    private int Width => (Map.Width + Pooled - 1) / Pooled;

    private int Height => (Map.Height + Pooled - 1) / Pooled;

    public object Describe() => new
    {
        Width,
        Height,
        Resolution = Map.Resolution * Pooled,
        X = Map.OriginX,
        Y = Map.OriginY,
        Yaw = Map.OriginYaw,
        Floor,
    };

    /// <summary>
    /// A <see cref="Cell"/> for each pixel, row by row from the bottom. A wall wins over what is pooled with it.
    /// </summary>
    public byte[] Pixels()
    {
        var (pooled, width) = (Pooled, Width);
        var pixels = new byte[width * Height];
        for (var row = 0; row < Map.Height; row++)
        {
            for (var column = 0; column < Map.Width; column++)
            {
                ref var pixel = ref pixels[(row / pooled * width) + (column / pooled)];
                pixel = Math.Max(pixel, (byte)Map[column, row]);
            }
        }

        return pixels;
    }
}
