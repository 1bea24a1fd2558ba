using System.Globalization;
using System.Numerics;
using System.Xml.Linq;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Pictures;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures.Tests;

/// <summary>A picture as an XML parser reads its SVG file.</summary>
internal sealed class Drawn
{
    private readonly XDocument document;

    public Drawn(Roadmap roadmap, PictureOptions? options = null)
    {
        using var stream = new MemoryStream();
        options ??= new PictureOptions();
        Picture = new RoadmapPicture(roadmap, options);
        using var canvas = new SvgCanvas(Picture.Size, options.Title);
        Picture.Draw(canvas);
        canvas.Save(stream);
        (Bytes, stream.Position) = (stream.Length, 0);
        document = XDocument.Load(stream);
    }

    public RoadmapPicture Picture { get; }

    public long Bytes { get; }

    public string[] Texts => [.. All("text").Select(text => text.Value)];

    public static Roadmap Load(string yaml)
    {
        var result = RoadmapFile.Parse(yaml);
        Assert.Empty(result.Errors);
        return result.Value!;
    }

    public static Vector2[] Points(XElement shape) =>
        [.. shape.Attribute("points")!.Value.Split(' ', ',').Select(Number).Chunk(2).Select(pair => new Vector2(pair))];

    public static string Hex(System.Drawing.Color colour) => $"#{colour.ToArgb() & 0xffffff:x6}";

    public IEnumerable<XElement> All(string name) =>
        document.Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>The shapes whose fill or stroke has a colour.</summary>
    public XElement[] In(System.Drawing.Color colour, string name) =>
        [.. All(name).Where(shape => shape.Attributes().Any(attribute => attribute.Value == Hex(colour)))];

    public Vector2 PlaceOf(string id) => All("circle").Where(circle => circle.Value == id)
        .Select(circle => new Vector2(Number(circle.Attribute("cx")!.Value), Number(circle.Attribute("cy")!.Value)))
        .Single();

    public override string ToString() => document.ToString();

    private static float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);
}
