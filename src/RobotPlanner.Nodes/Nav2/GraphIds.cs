using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Peers.Nav2;
using RobotPlanner.Nodes.Live;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>
/// The numbers by which Nav2's messages know a file's waypoints and arcs: those that <c>export</c> gives a roadmap, or
/// a GeoJSON graph's own. Immutable.
/// </summary>
internal sealed class GraphIds
{
    private static readonly ConditionalWeakTable<Roadmap, GraphIds> OfFiles = [];

    private readonly Roadmap file;
    private readonly uint?[] nodes;
    private readonly uint?[] edges;
    private readonly Dictionary<uint, int> waypointsById = [];
    private readonly Lazy<ILookup<uint?, int>> arcsById;

    private GraphIds(Roadmap file, bool isGeoJson)
    {
        this.file = file;
        var numbering = Nav2Numbering.Of(file);
        nodes = [.. file.Waypoints.Select((_, waypoint) => numbering.Node(waypoint))];
        edges = [.. file.Arcs.Select((arc, index) => (isGeoJson ? IdInFile(arc) : null) ?? numbering.Edge(index))];
        arcsById = new(() => Enumerable.Range(0, edges.Length).ToLookup(arc => edges[arc]));
        foreach (var (waypoint, id) in nodes.Index())
        {
            if (id is { } number)
            {
                waypointsById[number] = waypoint;
            }
        }
    }

    /// <summary>A warning of the ids that no message can carry; null if all fit.</summary>
    public string? Excess => nodes.Concat(edges).Count(id => id > ushort.MaxValue) is > 0 and var count
        ? $"{count} ids are above {ushort.MaxValue}, which Nav2's messages cannot carry: routes over them are refused"
        : null;

    /// <summary>Numbers a file as it is read, so that no request has to wait for that.</summary>
    public static GraphIds Assign(Roadmap file, bool isGeoJson) => OfFiles.GetValue(file, _ => new(file, isGeoJson));

    public static GraphIds Of(LiveSnapshot snapshot) => Assign(snapshot.File, isGeoJson: false);

    /// <exception cref="Nav2Exception">No waypoint has this id.</exception>
    public string WaypointName(ushort id) => waypointsById.TryGetValue(id, out var waypoint)
        ? file.Waypoints[waypoint].Id
        : throw new Nav2Exception(Nav2Error.Unknown, $"the graph has no node {id}");

    /// <summary>The arcs with an id. Some of Nav2's own graphs give one id to several edges.</summary>
    public IEnumerable<int> Arcs(ushort id) => arcsById.Value[id];

    /// <exception cref="Nav2Exception">No message can carry its id.</exception>
    public ushort Node(int waypoint) => nodes[waypoint] is <= ushort.MaxValue and var id
        ? (ushort)id
        : throw Unfit($"waypoint {Fault.Quote(file.Waypoints[waypoint].Id)}", nodes[waypoint]);

    /// <inheritdoc cref="Node"/>
    public ushort Edge(int arc) => edges[arc] is <= ushort.MaxValue and var id
        ? (ushort)id
        : throw Unfit($"arc {Fault.Quote(file.ArcEnds(arc))}", edges[arc]);

    private static Nav2Exception Unfit(string what, uint? id) => new(
        Nav2Error.BadGraph,
        id is null
            ? $"the route passes {what}, which has no position"
            : $"the route passes {what}, whose id {id} does not fit the 16 bits of Nav2's messages");

    /// <summary>An edge's id as its file has it. The import moves a repeated one into the metadata.</summary>
    private static uint? IdInFile(Arc arc)
    {
        var text = arc.Id ?? (arc.Metadata is { ValueKind: JsonValueKind.Object } metadata
            && metadata.TryGetProperty("original_id", out var original) ? original.ToString() : null);
        return uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : null;
    }
}
