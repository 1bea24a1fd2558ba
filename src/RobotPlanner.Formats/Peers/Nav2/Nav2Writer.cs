using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Peers.Nav2;

/// <summary>Writes a roadmap as the GeoJSON of Nav2's route server, with each arc's score as a fixed cost.</summary>
internal sealed class Nav2Writer
{
    /// <summary>The key of a feature's metadata that holds our id, where that could not be its number.</summary>
    public const string IdKey = "roadmap_id";

    // Nav2 throws on a fixed cost of 0, and holds costs in 32 bits. A free arc gets a cost far below all others.
    private const double FreeCost = 1e-6;
    private const double LeastCost = 1e-30;

    // Up to here 32-bit coordinates are exact to a centimetre.
    private const double PreciseCoordinate = 1 << 17;

    private static readonly JsonSerializerOptions Options =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = 2 * Limits.Depth };

    private readonly Roadmap roadmap;
    private readonly Remarks remarks = new();
    private readonly uint?[] nodeIds;
    private readonly List<(int Arc, uint? Id)> edges = [];
    private readonly double freeCost;
    private readonly bool speedsAreAbsolute;

    private Nav2Writer(Roadmap roadmap, FaultList faults)
    {
        this.roadmap = roadmap;
        speedsAreAbsolute = PeerFormat.RmfGraph.IsOriginOf(roadmap) || PeerFormat.RmfBuilding.IsOriginOf(roadmap);
        var leastScore = roadmap.Arcs.Select(Score).Where(score => score > 0).DefaultIfEmpty(1).Min();
        freeCost = Math.Clamp(leastScore / 1000, LeastCost, FreeCost);

        // A graph that came from Nav2 keeps its ids, however large, since its users know them.
        var isLarge = roadmap.Waypoints.Length + roadmap.Arcs.Length > Nav2Ids.GreatestInMessages;
        var ids =
            new Nav2Ids(isLarge || PeerFormat.Nav2.IsOriginOf(roadmap) ? uint.MaxValue : Nav2Ids.GreatestInMessages);
        nodeIds = [.. roadmap.Waypoints.Select(waypoint => waypoint.Position is null ? null : ids.Keep(waypoint.Id))];
        edges.AddRange(
            Enumerable.Range(0, roadmap.Arcs.Length).Where(IsWritten).Select(i => (i, ids.Keep(roadmap.Arcs[i].Id))));
        NumberTheRest(ids);
        if (edges.Count == 0)
        {
            faults.Error(
                default, "Nav2 needs at least one open arc between waypoints that have positions, and there is none");
        }

        if (ids.Greatest > Nav2Ids.GreatestInMessages)
        {
            faults.Warn(
                default, "some ids are above 65535: Nav2 loads them, but its requests and results cannot carry them");
        }

        if (roadmap.Waypoints.Select(waypoint => waypoint.Floor).Distinct().Skip(1).Any())
        {
            faults.Warn(default,
                "Nav2 has no floors: routes by id are right, but a pose may be matched to a node on any floor");
        }

        if (roadmap.Waypoints.Any(
            w => w.Position is { } at && Math.Max(Math.Abs(at.X), Math.Abs(at.Y)) > PreciseCoordinate))
        {
            faults.Warn(
                default, "Nav2 holds coordinates in 32 bits, which moves those beyond 131 km by a centimetre or more");
        }
    }

    public int Nodes => nodeIds.Count(id => id is not null);

    public int Edges => edges.Count;

    /// <summary>Decides what is written, and says what Nav2 cannot hold.</summary>
    /// <param name="roadmap">The roadmap.</param>
    /// <param name="name">The name of its file, for the faults.</param>
    public static ReadResult<Nav2Writer> Prepare(Roadmap roadmap, string name)
    {
        var faults = new FaultList(name);
        var writer = new Nav2Writer(roadmap, faults);

        // A dry run finds what the metadata loses, so that all warnings are known before a file is touched.
        _ = writer.Features().Count();
        writer.remarks.ReportTo(faults);
        return faults.ToResult(writer);
    }

    /// <summary>Writes the graph, a feature a line.</summary>
    public void Write(TextWriter output)
    {
        output.Write("{\n\"type\": \"FeatureCollection\",\n\"features\": [");
        foreach (var (index, feature) in Features().Index())
        {
            output.Write(index == 0 ? "\n" : ",\n");
            output.Write(feature.ToJsonString(Options));
        }

        output.Write("\n]\n}\n");
    }

    private static JsonObject Feature(
        JsonObject properties, JsonObject further, JsonObject metadata, string type, JsonNode place)
    {
        foreach (var (key, value) in further.Where(entry => entry is { Value: not null, Key: not "metadata" }))
        {
            properties.TryAdd(key, value!.DeepClone());
        }

        if (metadata.Count > 0)
        {
            properties["metadata"] = metadata;
        }

        var geometry = new JsonObject { ["type"] = type, ["coordinates"] = place };
        return new JsonObject { ["type"] = "Feature", ["properties"] = properties, ["geometry"] = geometry };
    }

    private static void Note(JsonObject metadata, string key, JsonNode? value)
    {
        if (value is not null)
        {
            metadata[key] = value;
        }
    }

    private static string? UnlessNumber(string? id, uint number) =>
        id == FormattableString.Invariant($"{number}") ? null : id;

    private bool IsWritten(int index)
    {
        var arc = roadmap.Arcs[index];
        if (arc.IsClosed)
        {
            remarks.Add("left out closed arcs, which a Nav2 graph cannot mark", roadmap.ArcEnds(index));
        }

        return !arc.IsClosed && roadmap.Waypoints[arc.From].Position is not null
            && roadmap.Waypoints[arc.To].Position is not null;
    }

    private void NumberTheRest(Nav2Ids ids)
    {
        foreach (var (index, waypoint) in roadmap.Waypoints.Index())
        {
            if (waypoint.Position is null)
            {
                remarks.Add("left out waypoints that have no position, with their arcs", waypoint.Id);
            }
            else if (nodeIds[index] is null)
            {
                nodeIds[index] = ids.Next();
                remarks.Add($"numbered waypoints, which keep their ids as '{IdKey}' in their metadata", waypoint.Id);
            }
        }

        for (var i = 0; i < edges.Count; i++)
        {
            if (edges[i].Id is null && roadmap.Arcs[edges[i].Arc].Id is { } id)
            {
                remarks.Add($"numbered arcs whose id is no number of their own, and kept it as '{IdKey}'", id);
            }

            edges[i] = (edges[i].Arc, edges[i].Id ?? ids.Next());
        }
    }

    private IEnumerable<JsonObject> Features() =>
        Enumerable.Range(0, nodeIds.Length).Where(i => nodeIds[i] is not null).Select(Node)
            .Concat(edges.Select(edge => Edge(edge.Arc, edge.Id.GetValueOrDefault())));

    private JsonObject Node(int index)
    {
        var (waypoint, id) = (roadmap.Waypoints[index], nodeIds[index].GetValueOrDefault());
        var (metadata, further) = new Nav2Metadata(waypoint.Id, remarks).Split(waypoint.Metadata);
        Note(metadata, IdKey, UnlessNumber(waypoint.Id, id));
        Note(metadata, "z", waypoint.Position is { Z: not 0 and var z } ? z : null);
        Note(metadata, "yaw", waypoint.Yaw);
        Note(metadata, "floor", waypoint.Floor);
        Note(metadata, "charger", waypoint.IsCharger ? true : null);
        var frame = further["frame"]?.GetValueKind() == JsonValueKind.String
            ? (string?)further["frame"]
            : roadmap.Settings.Frame;
        return Feature(new JsonObject { ["id"] = id, ["frame"] = frame }, further, metadata, "Point", Point(index));
    }

    private JsonObject Edge(int index, uint id)
    {
        var arc = roadmap.Arcs[index];
        var (metadata, further) = new Nav2Metadata(roadmap.ArcName(index), remarks).Split(arc.Metadata);
        Note(metadata, IdKey, UnlessNumber(arc.Id, id));
        Note(metadata, "surface", arc.Surface);
        if (speedsAreAbsolute && metadata["speed_limit"] is { } speed)
        {
            // Open-RMF's limit is in metres a second. Under the same key Nav2 reads a share of the top speed.
            metadata.Remove("speed_limit");
            metadata["abs_speed_limit"] = speed;
        }

        var properties = new JsonObject
        {
            ["id"] = id,
            ["startid"] = nodeIds[arc.From],
            ["endid"] = nodeIds[arc.To],
            ["cost"] = Math.Max(Score(arc), freeCost),
            ["overridable"] = false,
        };
        return Feature(properties, further, metadata, "LineString", new JsonArray(Point(arc.From), Point(arc.To)));
    }

    private double Score(Arc arc) => arc.Energy.Score(roadmap.Heights);

    private JsonArray Point(int waypoint) =>
        new(roadmap.Waypoints[waypoint].Position?.X, roadmap.Waypoints[waypoint].Position?.Y);
}
