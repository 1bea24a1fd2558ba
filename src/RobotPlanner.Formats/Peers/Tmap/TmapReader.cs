using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Tmap;

/// <summary>Reads an LCAS topological map: tmap2, or the older form that is only a list of nodes.</summary>
internal sealed class TmapReader
{
    private static readonly string[] RestrictionKeys = ["restrictions_planning", "restrictions_runtime"];

    // The keys that are applied, and those that only label an item or say what to do after a failure.
    private static readonly string[] NodeKeys =
        [.. RestrictionKeys, "name", "pose", "edges", "parent_frame", "verts", "localise_by_topic", "map", "pointset"];

    private static readonly string[] EdgeKeys =
    [
        .. RestrictionKeys, "node", "edge_id", "action", "action_type", "goal", "fail_policy", "map_2d", "properties",
        "recovery_behaviours_config", "top_vel",
    ];

    private readonly RoadmapDraft draft;
    private readonly string? robot;
    private readonly string? mapFrame;
    private readonly string? parentFrame;
    private readonly TmapPose transformation;
    private readonly HashSet<string> barred = [];
    private readonly List<YamlNode> nodes = [];

    // With no robot chosen, each kind of robot and the group of the arcs that it keeps off.
    private readonly (string Robot, string Group)[] profiles;

    private TmapReader(YamlNode root, YamlNode[] items, string? wanted, RoadmapDraft draft)
    {
        this.draft = draft;
        string[] robots = [.. items.SelectMany(item => item["node"].List("edges").Append(item["node"]))
            .SelectMany(item => item.Only(RestrictionKeys)).Select(rule => rule.Value.Text).OfType<string>().Distinct()
            .SelectMany(Restriction.Conditions).Distinct().Order(StringComparer.Ordinal)
            .Where(name => name.StartsWith(Restriction.RobotPrefix, StringComparison.Ordinal))];
        robot = ChooseRobot(robots, wanted, draft);
        profiles = robot is null ? Array.ConvertAll(robots, name => (name, draft.AddProfile(name))) : [];
        var frames = root.Optional("transformation");
        mapFrame = frames.OptionalName("topological_frame_id") ?? frames.OptionalName("child");
        parentFrame = frames.OptionalName("parent");
        transformation = TmapPose.Read(frames.Optional("translation"), frames.Optional("rotation"));
    }

    private string Whom => robot is null ? "every robot" : Fault.Quote(robot);

    public static void Read(YamlNode root, ImportOptions options, RoadmapDraft draft)
    {
        var items = root.Kind == YamlKind.Sequence ? root.Items : root.List("nodes");
        var reader = new TmapReader(root, items, options.Vehicle, draft);
        var frames = items.CountBy(item => reader.FrameOf(item["node"])).OrderByDescending(frame => frame.Value);
        draft.Settings = new RoadmapSettings { Frame = frames.FirstOrDefault().Key ?? "map" };
        draft.Extras = Extras.From(root, "nodes");

        // These files repeat goal templates and tolerances on every item.
        draft.FactorsOutCommonMetadata = true;
        draft.ForEach(items, reader.ReadNode);
        if (!draft.HasErrors)
        {
            draft.ForEach(items, item => reader.ReadEdges(item.Required("node")));
        }
    }

    private static string? ChooseRobot(string[] robots, string? wanted, RoadmapDraft draft)
    {
        if (robots.Length == 0 || wanted is null)
        {
            if (robots.Length > 0 || wanted is not null)
            {
                draft.Warn(default, wanted is not null
                    ? "--vehicle is ignored: this map restricts nothing to a kind of robot"
                    : $"took all nodes and edges, though some are only for {Phrases.List(robots)}; "
                        + "name one as a request's profile, or choose one with --vehicle");
            }

            return null;
        }

        var robot = Array.Find(robots, name => name == wanted || name == Restriction.RobotPrefix + wanted)
            ?? throw new ImportException(
                default, $"no kind of robot is named {Fault.Quote(wanted)}; the map has {Phrases.List(robots)}");
        draft.Selection = $"vehicle {robot}";
        return robot;
    }

    private static bool Bars(YamlNode item, string? kind) =>
        item.Only(RestrictionKeys).Any(rule => Restriction.Allows(rule.Value.Text ?? "", kind) == false);

    private bool IsInMapFrame(YamlNode? node) =>
        node.OptionalName("parent_frame") is var frame && (frame is null || frame == mapFrame);

