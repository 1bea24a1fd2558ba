using System.Numerics;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>Generates one navigation graph from the file of Open-RMF's traffic editor.</summary>
internal sealed class BuildingReader
{
    // Each vertex is tested against each lift, and each lane against each door of its level.
    private const int MaxLifts = 1000;
    private const int MaxDoors = 5000;

    private readonly BuildingCoordinates coordinates;
    private readonly List<Lift> lifts = [];

    private BuildingReader(YamlNode root, BuildingLevel[] levels, RoadmapDraft draft)
    {
        coordinates = new BuildingCoordinates(root, levels, draft);
        var levelsByName = levels.ToDictionary(level => level.Name);
        draft.ForEach(AtMost(MaxLifts, root.Mapping("lifts"), "lifts", root), lift =>
        {
            if (lift.Value.Mapping("level_doors").Length > 0)
            {
                lifts.Add(new Lift(lift, levelsByName, coordinates));
            }
            else
            {
                draft.Remark(lift.Key, "dropped lifts that have no level_doors, as Open-RMF does", lift.Key.Name());
            }
        });
    }

    public static void Read(YamlNode root, ImportOptions options, RoadmapDraft draft)
    {
        var levels = Array.ConvertAll(root.Mapping("levels"), entry => new BuildingLevel(entry));
        var graphs = levels.SelectMany(level => level.Edges("lanes").Select(lane => (Level: level, Lane: lane)))
            .ToLookup(item => item.Lane.Parameters.Optional("graph_idx")?.Number() ?? 0);
        var graph = ChooseGraph([.. graphs.Select(lanes => (lanes.Key, lanes.Count())).Order()], options.Graph, draft);

        draft.Selection = Invariant($"graph {graph}");
        draft.Extras = Extras.From(BuildingLevel.Parameters(root["parameters"]))
            .Set("building_name", root.Optional("building_name") ?? root.Optional("name"))
            .Set("graph", Extras.Number(graph));
        var reader = new BuildingReader(root, levels, draft);
        var generated = new List<RmfLevel>();
        draft.ForEach(
            graphs[graph].GroupBy(item => item.Level, item => item.Lane),
            lanes => generated.Add(reader.Generate(lanes.Key, lanes)));
        if (!draft.HasErrors)
        {
            RmfGraph.AddTo(draft, generated);
        }
    }

    private static double ChooseGraph(List<(double Index, int Lanes)> graphs, int? wanted, RoadmapDraft draft)
    {
        static string Listed(IEnumerable<(double Index, int Lanes)> graphs) => string.Join(
            ", ",
            graphs.Take(20).Select(graph => Invariant($"graph {graph.Index} ({Phrases.Count(graph.Lanes, "lane")})")));

        if (graphs.Count == 0)
        {
            throw new ImportException(default, "this Open-RMF building has no lanes; draw some in the traffic editor");
        }

        if (wanted is { } index)
        {
            return graphs.Exists(graph => graph.Index == index)
                ? index
                : throw new ImportException(
                    default, Invariant($"graph {index} has no lanes; the building has {Listed(graphs)}"));
        }

        if (graphs.Count > 1)
        {
            draft.Warn(
                default, $"took {Listed(graphs[..1])} and left out {Listed(graphs[1..])}; choose one with --graph");
        }

        return graphs[0].Index;
    }

    private static T[] AtMost<T>(int most, T[] items, string what, YamlNode owner) => items.Length <= most
        ? items
        : throw new ImportException(owner.Position, Invariant($"found {items.Length} {what}; the limit is {most}"));

    private static bool Cross((Complex From, Complex To) first, (Complex From, Complex To) second)
    {
        static double Side((Complex From, Complex To) line, Complex point) =>
            ((point - line.From) * Complex.Conjugate(line.To - line.From)).Imaginary;

        return Side(first, second.From) != Side(first, second.To)
            && Side(first, second.From) * Side(first, second.To) <= 0
            && Side(second, first.From) * Side(second, first.To) <= 0;
    }

    private RmfLevel Generate(BuildingLevel level, IEnumerable<BuildingLevel.Edge> lanes)
    {
        var generated = new RmfLevel(level.Name);
        var doors = Array.ConvertAll(
            AtMost(MaxDoors, level.Edges("doors").ToArray(), "doors", level.Source),
            door => (Name: door.Parameters.OptionalName("name"), Ends: level.Ends(door)));

        // Vertices are numbered as the lanes first use them, which gives the indices of Open-RMF's own generator.
        var indices = new Dictionary<int, int>();
        int IndexOf(int vertex)
        {
            if (indices.TryAdd(vertex, indices.Count))
            {
                generated.Vertices.Add(Generate(level, level.Vertices[vertex]));
            }

            return indices[vertex];
        }

        foreach (var lane in lanes)
        {
            var (from, to, ends) = (IndexOf(lane.From), IndexOf(lane.To), level.Ends(lane));
            string[] crossed =
                [.. doors.Where(door => Cross(ends, door.Ends)).Select(door => door.Name).OfType<string>()];
            var orientation = lane.Parameters.OptionalName("orientation");
            void Add(int start, int end, string? facing)
            {
                var options = Extras.From(lane.Parameters, "graph_idx", "bidirectional", "orientation")
                    .Set("orientation_constraint", facing)
                    .Set("door_name", crossed.LastOrDefault())
                    .Set("dock_name", generated.Vertices[end].Options?["dock_name"])
                    .Set("undock_name", generated.Vertices[start].Options?["dock_name"]);
                generated.Lanes.Add(
                    new(lane.Source, start, end, options.ToNode())
                    {
                        Length = coordinates.TrueLength(ends),
                        Doors = crossed,
                    });
            }

            Add(from, to, orientation);
            if (lane.Parameters.Flag("bidirectional") == true)
            {
                Add(to, from,
                    orientation switch { "forward" => "backward", "backward" => "forward", _ => orientation });
            }
        }

        return generated;
    }

    private RmfLevel.Vertex Generate(BuildingLevel level, YamlNode vertex)
    {
        var items = vertex.Items is [_, _, _, { Text: not null }, .. [] or [{ Text: null } or { IsNull: true }]]
            ? vertex.Items
            : throw vertex.RowError("a vertex as [x, y, z, name, {parameters}]");
        var point = coordinates.ToMetres(level, BuildingLevel.Point(vertex), vertex);
        var options = Extras.From(BuildingLevel.Parameters(items.ElementAtOrDefault(4)))
            .Set("name", items[3])
            .Set("lift", lifts.Find(lift => lift.Contains(point, level.Elevation))?.Name);
        var position =
            new Position(RoadmapDraft.Round(point.Real), RoadmapDraft.Round(point.Imaginary), level.Elevation);
        return new(vertex, position, options.ToNode());
    }
}
