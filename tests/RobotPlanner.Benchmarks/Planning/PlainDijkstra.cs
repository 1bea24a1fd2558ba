using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Benchmarks;

/// <summary>
/// Dijkstra's search with no handicap: packed arcs with one number each, a 4-ary heap, and scratch that is neither
/// allocated nor cleared for a query. It stops at the goal and traces the way back.
/// </summary>
internal sealed class PlainDijkstra
{
    private readonly int[] firstArcs;
    private readonly (int To, double Cost)[] arcs;
    private readonly (double Cost, int Before, int Query)[] nodes;
    private readonly PriorityQueue<int, double> queue = new();
    private readonly List<int> way = [];
    private int query;

    public PlainDijkstra(Roadmap roadmap)
    {
        arcs = [.. roadmap.Arcs.OrderBy(arc => arc.From).Select(arc => (arc.To, arc.Energy.Score(roadmap.Heights)))];
        nodes = new (double, int, int)[roadmap.Waypoints.Length];
        firstArcs = new int[nodes.Length + 1];
        for (var i = 0; i < nodes.Length; i++)
        {
            firstArcs[i + 1] = firstArcs[i] + roadmap.ArcsFrom(i).Length;
        }
    }

    /// <summary>The least score between two waypoints, which must be connected.</summary>
    public double Find(int from, int to)
    {
        queue.Clear();
        nodes[from] = (0, -1, ++query);
        queue.Enqueue(from, 0);
        while (queue.TryDequeue(out var at, out var cost) && at != to)
        {
            if (cost > nodes[at].Cost)
            {
                continue;
            }

            foreach (var arc in arcs.AsSpan(firstArcs[at]..firstArcs[at + 1]))
            {
                ref var next = ref nodes[arc.To];
                if (next.Query != query || cost + arc.Cost < next.Cost)
                {
                    next = (cost + arc.Cost, at, query);
                    queue.Enqueue(arc.To, next.Cost);
                }
            }
        }

        way.Clear();
        for (var at = to; at >= 0; at = nodes[at].Before)
        {
            way.Add(at);
        }

        return nodes[to].Cost;
    }
}
