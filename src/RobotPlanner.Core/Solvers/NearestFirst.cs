using System.Buffers;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Gives each waypoint that a search reaches once, by rising cost and then by index, the origin first. No cost may be
/// negative. For one thread; dispose it to give back its scratch.
/// </summary>
internal sealed class NearestFirst : IDisposable
{
    private readonly WeightedGraph graph;
    private readonly bool backward;
    private readonly List<Hop> settled = [];
    private readonly double[] costs;
    private Search? search;
    private int given;

    internal NearestFirst(WeightedGraph graph, int origin, bool backward, Exclusions? exclusions)
    {
        this.graph = graph;
        this.backward = backward;
        search = exclusions?.HasWaypoint(origin) == true
            ? null
            : Search.Start(graph, new SearchRequest(origin, backward, exclusions?.Blocker) { InOrder = true });
        costs = search is null ? [] : ArrayPool<double>.Shared.Rent(graph.Count);
    }

    /// <summary>Gives the next waypoint, and the sum of the costs along a best chain of it.</summary>
    public bool TryNext(out int waypoint, out double cost)
    {
        waypoint = -1;
        cost = 0;
        for (; given == settled.Count; given = 0)
        {
            if (search?.TrySettleMore(settled) != true)
            {
                return false;
            }
        }

        var hop = settled[given++];
        if (hop.Arc >= 0)
        {
            ref readonly var arc = ref graph.Roadmap.Arcs.ItemRef(hop.Arc);
            cost = costs[backward ? arc.To : arc.From] + graph.Criterion.CostOf(graph.Roadmap, hop.Arc);
        }

        waypoint = hop.Other;
        costs[waypoint] = cost;
        return true;
    }

    public void Dispose()
    {
        if (search is not null)
        {
            search.Dispose();
            ArrayPool<double>.Shared.Return(costs);
            search = null;
            given = settled.Count;
        }
    }
}
