using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// The least weights from one origin to any waypoint, or backward, from any to the origin. For one thread; dispose it
/// once to give back its scratch.
/// </summary>
/// <remarks>
/// After the upward search from the origin, each waypoint's weight follows from those of its upper neighbours. Only the
/// ancestors of the waypoints that are asked for are ever worked out (lazy RPHAST, after Strasser and Zeitz).
/// </remarks>
internal sealed class Distances<T> : IPotential<T>, IGoalTree
    where T : unmanaged, INumber<T>
{
    private readonly Metric<T> metric;
    private readonly Topology topology;
    private readonly bool backward;
    private readonly int originSupernode;
    private readonly T[] climbed;
    private readonly T[] front;
    private readonly int[] unknownAncestors;
    private readonly Memo<T> byRank;

    public Distances(Metric<T> metric, int origin, bool backward)
    {
        this.metric = metric;
        this.backward = backward;
        topology = metric.Topology;
        originSupernode = topology.SupernodeOf[topology.Ranks[origin]];
        climbed = ArrayPool<T>.Shared.Rent(topology.Height);
        front = ArrayPool<T>.Shared.Rent(topology.LargestFront + MinPlus<T>.Overrun);
        unknownAncestors = ArrayPool<int>.Shared.Rent(topology.Height);
        byRank = Memo<T>.Rent(topology.Count);
        metric.Climb(topology.Ranks[origin], backward, climbed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(int waypoint)
    {
        var rank = topology.Ranks[waypoint];
        if (!byRank.IsKnown(rank))
        {
            DescendTo(topology.SupernodeOf[rank]);
        }

        return byRank.Values[rank];
    }

    /// <summary>
    /// The first arc listed that leads on along a best way, which is how ties are broken. Backward only.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public Hop FirstHop(int waypoint)
    {
        var (first, hops, weights) = metric.Arcs;
        var least = Of(waypoint);
        for (var place = first[waypoint]; least < metric.Infinity && place < first[waypoint + 1]; place++)
        {
            if (weights[place] + Of(hops[place].Other) == least)
            {
                return hops[place];
            }
        }

        return Hop.None;
    }

    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(climbed);
        ArrayPool<T>.Shared.Return(front);
        ArrayPool<int>.Shared.Return(unknownAncestors);
        byRank.Return();
    }

    [MethodImpl(Compile.Hot)]
    private void DescendTo(int supernode)
    {
        var count = 0;
        while (supernode != Supernode.None && !byRank.IsKnown(topology.Supernodes[supernode].FirstRank))
        {
            unknownAncestors[count++] = supernode;
            supernode = topology.Supernodes[supernode].Parent;
        }

        while (count > 0)
        {
            Settle(unknownAncestors[--count]);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Settle(int supernode)
    {
        var node = topology.Supernodes[supernode];
        var boundary = topology.Front(node)[..node.BoundarySize];
        var known = byRank.Values;
        var weights = front.AsSpan(0, node.FrontSize + MinPlus<T>.Overrun);
        for (var position = 0; position < boundary.Length; position++)
        {
            weights[position] = known[boundary[position]];
        }

        weights[boundary.Length..].Fill(metric.Infinity);
        var wasClimbed = supernode <= originSupernode && originSupernode < node.End;
        for (var position = boundary.Length; position < node.FrontSize; position++)
        {
            metric.PrefetchRow(node.RankAt(position) + Metric<T>.RowsAhead, !backward);
            var bound = wasClimbed ? climbed[node.DepthAt(position)] : metric.Infinity;
            weights[position] = MinPlus<T>.LeastSum(metric.Row(node.RankAt(position), !backward), weights, bound);
            byRank.Add(node.RankAt(position), weights[position]);
        }
    }
}