    private string FrameOf(YamlNode? node) =>
        (IsInMapFrame(node) ? parentFrame : null) ?? node.OptionalName("parent_frame") ?? "map";

    /// <summary>Warns of the restrictions that depend on more than the kind of robot, or cannot be read.</summary>
    private void NameUndecided(YamlNode item, string kind, string name)
    {
        var robots = profiles.Select(profile => profile.Robot).DefaultIfEmpty(robot);
        foreach (var (_, rule) in item.Only(RestrictionKeys).Where(entry => !entry.Value.HoldsNothing()))
        {
            if (robots.Any(each => Restriction.Allows(rule.Text ?? "", each) is null))
            {
                draft.Remark(rule, $"the restriction {rule.Description} is not applied, on {kind}", name);
            }
        }
    }

    private void ReadNode(YamlNode item)
    {
        var node = item.Required("node");
        var name = node.Required("name").Name();
        if (draft.Find(name) is not null || barred.Contains(name))
        {
            draft.Remark(item, "dropped nodes whose name an earlier node has, which takes their edges", name);
            return;
        }

        if (Bars(node, robot))
        {
            draft.Remark(item, $"left out nodes closed to {Whom}, with their edges", name);
            barred.Add(name);
            return;
        }

        var pose = TmapPose.Read(node.Required("pose").Required("position"), node["pose"].Optional("orientation"));
        if (IsInMapFrame(node))
        {
            pose = transformation.Apply(pose);
        }
        else if (!transformation.IsIdentity)
        {
            draft.Remark(
                item, "the transformation is not applied to nodes whose parent_frame is not its child frame", name);
        }

        var extras =
            Extras.From(node, "name", "pose", "edges", "parent_frame").Set("meta", Extras.From(item["meta"], "node"));
        if (FrameOf(node) != draft.Settings.Frame)
        {
            var frame = Fault.Quote(draft.Settings.Frame);
            draft.Remark(item, $"nodes in another frame than {frame}, whose positions you need to correct", name);
            extras.Set("parent_frame", FrameOf(node));
        }

        var yaw = pose.Yaw is { } heading ? RoadmapDraft.Round(heading) : (double?)null;
        NameUndecided(node, "nodes", name);
        draft.NotApplied(node.Except([.. NodeKeys, "properties"]).Concat(node["properties"].Except()), "nodes", name);
        draft.AddWaypoint(
            item.Position, new Waypoint(name) { Position = pose.Position, Yaw = yaw }, extras.ToMetadata());
        nodes.Add(node);
    }

    private void ReadEdges(YamlNode node)
    {
        var from = node.Required("name").Name();
        foreach (var edge in barred.Contains(from) ? [] : node.List("edges"))
        {
            var to = edge.Required("node").Name();
            if (barred.Contains(to))
            {
                continue;
            }

            if (Bars(edge, robot))
            {
                draft.Remark(edge, $"left out edges closed to {Whom}", $"{from}->{to}");
            }
            else if (draft.FindEnds(edge, from, to) is var (start, end))
            {
                AddArc(edge, start, end, $"{from}->{to}");
            }
        }
    }

    private void AddArc(YamlNode edge, int from, int to, string name)
    {
        NameUndecided(edge, "edges", name);
        var rest = edge.Except(EdgeKeys).Concat(edge["properties"].Except("max_speed"));
        var drivesThrough = edge["fluid_navigation"] is { } fluid && fluid.TryBoolean(out var isFluid) && isFluid;
        draft.NotApplied(rest.Where(entry => !(drivesThrough && entry.Key.Text == "fluid_navigation")), "edges", name);
        if (edge["action"] is { Text: { Length: > 0 } action } at)
        {
            draft.Remark(at, "actions, which say how an edge is driven, are only kept as metadata", action);
        }

        YamlNode[] restricted = [edge, nodes[from], nodes[to]];
        var arc = new Arc(from, to, default)
        {
            Id = edge.OptionalName("edge_id"),
            SpeedLimit = draft.SpeedLimit(edge["properties"].Optional("max_speed") ?? edge.Optional("top_vel"), name),
            Groups = [.. profiles.Where(profile => restricted.Any(item => Bars(item, profile.Robot)))
                .Select(profile => profile.Group)],
        };
        draft.AddArc(edge, arc, Extras.From(edge, "node", "edge_id"));
    }
}
