using System.Xml.Linq;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Gazebo;

/// <summary>
/// A static SDF model of one link, filled with boxes. They are numbered, since an id need be no SDF name.
/// </summary>
internal sealed class Shapes
{
    private readonly XElement link = new("link", new XAttribute("name", "link"));

    public Shapes(string name) =>
        Model = new("model", new XAttribute("name", name), new XElement("static", "true"), link);

    public XElement Model { get; }

    public int Count { get; private set; }

    /// <summary>The text of an SDF pose.</summary>
    public static string Pose(Position centre, double yaw) => Numbers(centre.X, centre.Y, centre.Z, 0, 0, yaw);

    /// <summary>
    /// Adds a box, whose colour is red, green and blue from 0 to 1. Only a solid one can be run into.
    /// </summary>
    public void AddBox(
        Position centre, double yaw, (double X, double Y, double Z) size, string colour, bool solid = false)
    {
        XElement Part(string kind) => new(
            kind,
            new XAttribute("name", FormattableString.Invariant($"{kind}_{Count}")),
            new XElement("pose", Pose(centre, yaw)),
            new XElement("geometry", new XElement("box", new XElement("size", Numbers(size.X, size.Y, size.Z)))));

        var visual = Part("visual");
        visual.Add(
            new XElement("material", new XElement("ambient", $"{colour} 1"), new XElement("diffuse", $"{colour} 1")));
        link.Add(solid ? Part("collision") : null, visual);
        Count++;
    }

    // Adding zero turns a negative zero into a plain one.
    private static string Numbers(params double[] values) =>
        string.Join(' ', values.Select(value => FormattableString.Invariant($"{Math.Round(value, 6) + 0.0:0.######}")));
}
