using System.Drawing;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml;

namespace RobotPlanner.Pictures.Drawing;

/// <summary>Draws a self-contained SVG file, in which text stays text.</summary>
internal sealed class SvgCanvas : ICanvas
{
    private const string Svg = "http://www.w3.org/2000/svg";
    private const string XLink = "http://www.w3.org/1999/xlink";

    private readonly MemoryStream buffer = new();
    private readonly XmlWriter xml;

    public SvgCanvas(Size size, string title)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, IndentChars = "" };
        xml = XmlWriter.Create(buffer, settings);
        var (width, height) = (Number(size.Width), Number(size.Height));
        Start("svg", ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"));
        Attributes(("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"));
        Attributes(("stroke-linecap", "round"), ("stroke-linejoin", "round"));
        xml.WriteAttributeString("xmlns", "xlink", null, XLink);
        xml.WriteElementString("title", Svg, TextStyle.Printable(title));
        Start("rect", ("width", width), ("height", height), ("fill", Hex(Color.White)));
        xml.WriteEndElement();
    }

    public void Line(Stroke stroke, params ReadOnlySpan<Vector2> points)
    {
        Start("polyline", ("points", Points(points)), ("fill", "none"));
        Outline(stroke);
        xml.WriteEndElement();
    }

    public void Polygon(Color fill, params ReadOnlySpan<Vector2> points)
    {
        Start("polygon", ("points", Points(points)), ("fill", Hex(fill)));
        xml.WriteEndElement();
    }

    public void Circle(Vector2 centre, float radius, Color fill, Stroke? outline = null, string? tooltip = null)
    {
        Start("circle", ("cx", Number(centre.X)), ("cy", Number(centre.Y)), ("r", Number(radius)), ("fill", Hex(fill)));
        if (outline is { } stroke)
        {
            Outline(stroke);
        }

        if (tooltip is not null)
        {
            xml.WriteElementString("title", Svg, TextStyle.Printable(tooltip));
        }

        xml.WriteEndElement();
    }

    public void Text(Vector2 at, string text, TextStyle style)
    {
        Start("text", ("x", Number(at.X)), ("y", Number(at.Y + style.Baseline)), ("font-size", Number(style.Size)));
        Attributes(("fill", Hex(style.Colour)));
        if (style.Anchor > 0)
        {
            Attributes(("text-anchor", style.Anchor < 1 ? "middle" : "end"));
        }

        if (style.IsBold)
        {
            Attributes(("font-weight", "bold"));
        }

        if (style.HasHalo)
        {
            Outline(new Stroke(Color.White, TextStyle.HaloWidth));
            Attributes(("paint-order", "stroke"));
        }

        xml.WriteString(TextStyle.Printable(text));
        xml.WriteEndElement();
    }

    public void Image(Rectangle area, byte[] greys)
    {
        Start("image", ("x", Number(area.X)), ("y", Number(area.Y)));
        Attributes(("width", Number(area.Width)), ("height", Number(area.Height)));
        var png = Convert.ToBase64String(PngCanvas.Encode(area.Size, greys));
        xml.WriteAttributeString("href", XLink, "data:image/png;base64," + png);
        xml.WriteEndElement();
    }

    public void Save(Stream output)
    {
        xml.WriteEndDocument();
        xml.Flush();
        buffer.WriteTo(output);
    }

    public void Dispose()
    {
        xml.Dispose();
        buffer.Dispose();
    }

    private static string Number(float value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Hex(Color colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    private static string Points(ReadOnlySpan<Vector2> points) =>
        string.Join(' ', points.ToArray().Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private void Start(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        xml.WriteStartElement(element, Svg);
        Attributes(attributes);
    }

    private void Attributes(params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        foreach (var (name, value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    private void Outline(Stroke stroke)
    {
        Attributes(("stroke", Hex(stroke.Colour)), ("stroke-width", Number(stroke.Width)));
        if (stroke.IsDashed)
        {
            Attributes(("stroke-dasharray", $"{Number(stroke.Dash)} {Number(stroke.Gap)}"));
        }
    }
}
