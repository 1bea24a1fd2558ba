using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>The first arc of the best chain for every pair.</summary>
internal sealed class RouteTable(WeightedGraph graph)
{
    private readonly int[][] rows = [.. Enumerable.Range(0, graph.Count).Select(goal => Row(graph, goal))];

    public long Bytes => 4L * rows.Length * rows.Length;

    public bool TryWalk(int from, int to, out ReadOnlySpan<int> arcs)
    {
        var (buffer, length) = (ArcBuffer.For(graph.Count), 0);
        for (; rows[to][from] is >= 0 and var arc; from = graph.Roadmap.Arcs[arc].To)
        {
            buffer[length++] = arc;
        }

        arcs = buffer.AsSpan(0, length);
        return from == to;
    }

    private static int[] Row(WeightedGraph graph, int goal)
    {
        var search = graph.StartSearch(new SearchRequest(goal, Backward: true));
        return [.. Enumerable.Range(0, graph.Count).Select(from => search.TryReach(from, out var arcs) && from != goal ? arcs[0] : -1)];
    }
}
