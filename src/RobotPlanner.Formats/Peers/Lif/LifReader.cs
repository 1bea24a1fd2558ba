using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers.Lif;

/// <summary>Reads the VDMA's Layout Interchange Format.</summary>
internal sealed class LifReader
{
    // The index of a node that is only for other vehicle types.
    private const int Barred = -1;

    // A trajectory no more than this many metres longer than the straight line counts as straight.
    private const double StraightTolerance = 0.001;

    private readonly YamlNode[] layouts;
    private readonly RoadmapDraft draft;
    private readonly VehicleFilter vehicles;
    private readonly bool mapsAreFloors;
    private readonly ILookup<string?, YamlNode> stations;
    private readonly Dictionary<(int Layout, string Id), int> inLayout = [];
    private readonly Dictionary<string, int> inFile = [];

    private LifReader(YamlNode[] layouts, ImportOptions options, RoadmapDraft draft)
    {
        (this.layouts, this.draft) = (layouts, draft);
        vehicles = new VehicleFilter(layouts, options.Vehicle, draft);
        mapsAreFloors = layouts.SelectMany(layout => layout.List("nodes")).Select(node => node.OptionalName("mapId"))
            .OfType<string>().Distinct().Skip(1).Any();
        stations = layouts.SelectMany(layout => layout.List("stations"))
            .SelectMany(station =>
                station.List("interactionNodeIds").Select(node => (node.Text, Id: station.OptionalName("stationId"))))
            .Where(use => use.Id is not null).ToLookup(use => use.Text, use => Extras.Text(use.Id!));
    }

    public static void Read(YamlNode root, ImportOptions options, RoadmapDraft draft)
    {
        var layouts = root.List("layouts");
        var reader = new LifReader(layouts, options, draft);
        draft.Extras = Extras.From(root, "layouts")
            .Set("layouts", Extras.List(layouts.Select(layout => Extras.From(layout, "nodes", "edges").ToNode())));
        IEnumerable<(int Layout, YamlNode Item)> All(string key) =>
            layouts.SelectMany((layout, index) => layout.List(key).Select(item => (index, item)));

        // An edge may end in a later layout, so all nodes come first.
        draft.ForEach(All("nodes"), node => reader.ReadNode(node.Layout, node.Item));
        draft.ForEach(All("edges"), edge => reader.ReadEdge(edge.Layout, edge.Item));
    }

    private static Extras Rest(YamlNode item, string key, YamlNode[] properties, params ReadOnlySpan<string> used) =>
        Extras.From(item, [key, .. used]).Set(key, properties.Length > 0 ? Extras.List(properties) : null);

    private void ReadNode(int layout, YamlNode node)
    {
        var id = node.Required("nodeId").Name();
        if (!inLayout.TryAdd((layout, id), Barred))
        {
            draft.Remark(node, "dropped nodes whose id an earlier node of their layout has", id);
            return;
        }

        var isFirst = inFile.TryAdd(id, Barred);
        if (vehicles.Select(node, VehicleFilter.NodeKey) is not { } properties)
        {
            draft.Remark(node, $"left out nodes closed to {Fault.Quote(vehicles.Type!)}", id);
            return;
        }

        var name = id;
        while (draft.Find(name) is not null)
        {
            draft.Remark(
                node, "ids that several layouts use, which the later ones have with their layout's number", id);
            name = Invariant($"{name}_{layout + 1}");
        }

        var place = node.Required("nodePosition");
        var waypoint = new Waypoint(name)
        {
            Position = new Position(place.Number("x"), place.Number("y")),
            Yaw = Heading(node, id, properties),
            Floor = layouts[layout].OptionalName("layoutLevelId")
                ?? (mapsAreFloors ? node.OptionalName("mapId") : null),
            IsCharger = properties.SelectMany(entry => entry.List("actions"))
                .Any(action => "startCharging".Equals(action["actionType"]?.Text, StringComparison.OrdinalIgnoreCase)),
        };
        var extras = Rest(node, VehicleFilter.NodeKey, properties, "nodeId", "nodePosition")
            .Set("nodePosition", Extras.From(place, "x", "y"))
            .Set("layoutId", layouts.Length > 1 ? layouts[layout].OptionalName("layoutId") : null)
            .Set("stations", isFirst && stations.Contains(id) ? Extras.List(stations[id]) : null);
        inLayout[(layout, id)] = draft.AddWaypoint(node, waypoint, extras);
        if (isFirst)
        {
            inFile[id] = inLayout[(layout, id)];
        }
    }

