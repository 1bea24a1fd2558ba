using System.Numerics;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>Answers a router's queries from a metric, whichever type its weights have. Immutable.</summary>
internal abstract class Hierarchy
{
    /// <summary>Its size, without the topology's.</summary>
    public abstract long Bytes { get; }

    /// <summary>The size of a metric for a graph.</summary>
    public static long BytesFor(WeightedGraph graph, Topology topology) =>
        graph.Scale.IsWide ? Metric<Int128>.BytesFor(topology) : Metric<long>.BytesFor(topology);

    /// <summary>Customizes a topology that fits a graph.</summary>
    public static Hierarchy Customize(WeightedGraph graph, Topology topology, Workers workers) =>
        graph is WeightedGraph<long> narrow
            ? new Hierarchy<long>(narrow, topology, workers)
            : new Hierarchy<Int128>((WeightedGraph<Int128>)graph, topology, workers);

    /// <summary>Adds an index for quicker chains, if the two fit in so many bytes.</summary>
    public abstract Hierarchy Indexed(long room, Workers workers);

    /// <summary>The hierarchy for another graph that fits the topology; null where that would take too long.</summary>
    public abstract Hierarchy? Updated(WeightedGraph next);

    /// <summary>Finds the best chain, if there is one, into the thread's buffer.</summary>
    public abstract bool TryFind(int from, int to, out ReadOnlySpan<int> arcs);

    /// <summary>
    /// Finds the best chain that keeps off some arcs, by A*. There must be a chain with nothing blocked. Blocking only
    /// raises weights, so the metric's are lower bounds, and the search strays only where something is in its way.
    /// </summary>
    public abstract bool TryFindAround(int from, int to, Predicate<Hop> isBlocked, out ReadOnlySpan<int> arcs);

    public abstract IGoalTree TreeTo(int goal);
}

/// <summary>A hierarchy whose weights are <see cref="long"/> or <see cref="Int128"/>.</summary>
internal sealed class Hierarchy<T>(WeightedGraph<T> graph, Metric<T> metric, ChainIndex<T>? index = null)
    : Hierarchy
    where T : unmanaged, IBinaryInteger<T>
{
    public Hierarchy(WeightedGraph<T> graph, Topology topology, Workers workers)
        : this(graph, new Metric<T>(topology, graph.Outgoing, graph.Infinity, workers))
    {
    }

    public Metric<T> Metric => metric;

    public override long Bytes => Metric<T>.BytesFor(metric.Topology) + (index?.Bytes ?? 0);

    public override Hierarchy Indexed(long room, Workers workers) =>
        new Hierarchy<T>(graph, metric, ChainIndex<T>.TryBuild(metric, room - Bytes, workers));

    public override Hierarchy? Updated(WeightedGraph next)
    {
        if (next is not WeightedGraph<T> alike)
        {
            return null;
        }

        // New prices often leave this objective's weights as they were, as they do all times.
        return alike.Outgoing.Matches(graph.Outgoing) ? new Hierarchy<T>(alike, metric, index)
            : PartialCustomization<T>.Update(metric, alike.Outgoing) is { } updated ? new Hierarchy<T>(alike, updated)
            : null;
    }

    public override bool TryFind(int from, int to, out ReadOnlySpan<int> arcs)
    {
        if (index is not null && index.TryFind(from, to, out arcs) is { } found)
        {
            return found;
        }

        using var distances = new Distances<T>(metric, to, backward: true);
        var buffer = ArcBuffer.For(graph.Count);
        var length = 0;
        for (var hop = distances.FirstHop(from); !hop.IsNone; hop = distances.FirstHop(hop.Other))
        {
            buffer[length++] = hop.Arc;
        }

        arcs = buffer.AsSpan(0, length);
        return length > 0 || from == to;
    }

    public override bool TryFindAround(int from, int to, Predicate<Hop> isBlocked, out ReadOnlySpan<int> arcs)
    {
        using var fromStart = new Distances<T>(metric, from, backward: false);
        using var search = Search<T>.Start(graph, new SearchRequest(to, Backward: true, isBlocked), fromStart);
        return search.TryReach(from, out arcs);
    }

    public override IGoalTree TreeTo(int goal) => new Distances<T>(metric, goal, backward: true);
}
