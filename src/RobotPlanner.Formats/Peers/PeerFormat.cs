using RobotPlanner.Formats.Logs;
using RobotPlanner.Formats.Peers.ArcLists;
using RobotPlanner.Formats.Peers.Lif;
using RobotPlanner.Formats.Peers.Nav2;
using RobotPlanner.Formats.Peers.OpenTcs;
using RobotPlanner.Formats.Peers.Rmf;
using RobotPlanner.Formats.Peers.Tmap;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers;

/// <summary>The format of a file that is to be imported.</summary>
/// <param name="Key">What an imported roadmap's metadata calls it.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Read">Fills a draft from the file.</param>
/// <param name="Options">The options of the command that apply to it.</param>
internal sealed record PeerFormat(
    string Key, string Name, Action<ImportOptions, RoadmapDraft> Read, params string[] Options)
{
    /// <summary>A table of arcs; null where the text has no header of one.</summary>
    public static PeerFormat? Detect(CsvFile table, FaultList faults) =>
        table.FindHeader(ArcListReader.MissingFrom) is (var titles, [])
            ? new(
                "arc_list",
                "table of arcs",
                (options, draft) => ArcListReader.Read(table, titles, options, draft, faults),
                ["--energy", "--time", "--two-way"])
            : null;

    /// <summary>Tells the format by a file's tree, and by its features if it is GeoJSON.</summary>
    /// <exception cref="ImportException">It is none that can be imported.</exception>
    public static PeerFormat Detect(YamlNode root, IEnumerable<YamlNode> features) => root switch
    {
        _ when Lookalike(root, features) is { } what => throw new ImportException(default, $"this is {what}"),
        _ when root["features"] is not null => new(
            Nav2Reader.Origin,
            "Nav2 route graph",
            (options, draft) => new Nav2Reader(options, draft).Read(root, features),
            "--coordinates"),
        _ when (root["layouts"] ?? root["origins"]) is not null =>
            new("lif", "VDMA LIF layout", (options, draft) => LifReader.Read(root, options, draft), "--vehicle"),
        _ when root["model"]?["point"] is not null =>
            new("opentcs", "openTCS plant model", (_, draft) => PlantModelReader.Read(root, draft)),
        _ when root["levels"] is { } levels && IsBuilding(root, levels) => new(
            "rmf_building",
            "Open-RMF building",
            (options, draft) => BuildingReader.Read(root, options, draft),
            "--graph"),
        _ when root["levels"] is not null =>
            new("rmf_nav_graph", "Open-RMF navigation graph", (_, draft) => NavGraphReader.Read(root, draft)),
        _ when (root["nodes"] ?? root).Items.Any(item => item["node"] is not null) || root["pointset"] is not null =>
            new("tmap2", "LCAS topological map",
                (options, draft) => TmapReader.Read(root, options, draft), "--vehicle"),
        _ => throw new ImportException(
            default,
            $"{(root.IsEmpty ? "the file is empty" : "unknown format")}; expected a Nav2 route graph "
            + "(with 'features'), an Open-RMF building or navigation graph ('levels'), an LCAS tmap2 ('nodes'), "
            + "a LIF file ('layouts' or 'origins'), an openTCS plant model, or a table of arcs ('from' and 'to')"),
    };

    private static string? Lookalike(YamlNode root, IEnumerable<YamlNode> features) => root switch
    {
        _ when root["waypoints"] is not null && root["arcs"] is not null => "a roadmap already, and needs no import",
        _ when root["image"] is not null && root["resolution"] is not null =>
            "an occupancy map, which has no lanes; make some with 'generate'",
        _ when root["levels"] is not null && root["format_version"] is not null =>
            "an Open-RMF site file; export its navigation graphs from the site editor, and import one of them",
        _ when features.FirstOrDefault()?["feature_type"] is not null =>
            "Open-RMF's GeoJSON, not Nav2's; import the building file or navigation graph that it was made from",
        _ when root["orderId"] is not null => "a VDA 5050 order, which holds one route; import the LIF layout",
        _ => null,
    };

    /// <summary>
    /// Both kinds of file may have a <c>building_name</c>, but only a building names its vertices by position.
    /// </summary>
    private static bool IsBuilding(YamlNode root, YamlNode levels) =>
        levels.Entries.SelectMany(level => level.Value["vertices"]?.Items ?? []).ToList() is var vertices
        && (vertices.Exists(vertex => vertex.Items is [_, _, _, { Text: not null } name, ..] && !name.TryNumber(out _))
            || (root["building_name"] is null && vertices.TrueForAll(vertex => vertex.Items.Length > 3)));
}
