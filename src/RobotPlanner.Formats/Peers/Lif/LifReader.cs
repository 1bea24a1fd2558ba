using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers.Lif;

/// <summary>Reads the VDMA's Layout Interchange Format, versions 1 and 2.</summary>
internal sealed class LifReader
{
    // The index of a node that is only for other vehicle types.
    private const int Barred = -1;

    private static readonly string[] ActionKeys = ["actions", "feasibleActions"];

    private readonly YamlNode[] layouts;
    private readonly string?[] origins;
    private readonly RoadmapDraft draft;
    private readonly VehicleFilter vehicles;
    private readonly LoadProfiles loads;
    private readonly bool mapsAreFloors;
    private readonly ILookup<string?, YamlNode> stations;
    private readonly List<YamlNode[]> nodeProperties = [];
    private readonly Dictionary<(int Layout, string Id), int> inLayout = [];
    private readonly Dictionary<string, int> inFile = [];

    private LifReader(YamlNode root, ImportOptions options, RoadmapDraft draft)
    {
        this.draft = draft;

        // Version 2 groups its layouts by origin. Places under different origins cannot be compared.
        var groups = root.List("origins").Prepend(root).Where(group => group.List("layouts").Length > 0).ToList();
        layouts = [.. groups.SelectMany(group => group.List("layouts"))];
        origins = [.. groups.SelectMany(
            group => group.List("layouts"), (group, _) => groups.Count > 1 ? group.OptionalName("originId") : null)];
        if (groups.Count > 1)
        {
            draft.Warn(default, "the layouts have several origins, which the file does not relate, so each origin "
                + "becomes a floor of its own; state the length of any arc between two of them");
        }

        var items = layouts.SelectMany(layout => layout.List("nodes").Concat(layout.List("edges")));
        vehicles = new VehicleFilter(items, options.Vehicle, draft);
        loads = new LoadProfiles(items.SelectMany(item => vehicles.Select(item) ?? []), draft);
        mapsAreFloors = items.Select(node => node.OptionalName("mapId")).OfType<string>().Distinct().Skip(1).Any();
        stations = layouts.SelectMany(layout => layout.List("stations"))
            .Where(station => station.OptionalName("stationId") is not null)
            .SelectMany(station => station.List("interactionNodeIds"), (station, node) => (node.Text, station))
            .ToLookup(use => use.Text, use => use.station);
    }

    public static void Read(YamlNode root, ImportOptions options, RoadmapDraft draft)
    {
        var reader = new LifReader(root, options, draft);
        draft.Extras = Extras.From(root, "layouts", "origins").Set(
            "layouts", Extras.List(reader.layouts.Select(layout => Extras.From(layout, "nodes", "edges").ToNode())));
        IEnumerable<(int Layout, YamlNode Item)> All(string key) =>
            reader.layouts.SelectMany((layout, index) => layout.List(key).Select(item => (index, item)));

        // An edge may end in a later layout, so all nodes come first.
        draft.ForEach(All("nodes"), node => reader.ReadNode(node.Layout, node.Item));
        draft.ForEach(All("edges"), edge => reader.ReadEdge(edge.Layout, edge.Item));
        draft.ForEach(All("stations"), station => reader.CheckStation(station.Item));
    }

    private static Extras Rest(YamlNode item, YamlNode[] properties, params ReadOnlySpan<string> used) =>
        Extras.From(item, [VehicleFilter.KeyOf(item), .. used])
            .Set(VehicleFilter.KeyOf(item), properties.Length > 0 ? Extras.List(properties) : null);

    private void ReadNode(int layout, YamlNode node)
    {
        var id = node.Required("nodeId").Name();
        if (!inLayout.TryAdd((layout, id), Barred))
        {
            draft.Remark(node, "dropped nodes whose id an earlier node of their layout has", id);
            return;
        }

        var isFirst = inFile.TryAdd(id, Barred);
        if (vehicles.Select(node) is not { } properties)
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

        var actions = properties.SelectMany(entry => ActionKeys.SelectMany(entry.List)).ToList();
        if (actions.Exists(action => action["requirementType"]?.Text is "REQUIRED" or "CONDITIONAL"))
        {
            draft.Remark(
                node, "'actions' that may be required are not applied, and only kept as metadata, on nodes", id);
        }

        string[] applied = [.. VehicleFilter.TypeKeys, .. ActionKeys, "theta", "loadRestriction"];
        draft.NotApplied(properties.SelectMany(entry => entry.Except(applied)), "nodes", id);
        var place = node.Required("nodePosition");
        var level =
            layouts[layout].OptionalName("layoutLevelId") ?? (mapsAreFloors ? node.OptionalName("mapId") : null);
        var waypoint = new Waypoint(name)
        {
            Position = new Position(place.Number("x"), place.Number("y")),
            Yaw = Heading(node, id, properties),
            Floor = origins[layout] is { } origin ? Extras.Text($"{origin}/{level}".TrimEnd('/')).Name() : level,
            IsCharger = actions.Exists(
                action => "startCharging".Equals(action["actionType"]?.Text, StringComparison.OrdinalIgnoreCase)),
            Stations = isFirst ? [.. stations[id].Select(station => station["stationId"]!.Name()).Distinct()] : [],
        };
        var extras = Rest(node, properties, "nodeId", "nodePosition")
            .Set("nodePosition", Extras.From(place, "x", "y"))
            .Set("layoutId", layouts.Length > 1 ? layouts[layout].OptionalName("layoutId") : null)
            .Set("stations", waypoint.Stations.IsEmpty ? null : Extras.List(waypoint.Stations.Select(Extras.Text)));
        inLayout[(layout, id)] = draft.AddWaypoint(node.Position, waypoint, extras.ToMetadata());
        nodeProperties.Add(properties);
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

        if (headings.Length > 1)
        {
            draft.Remark(node, "headings that differ by vehicle type, which are kept as metadata only, at nodes", id);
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

        if (vehicles.Select(edge) is not { } properties || from == Barred || to == Barred)
        {
            draft.Remark(edge,
                $"left out edges that are closed to {Fault.Quote(vehicles.Type ?? "")}, or whose nodes are", name);
            return;
        }

        if (properties.Length == 0)
        {
            draft.Remark(edge, "edges that list no vehicle type, which are taken as open to all", name);
        }

        var arc = new LifEdge(name, properties, draft).ApplyTo(new Arc(from, to, default) { Id = id });
        arc = loads.ApplyTo(arc, name, properties, nodeProperties[from].Concat(nodeProperties[to]));
        draft.AddArc(edge, arc, Rest(edge, properties, "edgeId", "startNodeId", "endNodeId"));
    }

    private void CheckStation(YamlNode station)
    {
        if (station.OptionalName("stationId") is not { } id)
        {
            return;
        }

        var nodes = station.List("interactionNodeIds").Select(node => node.Text ?? "").ToList();
        if (!nodes.Exists(node => inFile.GetValueOrDefault(node, Barred) != Barred))
        {
            draft.Remark(station, "stations that cannot be goals, as none of their nodes was imported", id);
        }
        else if (draft.Find(id) is not null && !(nodes is [var only] && only == id))
        {
            draft.Remark(station, "stations that cannot be goals, as a node has the same id", id);
        }
    }

    private int? Find(int layout, string id) =>
        inLayout.TryGetValue((layout, id), out var index) || inFile.TryGetValue(id, out index) ? index : null;
}
