using System.Drawing;
using System.Numerics;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>The marks that a floor plan and its legend have in common.</summary>
internal static class Symbols
{
    /// <summary>The radius of a charger, a floor change and the ends of a route.</summary>
    public const float MarkRadius = 9.5f;

    private static readonly Vector2[] Bolt =
        [new(1.6f, -6.5f), new(-4, 1.1f), new(-0.5f, 1.1f), new(-1.6f, 6.5f), new(4, -1.1f), new(0.5f, -1.1f)];

    public static void Box(this ICanvas canvas, Color fill, RectangleF box) => canvas.Polygon(fill, Corners(box));

    public static void Frame(this ICanvas canvas, Stroke stroke, RectangleF box) =>
        canvas.Line(stroke, [.. Corners(box), new(box.Left, box.Top)]);

    /// <summary>A quarter turn.</summary>
    public static Vector2 Across(Vector2 direction) => new(-direction.Y, direction.X);

    /// <summary>An arrowhead around a point, along a direction of length 1.</summary>
    public static void Arrow(this ICanvas canvas, Vector2 at, Vector2 direction, float size, Color colour)
    {
        var (ahead, aside) = (direction * size, Across(direction) * size * 0.8f);
        canvas.Polygon(colour, at + ahead, at - ahead + aside, at - (0.55f * ahead), at - ahead - aside);
    }

    public static void Cross(this ICanvas canvas, Vector2 at, float size)
    {
        var stroke = new Stroke(Palette.Danger, Math.Max(1.5f, size / 2));
        canvas.Line(stroke, at + new Vector2(-size, -size), at + new Vector2(size, size));
        canvas.Line(stroke, at + new Vector2(-size, size), at + new Vector2(size, -size));
    }

    public static void Waypoint(this ICanvas canvas, Vector2 at, float radius, bool isPlaced, string? id = null) =>
        canvas.Circle(
            at,
            radius,
            isPlaced ? Palette.Ink : Color.White,
            new Stroke(isPlaced ? Color.White : Palette.Ink, radius / 3),
            id);

    public static void Charger(this ICanvas canvas, Vector2 at, float radius = MarkRadius, string? id = null)
    {
        canvas.Circle(at, radius, Palette.Charger, new Stroke(Color.White, radius / 7), id);
        canvas.Polygon(Color.White, Array.ConvertAll(Bolt, point => at + (point * radius / MarkRadius)));
    }

    public static void FloorChange(this ICanvas canvas, Vector2 at, float radius = MarkRadius, string? id = null)
    {
        canvas.Box(Palette.Ink, Square(at, 0.9f * radius));
        canvas.Circle(at, 0.85f * radius, Palette.Ink, tooltip: id);
        canvas.Arrow(at - new Vector2(0, 0.42f * radius), -Vector2.UnitY, 0.33f * radius, Color.White);
        canvas.Arrow(at + new Vector2(0, 0.42f * radius), Vector2.UnitY, 0.33f * radius, Color.White);
    }

    /// <summary>A disc that shows around the mark of a route's start, stop or goal.</summary>
    public static void Highlight(this ICanvas canvas, Vector2 at, float radius) =>
        canvas.Circle(at, radius, Color.White, new Stroke(Palette.Route, 3));

    public static RectangleF Square(Vector2 centre, float radius) =>
        new(centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius);

    private static Vector2[] Corners(RectangleF box) =>
        [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom)];
}
