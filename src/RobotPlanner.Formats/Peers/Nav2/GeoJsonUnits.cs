using System.Numerics;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Nav2;

/// <summary>
/// Tells degrees from metres by the numbers themselves. The coordinate system that a file names cannot settle it, as
/// editors put a geographic one on graphs that hold metres.
/// </summary>
internal static class GeoJsonUnits
{
    // No robot's nodes are typically under 5 cm apart, while in degrees that is 5 km.
    private const double DegreesBelow = 0.05;
    private const double DoubtfulBelow = 0.25;

    // Beyond so many metres from the equator, Web Mercator stretches lengths by more than a thousandth.
    private const double StretchedBeyond = 300_000;

    /// <summary>The projection for a file in degrees, whose origin is recorded; null for a file in metres.</summary>
    public static MapProjection? Choose(YamlNode root, Complex[] nodes, ImportOptions options, RoadmapDraft draft)
    {
        var system = root["crs"]?["properties"]?["name"];
        bool Names(string code) => system?.Text?.EndsWith(code, StringComparison.Ordinal) == true;

        var extent = nodes.Max(node => (node - nodes[0]).Magnitude);
        var isOnEarth = Array.TrueForAll(nodes, node => Math.Abs(node.Real) <= 180 && Math.Abs(node.Imaginary) <= 90);
        var spacing = isOnEarth && extent > 0 ? extent / Math.Sqrt(nodes.Length) : double.PositiveInfinity;
        if (options.InDegrees ?? spacing < DegreesBelow)
        {
            if (options.InDegrees is null)
            {
                draft.Warn(default, "took the coordinates as longitude and latitude, and made them metres east and "
                    + "north of the first node; if they are metres already, give --coordinates metres");
            }

            return MapProjection.Around(nodes[0], draft.Extras);
        }

        if (options.InDegrees is null && spacing < DoubtfulBelow && (Names("CRS84") || Names("4326")))
        {
            draft.Warn(system!.Position, "took the coordinates as metres, though the file names a geographic system "
                + "and the nodes are very close; if they are longitude and latitude, give --coordinates degrees");
        }
        else if (Names("3857") && Math.Abs(nodes[0].Imaginary) > StretchedBeyond)
        {
            draft.Warn(system!.Position, "Web Mercator stretches lengths at this latitude, and so the estimated "
                + "energies; save the graph as longitude and latitude to get true metres");
        }

        return null;
    }
}
