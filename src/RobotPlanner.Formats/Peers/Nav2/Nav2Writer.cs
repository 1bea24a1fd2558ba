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

    // The metres by which a node is moved off another.
    private const double Nudge = 0.001;

    // Up to here 32-bit coordinates are exact to a centimetre.
    private const double PreciseCoordinate = 1 << 17;

    private static readonly JsonSerializerOptions Options =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = 2 * Limits.Depth };

    private readonly Roadmap roadmap;
    private readonly Remarks remarks = new();
    private readonly Nav2Numbering numbers;
    private readonly List<int> nodes;
    private readonly List<int> edges;
    private readonly Position[] places;
    private readonly double freeCost;
    private readonly bool speedsAreAbsolute;

    private Nav2Writer(Roadmap roadmap, FaultList faults)
    {
        this.roadmap = roadmap;
        speedsAreAbsolute = RoadmapDraft.OriginOf(roadmap) is "rmf_nav_graph" or "rmf_building";
        var leastScore = roadmap.Arcs.Select(Score).Where(score => score > 0).DefaultIfEmpty(1).Min();
        freeCost = Math.Clamp(leastScore / 1000, LeastCost, FreeCost);

        numbers = Nav2Numbering.Of(roadmap);
        nodes = [.. Enumerable.Range(0, roadmap.Waypoints.Length).Where(IsWrittenAsNode)];
        edges = [.. Enumerable.Range(0, roadmap.Arcs.Length).Where(IsWrittenAsEdge)];
        places = [.. roadmap.Waypoints.Select(waypoint => waypoint.Position.GetValueOrDefault())];
        nodes.ForEach(MoveOffNeighbours);
        if (edges.Count == 0)
        {
            faults.Error(
                default, "Nav2 needs at least one open arc between waypoints that have positions, and there is none");
        }

        if (nodes.Select(numbers.Node).Concat(edges.Select(numbers.Edge)).Max() > Nav2Numbering.GreatestInMessages)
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

    public int Nodes => nodes.Count;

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

    private bool IsWrittenAsNode(int index)
    {
        var id = roadmap.Waypoints[index].Id;
        if (numbers.Node(index) is not { } number)
        {
            remarks.Add("left out waypoints that have no position, with their arcs", id);
            return false;
        }

        if (UnlessNumber(id, number) is not null)
        {
            remarks.Add($"numbered waypoints, which keep their ids as '{IdKey}' in their metadata", id);
        }

        return true;
    }

    private bool IsWrittenAsEdge(int index)
    {
        var arc = roadmap.Arcs[index];
        void RemarkIf(bool applies, string cause)
        {
            if (applies)
            {
                remarks.Add(cause, roadmap.ArcEnds(index));
            }
        }

        RemarkIf(arc.IsClosed, "left out closed arcs, which a Nav2 graph cannot mark");
        if (arc.IsClosed || numbers.Edge(index) is not { } number)
        {
            return false;
        }

        if (UnlessNumber(arc.Id, number) is { } id)
        {
            remarks.Add($"numbered arcs whose id is no number of their own, and kept it as '{IdKey}'", id);
        }

        RemarkIf(!arc.Shape.IsEmpty, "Nav2's own server ignores an edge's drawn line, and cuts straight across");
        RemarkIf(arc.IsReverse, "Nav2's own server drives no edge backwards, so 'reverse' is only metadata on");
        RemarkIf(Score(arc) < 0, "Nav2 takes no negative cost, so these arcs are free and recover nothing");
        RemarkIf(!arc.Groups.IsEmpty, "Nav2 has no groups or profiles, so 'groups' is only metadata on");
        return true;
    }

    /// <summary>
    /// Humble's route server allocates without end on an edge whose ends coincide in 32 bits, as a lift's do.
    /// </summary>
    private void MoveOffNeighbours(int waypoint)
    {
        int[] arcs = [.. roadmap.ArcsFrom(waypoint), .. roadmap.ArcsInto(waypoint)];
        var taken = arcs.Select(arc => Math.Min(roadmap.Arcs[arc].From, roadmap.Arcs[arc].To))
            .Where(other => other < waypoint && numbers.Node(other) is not null)
            .Select(other => ((float)places[other].X, (float)places[other].Y)).ToHashSet();
        ref var place = ref places[waypoint];
        while (taken.Contains(((float)place.X, (float)place.Y)))
        {
            place = place with { X = Math.Max(place.X + Nudge, MathF.BitIncrement((float)place.X)) };
            remarks.Add(
                "moved nodes by millimetres, since Nav2 cannot drive an edge of no length",
                roadmap.Waypoints[waypoint].Id);
        }
    }

    private IEnumerable<JsonObject> Features() => nodes.Select(Node).Concat(edges.Select(Edge));

    private JsonObject Node(int index)
    {
        var (waypoint, id) = (roadmap.Waypoints[index], numbers.Node(index).GetValueOrDefault());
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

    private JsonObject Edge(int index)
    {
        var (arc, id) = (roadmap.Arcs[index], numbers.Edge(index).GetValueOrDefault());
        var (metadata, further) = new Nav2Metadata(roadmap.ArcName(index), remarks).Split(arc.Metadata);
        Note(metadata, IdKey, UnlessNumber(arc.Id, id));
        Note(metadata, "surface", arc.Surface);
        if (speedsAreAbsolute && metadata["speed_limit"] is { } speed)
        {
            // Open-RMF's limit is in metres a second. Under the same key Nav2 reads a share of the top speed.
            metadata.Remove("speed_limit");
            metadata["abs_speed_limit"] = speed;
        }

        Note(metadata, "abs_speed_limit", Nav2Metadata.AsFloat(arc.SpeedLimit));
        Note(metadata, "abs_time_taken", Nav2Metadata.AsFloat(arc.Time?.Score(roadmap.Heights)));
        Note(metadata, "reverse", arc.IsReverse ? true : null);
        Note(metadata, "groups",
            arc.Groups.IsEmpty ? null : new JsonArray([.. arc.Groups.Select(name => (JsonNode)name)]));
        var properties = new JsonObject
        {
            ["id"] = id,
            ["startid"] = numbers.Node(arc.From),
            ["endid"] = numbers.Node(arc.To),
            ["cost"] = Math.Max(Score(arc), freeCost),
            ["overridable"] = false,
        };
        var inner = arc.Shape.Select(point => new JsonArray(point.X, point.Y));
        var line = new JsonArray([Point(arc.From), .. inner, Point(arc.To)]);
        return Feature(properties, further, metadata, "LineString", line);
    }

    private double Score(Arc arc) => arc.Energy.Score(roadmap.Heights);

    private JsonArray Point(int waypoint) => new(places[waypoint].X, places[waypoint].Y);
}
