using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// What each shortcut of a metric stands for: one arc, two lower shortcuts, or several that tie. Immutable.
/// </summary>
internal sealed class UnpackingTable<T>
    where T : unmanaged, INumber<T>
{
    private const int Tied = int.MinValue;

    private readonly Halves[] halves;

    [MethodImpl(Compile.Hot)]
    public UnpackingTable(Metric<T> metric, Workers workers)
    {
        var topology = metric.Topology;
        halves = HugePages.Allocate<Halves>(topology.FirstShortcut[^1] + 1);
        halves.AsSpan().Clear();
        OfferArcs(metric);

        var targets = new (int Shortcut, T Weight)[topology.LargestFront];
        foreach (var node in topology.Supernodes)
        {
            workers.ThrowIfCancelled();
            for (var end = 1; end < node.FrontSize - 1; end++)
            {
                OfferTriangles(metric, node, end, downward: false, targets.AsSpan(0, end));
                OfferTriangles(metric, node, end, downward: true, targets.AsSpan(0, end));
            }
        }
    }

    public static long BytesFor(Topology topology) => (long)Unsafe.SizeOf<Halves>() * topology.FirstShortcut[^1];

    /// <summary>Replaces the shortcuts at the start of a buffer by their arcs; false where there is a tie.</summary>
    /// <remarks>It halves all the shortcuts in each round, so that their cache misses overlap.</remarks>
    [MethodImpl(Compile.Hot)]
    public bool TryUnpack(int[] buffer, int count, out ReadOnlySpan<int> arcs)
    {
        var spare = ArrayPool<int>.Shared.Rent(buffer.Length);
        var (items, next) = (buffer, spare);
        for (var before = 0; count > before;)
        {
            before = count;
            count = 0;
            foreach (var item in items.AsSpan(0, before))
            {
                // An item that is an arc already reads entry 0 and ignores it, which costs less than a branch.
                var isArc = item >> 31;
                var (first, second) = halves[item & ~isArc];
                first = (item & isArc) | (first & ~isArc);
                next[count] = first;
                next[count + 1] = second;
                count += 2 + (first >> 31);
            }

            (items, next) = (next, items);
        }

        for (var i = 0; i < count; i++)
        {
            buffer[i] = ~items[i];
        }

        ArrayPool<int>.Shared.Return(spare);
        arcs = buffer.AsSpan(0, count);
        return !arcs.Contains(~Tied);
    }

    [MethodImpl(Compile.Hot)]
    private void OfferArcs(Metric<T> metric)
    {
        var topology = metric.Topology;
        var (first, hops, weights) = metric.Arcs;
        for (var at = 0; at < topology.Count; at++)
        {
            for (var place = first[at]; place < first[at + 1]; place++)
            {
                var lower = Math.Max(topology.Ranks[at], topology.Ranks[hops[place].Other]);
                var shortcut = topology.ShortcutOfArc[place];
                if (hops[place].Other != at
                    && metric.Row(lower)[shortcut - topology.FirstShortcut[lower]] == weights[place])
                {
                    Offer(shortcut, new Halves(~hops[place].Arc, 0));
                }
            }
        }
    }

    /// <summary>
    /// Looks through a supernode's members for the halves of the shortcuts, in one direction, between a position in its
    /// front and those before it.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void OfferTriangles(
        Metric<T> metric, in Supernode node, int end, bool downward, Span<(int Shortcut, T Weight)> targets)
    {
        var topology = metric.Topology;
        var front = topology.Front(node);
        var wholes = metric.Row(front[end]);
        for (var other = 0; other < targets.Length; other++)
        {
            var index = downward
                ? topology.FindInRow(front[other], front[end])
                : topology.FindInRow(front[end], front[other]);
            targets[other] = (topology.FirstShortcut[front[end]] + index, wholes[index]);
        }

        for (var middle = Math.Max(end + 1, node.BoundarySize); middle < node.FrontSize; middle++)
        {
            var rank = node.RankAt(middle);
            var near = metric.Row(rank, !downward)[end];
            var far = metric.Row(rank, downward)[..targets.Length];
            for (var other = 0; other < targets.Length; other++)
            {
                if (near + far[other] == targets[other].Weight)
                {
                    var (from, to) = downward ? (other, end) : (end, other);
                    var start = topology.FirstShortcut[rank];
                    Offer(targets[other].Shortcut, new Halves(start + middle + from, start + to));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int shortcut, Halves way) =>
        halves[shortcut] = halves[shortcut] is (0, 0) ? way : new Halves(Tied, 0);

    /// <summary>Two shortcuts. Where the first is negative, it is the complement of an arc, or marks a tie.</summary>
    private readonly record struct Halves(int First, int Second);
}
