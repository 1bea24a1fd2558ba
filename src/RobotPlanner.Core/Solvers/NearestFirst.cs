using System.Buffers;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Gives each waypoint that a search reaches once, by rising cost and then by index, the origin first. For one thread;
/// dispose it to give back its scratch.
/// </summary>
internal sealed class NearestFirst : IDisposable
{
    private readonly WeightedGraph graph;
    private readonly bool backward;
    private readonly List<Hop> settled = [];
    private readonly double[] costs;
    private Search? search;
    private int given;

    internal NearestFirst(WeightedGraph graph, SearchRequest request)
    {
        (this.graph, backward) = (graph, request.Backward);
        search = request.Exclusions?.HasWaypoint(request.Origin) == true ? null : graph.StartSearch(request);
        costs = search is null ? [] : ArrayPool<double>.Shared.Rent(graph.Count);
    }

    /// <summary>Gives the next waypoint, and the sum of the objective's costs along a best chain of it.</summary>
    public bool TryNext(out int waypoint, out double cost)
    {
        (waypoint, cost) = (-1, 0);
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
            cost = costs[backward ? arc.To : arc.From] + arc.Energy.Cost(graph.Objective, graph.Roadmap.Heights);
        }

        costs[waypoint = hop.Other] = cost;
        return true;
    }

    public void Dispose()
    {
        if (search is not null)
        {
            search.Release();
            ArrayPool<double>.Shared.Return(costs);
            (search, given) = (null, settled.Count);
        }
    }
}
