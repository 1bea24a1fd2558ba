using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// One end's half of a query. It climbs shortcut by shortcut until it meets labelled waypoints.
/// Dispose it once to give back its scratch.
/// </summary>
internal readonly ref struct UpwardSearch<T>
    where T : unmanaged, INumber<T>
{
    /// <summary>Stands for a result where several ways tie.</summary>
    public const int Tied = -1;

    private readonly Metric<T> metric;
    private readonly TopLabels<T> top;
    private readonly Arrival[] arrivals;

    // The labelled waypoints at which the search stopped.
    private readonly ReadOnlySpan<int> entries;
    private readonly ReadOnlySpan<T> entryWeights;

    [MethodImpl(Compile.Hot)]
    public UpwardSearch(Metric<T> metric, TopLabels<T> top, int origin, int wanted)
    {
        this.metric = metric;
        this.top = top;
        var topology = metric.Topology;
        var node = topology.Supernodes[topology.SupernodeOf[origin]];
        var height = node.Depth + node.MemberCount;
        arrivals = ArrayPool<Arrival>.Shared.Rent(height);
        arrivals.AsSpan(0, height).Fill(new(metric.Infinity, 0, 0));
        arrivals[top.DepthOf(origin)] = default;
        Label = ArrayPool<T>.Shared.Rent(height + MinPlus<T>.Overrun + topology.LargestFront);
        Label.AsSpan(0, height + MinPlus<T>.Overrun).Fill(metric.Infinity);

        entries = topology.Front(node).Slice(node.PositionOf(origin), 1);
        while (!entries.IsEmpty && !top.Has(node.FirstRank))
        {
            Pass(node);
            entries = topology.Front(node)[..node.BoundarySize];
            node = topology.Supernodes[Math.Max(node.Parent, 0)];
        }

        var weights = Label.AsSpan(height + MinPlus<T>.Overrun, entries.Length);
        for (var i = 0; i < entries.Length; i++)
        {
            weights[i] = arrivals[top.DepthOf(entries[i])].Weight;
        }

        entryWeights = weights;
        top.Combine(entries, weights, Label, wanted);
    }

    /// <summary>The weight to each of the wanted ancestors, by depth.</summary>
    public T[] Label { get; }

    /// <summary>Writes the shortcuts from the origin to an ancestor, and returns their number, or a tie.</summary>
    [MethodImpl(Compile.Hot)]
    public int Trace(int depth, Span<int> shortcuts)
    {
        var isLabelled = !entries.IsEmpty && depth <= top.DepthOf(entries[^1]);
        var entry = isLabelled ? FindOnly(entries, entryWeights, depth, Label[depth]) : 0;
        if (entry == Tied)
        {
            return Tied;
        }

        var count = 0;
        var arrival = arrivals[isLabelled ? top.DepthOf(entries[entry]) : depth];
        for (; arrival.Weight != T.Zero; arrival = arrivals[arrival.Before])
        {
            if (arrival.Before == Tied)
            {
                return Tied;
            }

            shortcuts[count++] = arrival.Shortcut;
        }

        shortcuts[..count].Reverse();
        var topology = metric.Topology;
        for (var rank = isLabelled ? entries[entry] : 0; isLabelled && top.DepthOf(rank) != depth;)
        {
            var row = metric.Row(rank, top.IsBackward);
            var uppers = topology.Front(topology.Supernodes[topology.SupernodeOf[rank]])[..row.Length];
            var next = FindOnly(uppers, row, depth, top.Between(rank, depth));
            if (next == Tied)
            {
                return Tied;
            }

            shortcuts[count++] = RowStart(rank, row.Length) + next;
            rank = uppers[next];
        }

        return count;
    }

    public void Dispose()
    {
        ArrayPool<Arrival>.Shared.Return(arrivals);
        ArrayPool<T>.Shared.Return(Label);
    }

    /// <summary>Which of some labelled ranks leads on to an ancestor at just this total weight, or a tie.</summary>
    [MethodImpl(Compile.Hot)]
    private int FindOnly(ReadOnlySpan<int> ranks, ReadOnlySpan<T> weights, int depth, T total)
    {
        // It has no branch on what it reads, so that the cache misses overlap.
        var matches = 0;
        var found = 0;
        for (var i = ranks.Length - 1; i >= 0 && top.DepthOf(ranks[i]) >= depth; i--)
        {
            if (weights[i] <= total)
            {
                var match = weights[i] + top.Between(ranks[i], depth) == total ? 1 : 0;
                matches += match;
                found += i * match;
            }
        }

        return matches == 1 ? found : Tied;
    }

    /// <summary>Goes on from the members of an unlabelled supernode.</summary>
    [MethodImpl(Compile.Hot)]
    private void Pass(in Supernode node)
    {
        var front = metric.Topology.Front(node);
        for (var position = node.FrontSize - 1; position >= node.BoundarySize; position--)
        {
            var depth = node.DepthAt(position);
            var weight = Label[depth] = arrivals[depth].Weight;
            var row = metric.Row(front[position], top.IsBackward);
            var start = RowStart(front[position], position);
            for (var upper = 0; upper < row.Length && weight < metric.Infinity; upper++)
            {
                ref var arrival = ref arrivals[top.DepthOf(front[upper])];
                var sum = weight + row[upper];
                if (sum <= arrival.Weight)
                {
                    arrival = new(sum, sum < arrival.Weight ? depth : Tied, start + upper);
                }
            }
        }
    }

    private int RowStart(int rank, int uppers) => metric.Topology.FirstShortcut[rank] + (top.IsBackward ? uppers : 0);

    /// <summary>How an ancestor is best reached through unlabelled waypoints alone.</summary>
    /// <param name="Weight">The weight of that way.</param>
    /// <param name="Before">The depth of the waypoint before it, or <see cref="Tied"/>.</param>
    /// <param name="Shortcut">The shortcut from there.</param>
    private readonly record struct Arrival(T Weight, int Before, int Shortcut);
}
