using System.Drawing;
using System.Numerics;

namespace RobotPlanner.Pictures.Drawing;

/// <summary>A white sheet to draw on, in pixels from its top left corner.</summary>
internal interface ICanvas : IDisposable
{
    void Line(Stroke stroke, params ReadOnlySpan<Vector2> points);

    void Polygon(Color fill, params ReadOnlySpan<Vector2> points);

    /// <summary>Draws a disc, with a tooltip where the format has them.</summary>
    void Circle(Vector2 centre, float radius, Color fill, Stroke? outline = null, string? tooltip = null);

    /// <summary>Draws one line of text, whose middle is at the height of <paramref name="at"/>.</summary>
    void Text(Vector2 at, string text, TextStyle style);

    /// <summary>Fills an area with grey values, one byte a pixel and row by row from the top.</summary>
    void Image(Rectangle area, byte[] greys);

    /// <summary>Ends the drawing and writes the file.</summary>
    void Save(Stream output);
}
