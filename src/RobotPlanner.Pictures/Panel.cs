using System.Drawing;
using System.Numerics;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Pictures;

/// <summary>The part of a picture that shows one floor.</summary>
/// <param name="Floor">The floor's name; null for the waypoints that name none.</param>
/// <param name="Area">Where it is in the picture.</param>
/// <param name="Centre">The point of the roadmap in its middle.</param>
/// <param name="Scale">Pixels per metre.</param>
internal sealed record Panel(string? Floor, Rectangle Area, Position Centre, double Scale)
{
    /// <summary>The room above a panel for the floor's name.</summary>
    public const int HeadingHeight = 28;

    private const int Gutter = 16;
    private const int Padding = 44;
    private const int MinHeight = 160;

    private Vector2 Middle => new(Area.X + (Area.Width / 2f), Area.Y + (Area.Height / 2f));

    /// <summary>Sets the floors in the grid that shows them largest, all at one scale and with one centre.</summary>
    /// <param name="floors">Their names, in order.</param>
    /// <param name="extent">What each must show.</param>
    /// <param name="room">The space to fill from side to side, and from the top as far as needed.</param>
    public static Panel[] Arrange(IReadOnlyList<string?> floors, Extent extent, Rectangle room)
    {
        var heading = floors is [null] ? 0 : HeadingHeight;
        int Width(int columns) => ((room.Width + Gutter) / columns) - Gutter;
        int Rows(int columns) => (floors.Count + columns - 1) / columns;
        int Tallest(int columns) => Math.Max(MinHeight, (room.Height / Rows(columns)) - heading - Gutter);
        int Pad(int columns) => Math.Min(Padding, Width(columns) / 12);
        double Scale(int columns) => Math.Min(
            (Width(columns) - (2 * Pad(columns))) / extent.Width,
            (Tallest(columns) - (2 * Pad(columns))) / extent.Height);

        var best = Enumerable.Range(1, Math.Min(floors.Count, room.Width / MinHeight)).MaxBy(Scale);
        var height = Math.Max(MinHeight, (int)(Scale(best) * extent.Height) + (2 * Pad(best)));
        return [.. floors.Select((floor, i) =>
        {
            var left = room.X + (i % best * (Width(best) + Gutter));
            var top = room.Y + heading + (i / best * (height + heading + Gutter));
            return new Panel(floor, new Rectangle(left, top, Width(best), height), extent.Centre, Scale(best));
        })];
    }

    public Vector2 ToPixel(Position point) =>
        Middle + new Vector2((float)((point.X - Centre.X) * Scale), (float)((Centre.Y - point.Y) * Scale));

    public Position ToMetres(double x, double y) =>
        new(Centre.X + ((x - Middle.X) / Scale), Centre.Y - ((y - Middle.Y) / Scale));
}
