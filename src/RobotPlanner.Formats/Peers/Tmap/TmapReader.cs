using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Tmap;

/// <summary>Reads an LCAS topological map: tmap2, or the older form that is only a list of nodes.</summary>
internal sealed class TmapReader
{
    private const string RestrictionKey = "restrictions_planning";

    private readonly RoadmapDraft draft;
    private readonly string? robot;
    private readonly string? mapFrame;
    private readonly string? parentFrame;
    private readonly TmapPose transformation;
    private readonly HashSet<string> barred = [];

    private TmapReader(YamlNode root, string? robot, RoadmapDraft draft)
    {
        (this.draft, this.robot) = (draft, robot);
        var frames = root.Optional("transformation");
        mapFrame = frames.OptionalName("topological_frame_id") ?? frames.OptionalName("child");
        parentFrame = frames.OptionalName("parent");
        transformation = TmapPose.Read(frames.Optional("translation"), frames.Optional("rotation"));
    }

    public static void Read(YamlNode root, ImportOptions options, RoadmapDraft draft)
    {
        var items = root.Kind == YamlKind.Sequence ? root.Items : root.List("nodes");
        var reader = new TmapReader(root, ChooseRobot(items, options.Vehicle, draft), draft);
        draft.Extras = Extras.From(root, "nodes");
        draft.Frame = items.CountBy(item => reader.FrameOf(item["node"])).OrderByDescending(frame => frame.Value)
            .FirstOrDefault().Key ?? draft.Frame;
        draft.ForEach(items, reader.ReadNode);
        if (!draft.HasErrors)
        {
            draft.ForEach(items, item => reader.ReadEdges(item.Required("node")));
        }

        // These files repeat goal templates and tolerances on every item.
        draft.FactorOutCommonExtras(except: "action");
    }

    private static string? ChooseRobot(YamlNode[] items, string? wanted, RoadmapDraft draft)
    {
        var conditions = items.SelectMany(item => item["node"].List("edges").Append(item["node"]))
            .Select(item => item?[RestrictionKey]?.Text).OfType<string>().Distinct()
            .SelectMany(Restriction.Conditions).Distinct().Order(StringComparer.Ordinal)
            .ToLookup(name => name.StartsWith(Restriction.RobotPrefix, StringComparison.Ordinal));
        string[] robots = [.. conditions[true]];
        if (conditions[false].ToArray() is [_, ..] others)
        {
            draft.Warn(
                default, $"planning ignores these restrictions, which are kept as metadata: {Phrases.List(others)}");
        }

        if (robots.Length == 0 || wanted is null)
        {
            if (robots.Length > 0 || wanted is not null)
            {
                draft.Warn(default, wanted is not null
                    ? "--vehicle is ignored: this map restricts nothing to a kind of robot"
                    : $"took all nodes and edges, though some are only for {Phrases.List(robots)}; "
                        + "choose one with --vehicle");
            }

            return null;
        }

        var robot = Array.Find(robots, name => name == wanted || name == Restriction.RobotPrefix + wanted)
            ?? throw new ImportException(
                default, $"no kind of robot is named {Fault.Quote(wanted)}; the map has {Phrases.List(robots)}");
        draft.Selection = $"vehicle {robot}";
        return robot;
    }

    private bool IsInMapFrame(YamlNode? node) =>
        node.OptionalName("parent_frame") is var frame && (frame is null || frame == mapFrame);

    private string FrameOf(YamlNode? node) =>
        (IsInMapFrame(node) ? parentFrame : null) ?? node.OptionalName("parent_frame") ?? "map";

    private bool Allows(YamlNode item) =>
        robot is null || item.Optional(RestrictionKey)?.Text is not { } rule
            || Restriction.Allows(rule, robot) != false;

    private void ReadNode(YamlNode item)
    {
        var node = item.Required("node");
        var name = node.Required("name").Name();
        if (draft.Find(name) is not null || barred.Contains(name))
        {
            draft.Remark(item, "dropped nodes whose name an earlier node has, which takes their edges", name);
            return;
        }

        if (!Allows(node))
        {
            draft.Remark(item, $"left out nodes closed to {Fault.Quote(robot!)}, with their edges", name);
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
        if (FrameOf(node) != draft.Frame)
        {
            draft.Remark(item,
                $"nodes in another frame than {Fault.Quote(draft.Frame)}, whose positions you need to correct", name);
            extras.Set("parent_frame", FrameOf(node));
        }

        var yaw = pose.Yaw is { } heading ? RoadmapDraft.Round(heading) : (double?)null;
        draft.AddWaypoint(item, new Waypoint(name) { Position = pose.Position, Yaw = yaw }, extras);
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

            if (Allows(edge))
            {
                draft.AddArc(edge, from, to, edge.OptionalName("edge_id"), Extras.From(edge, "node", "edge_id"));
            }
            else
            {
                draft.Remark(edge, $"left out edges closed to {Fault.Quote(robot!)}", $"{from}->{to}");
            }
        }
    }
}
