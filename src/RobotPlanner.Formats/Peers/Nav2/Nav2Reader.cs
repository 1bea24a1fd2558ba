using System.Globalization;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Nav2;

/// <summary>Reads the GeoJSON of Nav2's route server.</summary>
internal static class Nav2Reader
{
    /// <summary>The key of our metadata that holds a feature's properties other than its own metadata.</summary>
    public const string PropertiesKey = "nav2";

    private const string DefaultFrame = "map";

    public static void Read(YamlNode root, RoadmapDraft draft)
    {
        // The coordinate system that these files name is an artefact of the editor: the numbers are always metres.
        draft.Extras = Extras.From(root, "type", "features", "crs");
        var nodes = new OrderedDictionary<string, (YamlNode Feature, string Frame)>();
        var edges = new List<YamlNode>();
        draft.ForEach(root.List("features"), feature =>
        {
            switch (feature["geometry"]?["type"]?.Text)
            {
                case "Point":
                    var properties = feature.Required("properties");
                    var id = Id(properties.Optional("id") ?? feature.Optional("id") ?? properties.Required("id"));
                    if (nodes.TryGetValue(id, out var earlier))
                    {
                        draft.Remark(
                            earlier.Feature, "dropped nodes whose id a later node has, which Nav2 also prefers", id);
                    }

                    nodes[id] = (feature, properties.OptionalName("frame") ?? DefaultFrame);
                    break;
                case "LineString" or "MultiLineString":
                case null when feature["properties"].Optional("startid") is not null:
                    edges.Add(feature);
                    break;
                case var other:
                    draft.Remark(
                        feature, "dropped features that are neither a point nor a line", other ?? "no geometry");
                    break;
            }
        });

        draft.Frame = nodes.Values.CountBy(node => node.Frame).OrderByDescending(frame => frame.Value)
            .FirstOrDefault().Key ?? DefaultFrame;
        draft.ForEach(nodes, node => ReadNode(node.Key, node.Value.Feature, node.Value.Frame, draft));
        draft.ForEach(edges, edge => ReadEdge(edge, draft));
    }

    private static void ReadNode(string id, YamlNode feature, string frame, RoadmapDraft draft)
    {
        var point = feature.Required("geometry").Required("coordinates").Row(2, "coordinates as [x, y]");
        if (point is [_, _, var third, ..] && third.TryNumber(out var height) && height != 0)
        {
            draft.Remark(third, "dropped the third coordinate, which Nav2 ignores, of nodes", id);
        }

        var rest = Extras.From(feature["properties"], "id", "frame", "metadata");
        if (frame != draft.Frame)
        {
            var cause = $"nodes in another frame than {Fault.Quote(draft.Frame)}, whose positions you need to correct";
            draft.Remark(feature, cause, id);
            rest.Set("frame", frame);
        }

        var waypoint = new Waypoint(id) { Position = new Position(point[0].Number(), point[1].Number()) };
        draft.AddWaypoint(feature, waypoint, Metadata(feature.Required("properties"), rest));
    }

    private static void ReadEdge(YamlNode feature, RoadmapDraft draft)
    {
        var properties = feature.Required("properties");
        var (from, to) = (Id(properties.Required("startid")), Id(properties.Required("endid")));
        var id = properties.Optional("id") is { Text: not "" } number ? Id(number) : null;
        var rest = Extras.From(properties, "id", "startid", "endid", "metadata");
        if (properties.Flag("overridable") == false)
        {
            var cause = "fixed costs, which have no unit and are kept as metadata only, on edges";
            draft.Remark(feature, cause, id ?? $"{from}->{to}");
        }
        else if ((properties.Optional("cost")?.Number() ?? 0) == 0)
        {
            // These are the defaults, and say that no cost is given.
            rest.Remove("cost").Remove("overridable");
        }

        draft.AddArc(feature, from, to, id, Metadata(properties, rest));
    }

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
}