    /// <summary>The heading that all vehicle types in question agree on, if they have one.</summary>
    private double? Heading(YamlNode node, string id, YamlNode[] properties)
    {
        double?[] headings = [.. properties
            .Select(
                entry => entry.Optional("theta") is { } theta && theta.TryNumber(out var angle) ? angle : (double?)null)
            .Distinct()];
        if (headings.Any(heading => heading is < -Math.Tau or > Math.Tau))
        {
            draft.Remark(node, "headings too large to be radians, which are kept as metadata only, at nodes", id);
            return null;
        }

        return headings is [var only] ? only : null;
    }

    private void ReadEdge(int layout, YamlNode edge)
    {
        var (start, end) = (edge.Required("startNodeId").Name(), edge.Required("endNodeId").Name());
        var id = edge.OptionalName("edgeId");
        var name = id ?? $"{start}->{end}";
        if (Find(layout, start) is not { } from || Find(layout, end) is not { } to)
        {
            draft.DropArc(edge, start, end);
            return;
        }

        if (vehicles.Select(edge, VehicleFilter.EdgeKey) is not { } properties || from == Barred || to == Barred)
        {
            draft.Remark(edge,
                $"left out edges that are closed to {Fault.Quote(vehicles.Type ?? "")}, or whose nodes are", name);
            return;
        }

        if (properties.Length == 0)
        {
            draft.Remark(edge, "edges that list no vehicle type, which are taken as open to all", name);
        }

        var loads = Array.ConvertAll(properties, entry => entry.Optional("loadRestriction"));
        var isClosed = loads.Length > 0
            && loads.All(load => load.Flag("loaded") == false && load.Flag("unloaded") == false);
        if (loads.Any(load =>
            load.Flag("loaded") == false || load.Flag("unloaded") == false || load.List("loadSetNames").Length > 0))
        {
            var cause = isClosed
                ? "closed edges that allow neither loaded nor unloaded vehicles"
                : "load restrictions, which planning ignores unless a request avoids them, on edges";
            draft.Remark(edge, cause, name);
        }

        var straight = draft[from].DistanceTo(draft[to]) ?? 0;
        var length = CurveLength(name, properties, straight);
        var arc = new Arc(from, to, default) { Id = id, IsClosed = isClosed, Length = length };
        draft.AddArc(edge, arc, Rest(edge, VehicleFilter.EdgeKey, properties, "edgeId", "startNodeId", "endNodeId"));
    }

    /// <summary>The length of the longest trajectory; null where none is longer than the straight line.</summary>
    private double? CurveLength(string name, YamlNode[] properties, double straight)
    {
        double? longest = null;
        foreach (var trajectory in properties.Select(entry => entry.Optional("trajectory")).OfType<YamlNode>())
        {
            var (length, isCurve) = Trajectory.Measure(trajectory);
            if (!isCurve || length < straight * 0.99)
            {
                draft.Remark(trajectory, "trajectories that are no valid curve from node to node, on edges", name);
            }

            if (length > (longest ?? straight + StraightTolerance))
            {
                draft.Remark(
                    trajectory, "curves, which set an arc's length while paths along it stay straight, on edges", name);
                longest = RoadmapDraft.Round(length);
            }
        }

        return longest;
    }

    private int? Find(int layout, string id) =>
        inLayout.TryGetValue((layout, id), out var index) || inFile.TryGetValue(id, out index) ? index : null;
}
