using System.Drawing;
using System.Numerics;
using SkiaSharp;

namespace RobotPlanner.Pictures.Drawing;

/// <summary>Draws a PNG file with Skia. Text needs an installed font.</summary>
internal sealed class PngCanvas(Size size) : ICanvas
{
    private readonly SKSurface surface = WhiteSurface(size);

    /// <summary>Makes a PNG file of grey values.</summary>
    public static byte[] Encode(Size size, byte[] greys)
    {
        using var image = GreyImage(size, greys);
        using var data = image.Encode();
        return data.ToArray();
    }

    public void Line(Stroke stroke, params ReadOnlySpan<Vector2> points)
    {
        using var paint = Paint(stroke);
        using var path = Path(points);
        surface.Canvas.DrawPath(path, paint);
    }

    public void Polygon(Color fill, params ReadOnlySpan<Vector2> points)
    {
        using var paint = Paint(fill);
        using var path = Path(points);
        surface.Canvas.DrawPath(path, paint);
    }

    public void Circle(Vector2 centre, float radius, Color fill, Stroke? outline = null, string? tooltip = null)
    {
        using var paint = Paint(fill);
        surface.Canvas.DrawCircle(centre, radius, paint);
        if (outline is { } stroke)
        {
            using var rim = Paint(stroke);
            surface.Canvas.DrawCircle(centre, radius, rim);
        }
    }

    public void Text(Vector2 at, string text, TextStyle style)
    {
        text = TextStyle.Printable(text);
        using var font = new SKFont(Fonts.For(text, style.IsBold), style.Size);
        (font.Subpixel, font.Hinting) = (true, SKFontHinting.None);
        var (x, y) = (at.X - (style.Anchor * font.MeasureText(text)), MathF.Round(at.Y + style.Baseline));
        if (style.HasHalo)
        {
            using var halo = Paint(new Stroke(Color.White, TextStyle.HaloWidth));
            surface.Canvas.DrawText(text, x, y, SKTextAlign.Left, font, halo);
        }

        using var paint = Paint(style.Colour);
        surface.Canvas.DrawText(text, x, y, SKTextAlign.Left, font, paint);
    }

    public void Image(Rectangle area, byte[] greys)
    {
        using var image = GreyImage(area.Size, greys);
        surface.Canvas.DrawImage(image, area.X, area.Y);
    }

    public void Save(Stream output)
    {
        using var image = surface.Snapshot();
        using var data = image.Encode();
        data.SaveTo(output);
    }

    public void Dispose() => surface.Dispose();

    private static SKSurface WhiteSurface(Size size)
    {
        var white =
            SKSurface.Create(new SKImageInfo(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        white.Canvas.Clear(SKColors.White);
        return white;
    }

    private static SKImage GreyImage(Size size, byte[] greys) =>
        SKImage.FromPixelCopy(new SKImageInfo(size.Width, size.Height, SKColorType.Gray8, SKAlphaType.Opaque), greys);

    private static SKPath Path(ReadOnlySpan<Vector2> points)
    {
        var path = new SKPath();
        path.AddPoly([.. points.ToArray().Select(point => (SKPoint)point)], close: false);
        return path;
    }

    private static SKPaint Paint(Color colour) => new() { Color = new((uint)colour.ToArgb()), IsAntialias = true };

    private static SKPaint Paint(Stroke stroke)
    {
        var paint = Paint(stroke.Colour);
        (paint.IsStroke, paint.StrokeWidth) = (true, stroke.Width);
        (paint.StrokeCap, paint.StrokeJoin) = (SKStrokeCap.Round, SKStrokeJoin.Round);
        using var dashes = stroke.IsDashed ? SKPathEffect.CreateDash([stroke.Dash, stroke.Gap], 0) : null;
        paint.PathEffect = dashes;
        return paint;
    }
}
