using System.Numerics;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>A level of a building file, in the coordinates of its drawing.</summary>
/// <remarks>Points are complex numbers, so that scaling and turning them is one multiplication.</remarks>
internal sealed class BuildingLevel(YamlEntry entry)
{
    public string Name { get; } = entry.Key.Name();

    public YamlNode Source => entry.Value;

    public double Elevation { get; } = entry.Value.Optional("elevation")?.Number() ?? 0;

    /// <summary>All vertices, also those of walls, doors and measurements.</summary>
    public YamlNode[] Vertices { get; } = entry.Value.List("vertices");

    /// <summary>The point that a vertex or a fiducial starts with.</summary>
    public static Complex Point(YamlNode row) =>
        row.Row(2, "a point as [x, y, ...]") is var items ? new(items[0].Number(), items[1].Number()) : default;

    /// <summary>A mapping of parameters, each without the type code that the editor puts before its value.</summary>
    public static YamlNode Parameters(YamlNode? typed) => new(YamlKind.Mapping, Array.ConvertAll(
        typed?.Entries ?? [], entry => entry.Value.Items is [_, var value] ? entry with { Value = value } : entry));

    /// <summary>The lanes, doors or measurements of the level.</summary>
    public IEnumerable<Edge> Edges(string key) => Source.List(key).Select(edge =>
    {
        var items = edge.Row(2, $"each of the {key} as [from, to, {{parameters}}]");
        var (from, to) = (items[0].VertexIndex(Vertices.Length), items[1].VertexIndex(Vertices.Length));
        return new Edge(edge, from, to, Parameters(items.ElementAtOrDefault(2)));
    });

    public (Complex From, Complex To) Ends(Edge edge) => (Point(Vertices[edge.From]), Point(Vertices[edge.To]));

    /// <summary>A line between two of the level's vertices.</summary>
    internal sealed record Edge(YamlNode Source, int From, int To, YamlNode Parameters);
}
