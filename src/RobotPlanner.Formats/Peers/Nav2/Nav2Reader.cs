using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Nav2;

/// <summary>Reads the GeoJSON of Nav2's route server.</summary>
internal sealed class Nav2Reader(ImportOptions options, RoadmapDraft draft)
{
    /// <summary>What the metadata of an imported roadmap calls this format.</summary>
    public const string Origin = "nav2";

    /// <summary>The key of our metadata that holds a feature's properties other than its own metadata.</summary>
    public const string PropertiesKey = "nav2";

    private const string DefaultFrame = "map";

    // A line that ends further than so many metres from a node was drawn before that node was moved.
    private const double MaxGap = 0.5;

    // What Nav2's stock scorers and operations read from metadata, besides what is applied.
    private static readonly string[] ScorerKeys = ["penalty", "class"];

    private readonly OrderedDictionary<string, Node> nodes = [];
    private MapProjection? projection;

    /// <summary>Goes through the features twice, for the nodes and then for the edges, and holds on to none.</summary>
    public void Read(YamlNode root, IEnumerable<YamlNode> features)
    {
        draft.Extras = Extras.From(root, "type", "features", "crs");
        draft.ExpectsRepeatedArcIds = options.AsNav2Reads;
        draft.ForEach(features.Where(feature => !IsEdge(feature)), ReadNode);
        var frames = nodes.Values.CountBy(node => node.Frame).OrderByDescending(frame => frame.Value);
        draft.Settings = new RoadmapSettings { Frame = frames.FirstOrDefault().Key ?? DefaultFrame };
        if (!options.AsNav2Reads && nodes.Count > 0)
        {
            projection = GeoJsonUnits.Choose(root, [.. nodes.Values.Select(node => node.Place)], options, draft);
        }

        draft.ForEach(nodes, node => AddWaypoint(node.Key, node.Value));
        nodes.Clear();
        draft.ForEach(features.Where(IsEdge), ReadEdge);
    }

    private static bool IsEdge(YamlNode feature) => feature["geometry"]?["type"]?.Text switch
    {
        null => feature["properties"].Optional("startid") is not null,
        var type => type is "LineString" or "MultiLineString",
    };

    private static Complex Point(YamlNode coordinates) =>
        coordinates.Row(2, "coordinates as [x, y]") is var row ? new(row[0].Number(), row[1].Number()) : default;

    private static Extras Metadata(YamlNode properties, Extras rest)
    {
        var extras = new Extras();
        var own = properties.Optional("metadata");
        Array.ForEach(own?.Entries ?? [], entry => extras.Set(entry.Key.Text!, entry.Value));
        return extras.Set(PropertiesKey, rest.Set("metadata", own is { Kind: not YamlKind.Mapping } ? own : null));
    }

    /// <summary>An id as text. Editors write a whole number as 7 in one place and 7.0 in another.</summary>
    private static string Id(YamlNode node) =>
        node.IsPlain && node.TryNumber(out var number) && double.IsInteger(number)
            && number is >= 0 and <= uint.MaxValue
            ? ((uint)number).ToString(CultureInfo.InvariantCulture)
            : node.Name();

    private void ReadNode(YamlNode feature)
    {
        if (feature["geometry"]?["type"]?.Text is not "Point" and var type)
        {
            draft.Remark(feature, "dropped features that are neither a point nor a line", type ?? "no geometry");
            return;
        }

        var properties = feature.Required("properties");
        var id = Id(properties.Optional("id") ?? feature.Optional("id") ?? properties.Required("id"));
        if (nodes.TryGetValue(id, out var earlier))
        {
            draft.Remark(earlier.At, "dropped nodes whose id a later node has, which Nav2 also prefers", id);
        }

        var coordinates = feature.Required("geometry").Required("coordinates");
        if (coordinates.Items is [_, _, var third, ..] && third.TryNumber(out var height) && height != 0)
        {
            draft.Remark(third, "dropped the third coordinate, which Nav2 ignores, of nodes", id);
        }

        NameWhatIsNotApplied(properties, "nodes", id);
        var frame = properties.OptionalName("frame") ?? DefaultFrame;
        var metadata = Metadata(properties, Extras.From(properties, "id", "frame", "metadata")).ToMetadata();
        nodes[id] = new Node(feature.Position, Point(coordinates), frame, metadata);
    }

