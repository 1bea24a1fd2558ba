using System.Text.Json;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Peers.Lif;
using RobotPlanner.Formats.Peers.Nav2;
using RobotPlanner.Formats.Peers.Rmf;
using RobotPlanner.Formats.Peers.Tmap;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers;

/// <summary>A format that can be imported.</summary>
/// <param name="Key">What an imported roadmap's metadata calls it.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Read">Fills a draft from a file's tree.</param>
internal sealed record PeerFormat(string Key, string Name, Action<YamlNode, ImportOptions, RoadmapDraft> Read)
{
    /// <summary>The key of a roadmap's metadata that names the format it came from.</summary>
    public const string OriginKey = "imported_from";

    public static readonly PeerFormat Nav2 =
        new("nav2", "Nav2 route graph", (root, _, draft) => Nav2Reader.Read(root, draft));

    public static readonly PeerFormat RmfGraph =
        new("rmf_nav_graph", "Open-RMF navigation graph", (root, _, draft) => NavGraphReader.Read(root, draft));

    public static readonly PeerFormat RmfBuilding = new("rmf_building", "Open-RMF building", BuildingReader.Read);

    public static readonly PeerFormat Tmap = new("tmap2", "LCAS topological map", TmapReader.Read);

    public static readonly PeerFormat Lif = new("lif", "VDMA LIF layout", LifReader.Read);

    /// <summary>Tells the format by a file's content.</summary>
    /// <exception cref="ImportException">It is none of them.</exception>
    public static PeerFormat Detect(YamlNode root)
    {
        var lookalike = root switch
        {
            _ when root["waypoints"] is not null && root["arcs"] is not null =>
                "a roadmap already, and needs no import",
            _ when root["image"] is not null && root["resolution"] is not null =>
                "an occupancy map, which has no lanes; give it to 'check' or 'render' as --map",
            _ when root["levels"] is not null && root["format_version"] is not null =>
                "an Open-RMF site file; export its navigation graphs from the site editor, and import one of them",
            _ when root["features"]?.Items.Any(feature => feature["feature_type"] is not null) == true =>
                "Open-RMF's GeoJSON, not Nav2's; import the building file or navigation graph that it was made from",
            _ when root["orderId"] is not null => "a VDA 5050 order, which holds one route; import the LIF layout",
            _ => null,
        };
        return root switch
        {
            _ when lookalike is not null => throw new ImportException(default, $"this is {lookalike}"),
            _ when root["features"] is not null => Nav2,
            _ when root["layouts"] is not null => Lif,
            _ when root["levels"] is { } levels => IsBuilding(root, levels) ? RmfBuilding : RmfGraph,
            _ when (root["nodes"] ?? root).Items.Any(item => item["node"] is not null)
                || root["pointset"] is not null => Tmap,
            _ => throw new ImportException(
                default,
                $"{(root.IsEmpty ? "the file is empty" : "unknown format")}; expected a Nav2 route graph "
                + "(with 'features'), an Open-RMF building or navigation graph ('levels'), an LCAS tmap2 ('nodes') "
                + "or a LIF file ('layouts')"),
        };
    }

    /// <summary>Whether a roadmap was imported from this format.</summary>
    public bool IsOriginOf(Roadmap roadmap) =>
        roadmap.Settings.Metadata is { ValueKind: JsonValueKind.Object } metadata
        && metadata.TryGetProperty(OriginKey, out var origin)
        && origin.ValueKind == JsonValueKind.String && origin.ValueEquals(Key);

    /// <summary>
    /// Both kinds of file may have a <c>building_name</c>, but only a building names its vertices by position.
    /// </summary>
    private static bool IsBuilding(YamlNode root, YamlNode levels) =>
        levels.Entries.SelectMany(level => level.Value["vertices"]?.Items ?? []).ToList() is var vertices
        && (vertices.Exists(vertex => vertex.Items is [_, _, _, { Text: not null } name, ..] && !name.TryNumber(out _))
            || (root["building_name"] is null && vertices.TrueForAll(vertex => vertex.Items.Length > 3)));
}
