using RobotPlanner.Core.Solvers.Graphs;

namespace RobotPlanner.Core.Solvers.Searching;

/// <summary>Dijkstra's search, which goes on from where it stopped.</summary>
internal sealed class Search
{
    private readonly WeightedGraph graph;
    private readonly SearchRequest request;
    private readonly PriorityQueue<int, double> queue = new();
    private readonly double[] costs;
    private readonly int[] via;

    public Search(WeightedGraph graph, SearchRequest request)
    {
        (this.graph, this.request) = (graph, request);
        (costs, via) = (new double[graph.Count], new int[graph.Count]);
        Array.Fill(costs, double.PositiveInfinity);
        queue.Enqueue(request.Origin, costs[request.Origin] = 0);
    }

    public bool TryReach(int target, out ReadOnlySpan<int> arcs)
    {
        var roadmap = graph.Roadmap;
        while (queue.TryPeek(out var at, out var cost) && cost < costs[target])
        {
            queue.Dequeue();
            foreach (var arc in request.Backward ? roadmap.ArcsInto(at) : roadmap.ArcsFrom(at))
            {
                var next = request.Backward ? roadmap.Arcs[arc].From : roadmap.Arcs[arc].To;
                var sum = cost + roadmap.Arcs[arc].Energy.Cost(graph.Objective, roadmap.Heights);
                if (sum < costs[next] && roadmap.Arcs[arc].IsDrivable && request.Exclusions?.Blocks(roadmap, arc) != true)
                {
                    via[next] = arc;
                    queue.Enqueue(next, costs[next] = sum);
                }
            }
        }

        var (buffer, length, found) = (ArcBuffer.For(graph.Count), 0, double.IsFinite(costs[target]));
        for (var at = target; found && at != request.Origin; length++)
        {
            buffer[length] = via[at];
            at = request.Backward ? roadmap.Arcs[via[at]].To : roadmap.Arcs[via[at]].From;
        }

        buffer.AsSpan(0, request.Backward ? 0 : length).Reverse();
        arcs = buffer.AsSpan(0, length);
        return found;
    }

    public void Release() => queue.Clear();
}