    private void AddWaypoint(string id, Node node)
    {
        var metadata = node.Metadata;
        if (node.Frame != draft.Settings.Frame)
        {
            var frame = Fault.Quote(draft.Settings.Frame);
            draft.Remark(node.At, $"nodes in another frame than {frame}, whose positions you need to correct", id);
            var whole = metadata is { } element ? JsonObject.Create(element)! : [];
            if (whole[PropertiesKey] is not JsonObject properties)
            {
                whole[PropertiesKey] = properties = [];
            }

            properties["frame"] = node.Frame;
            metadata = JsonSerializer.SerializeToElement(whole);
        }

        var place = ToMetres(node.Place, node.At);
        draft.AddWaypoint(node.At, new Waypoint(id) { Position = new Position(place.Real, place.Imaginary) }, metadata);
    }

    private void ReadEdge(YamlNode feature)
    {
        var properties = feature.Required("properties");
        var (start, end) = (Id(properties.Required("startid")), Id(properties.Required("endid")));
        var id = properties.Optional("id") is { Text: not "" } number ? Id(number) : null;
        var name = id ?? $"{start}->{end}";
        var rest = Extras.From(properties, "id", "startid", "endid", "metadata");
        if (properties.Flag("overridable") == false)
        {
            if (!options.AsNav2Reads)
            {
                draft.Remark(feature, "fixed costs, which have no unit and are kept as metadata only, on edges", name);
            }
        }
        else if ((properties.Optional("cost")?.Number() ?? 0) == 0)
        {
            // These are the defaults, and say that no cost is given.
            rest.Remove("cost").Remove("overridable");
        }

        if (draft.FindEnds(feature, start, end) is not var (from, to))
        {
            return;
        }

        NameWhatIsNotApplied(properties, "edges", name);
        var seconds = Amount(properties, "abs_time_taken", name)?.Number();
        var arc = new Arc(from, to, default)
        {
            Id = id,
            Shape = options.AsNav2Reads ? [] : Shape(feature, draft[from], draft[to], name),
            SpeedLimit = draft.SpeedLimit(Amount(properties, "abs_speed_limit", name), name),
            Time = seconds > 0 ? FuzzyEnergy.Crisp(seconds.Value) : null,
        };
        draft.AddArc(feature, arc, Metadata(properties, rest));
    }

    private void NameWhatIsNotApplied(YamlNode properties, string kind, string name)
    {
        draft.NotApplied(properties.Only("operations"), kind, name);
        draft.NotApplied(properties["metadata"].Only(ScorerKeys), kind, name);

        // This share of the top speed means something to the route server, and nothing to a plan.
        draft.NotApplied(options.AsNav2Reads ? [] : properties["metadata"].Only("speed_limit"), kind, name);
    }

    /// <summary>A number in an edge's metadata. Metadata is free-form, so anything else is only warned of.</summary>
    private YamlNode? Amount(YamlNode properties, string key, string name)
    {
        if (properties["metadata"]?[key] is { } value && value.TryNumber(out var number)
            && number is >= 0 and <= Position.MaxCoordinate)
        {
            return value;
        }

        draft.NotApplied(properties["metadata"].Only(key), "edges", name);
        return null;
    }

    private ImmutableArray<(double X, double Y)> Shape(YamlNode feature, Waypoint from, Waypoint to, string name)
    {
        var drawn = feature["geometry"]?["coordinates"]?.Items ?? [];
        drawn = drawn is [{ Items: [{ Text: null }, ..] }, ..] ? [.. drawn.SelectMany(part => part.Items)] : drawn;
        if (drawn.Length <= 2)
        {
            return [];
        }

        // The two edges of a lane often share one line, which then runs against one of them.
        var line = Array.ConvertAll(drawn, point => ToMetres(Point(point), point.Position));
        double Gap(Complex first, Complex last) =>
            Math.Max((first - from.InPlane()).Magnitude, (last - to.InPlane()).Magnitude);
        if (Gap(line[^1], line[0]) < Gap(line[0], line[^1]))
        {
            Array.Reverse(line);
        }

        if (Gap(line[0], line[^1]) > MaxGap)
        {
            draft.Remark(feature, "drawn lines that do not end at their nodes, so that these edges are straight", name);
            return [];
        }

        return Curves.Shape(from, line[1..^1], to, feature);
    }

    private Complex ToMetres(Complex point, TextPosition at) => projection is null ? point
        : projection.Project(point.Real, point.Imaginary) is { } projected
            ? new Complex(RoadmapDraft.Round(projected.Real), RoadmapDraft.Round(projected.Imaginary))
        : throw new ImportException(at, "expected a longitude and a latitude near those of the first node");

    private readonly record struct Node(TextPosition At, Complex Place, string Frame, JsonElement? Metadata);
}
