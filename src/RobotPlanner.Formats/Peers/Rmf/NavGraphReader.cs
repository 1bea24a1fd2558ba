using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>Reads an Open-RMF navigation graph, the file that a fleet adapter loads.</summary>
internal static class NavGraphReader
{
    public static void Read(YamlNode root, RoadmapDraft draft)
    {
        draft.Extras = Extras.From(root, "levels");
        var levels = new List<RmfLevel>();
        draft.ForEach(root.Mapping("levels"), entry =>
        {
            var level = new RmfLevel(entry.Key.Name());
            var vertices = entry.Value.List("vertices");
            draft.ForEach(vertices, vertex =>
            {
                var (x, y, options) = Row(vertex, "a vertex as [x, y, {options}]");
                level.Vertices.Add(new(vertex, new Position(x.Number(), y.Number()), options));
            });
            draft.ForEach(entry.Value.List("lanes"), lane =>
            {
                var (from, to, options) = Row(lane, "a lane as [from, to, {options}]");
                level.Lanes.Add(new(lane, from.VertexIndex(vertices.Length), to.VertexIndex(vertices.Length), options));
            });
            levels.Add(level);
        });

        if (!draft.HasErrors)
        {
            RmfGraph.AddTo(draft, levels);
        }
    }

    private static (YamlNode, YamlNode, YamlNode? Options) Row(YamlNode row, string what) => row.Items switch
    {
        [var first, var second] => (first, second, null),
        [var first, var second, { Kind: YamlKind.Mapping } or { IsNull: true }] => (first, second, row.Items[2]),
        _ => throw row.RowError(what),
    };
}
