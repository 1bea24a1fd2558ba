using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// The finished upward searches, in one direction, of the waypoints near the top of a metric. A search from below stops
/// at the first of these that it meets, and takes the rest from their labels. Immutable.
/// </summary>
/// <remarks>A waypoint's label has the weight up to each of its ancestors, or down from it, by depth.</remarks>
internal sealed class TopLabels<T>
    where T : unmanaged, INumber<T>
{
    private const int Unlabelled = -1;

    private readonly (int Depth, int Start)[] byRank;
    private readonly T[] labels;

    /// <summary>Labels the members of each supernode whose subtree has at least so many waypoints.</summary>
    [MethodImpl(Compile.Hot)]
    public TopLabels(Metric<T> metric, bool backward, int leastSubtree, Workers workers)
    {
        var topology = metric.Topology;
        IsBackward = backward;
        byRank = new (int, int)[topology.Count];
        labels = HugePages.Allocate<T>((int)EntriesFor(topology, leastSubtree));
        var start = 0;
        foreach (var node in topology.Supernodes)
        {
            workers.ThrowIfCancelled();
            var isLabelled = topology.SubtreeSize(node) >= leastSubtree;
            for (var position = node.BoundarySize; position < node.FrontSize; position++)
            {
                var rank = node.RankAt(position);
                var depth = node.DepthAt(position);
                byRank[rank] = (depth, isLabelled ? start : Unlabelled);
                if (isLabelled)
                {
                    var label = labels.AsSpan(start, PaddedLength(depth));
                    label.Fill(metric.Infinity);
                    label[depth] = T.Zero;
                    Combine(topology.Front(node)[..position], metric.Row(rank, backward), label, depth);
                    start += label.Length;
                }
            }
        }
    }

    public bool IsBackward { get; }

    public static long BytesFor(Topology topology, int leastSubtree) =>
        (EntriesFor(topology, leastSubtree) * Unsafe.SizeOf<T>()) + (2L * sizeof(int) * topology.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int rank) => byRank[rank].Start != Unlabelled;

    /// <summary>The depth of any rank, labelled or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DepthOf(int rank) => byRank[rank].Depth;

    /// <summary>The weight between a labelled rank and its ancestor at a depth, which may be its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Between(int rank, int depth) => labels[byRank[rank].Start + depth];

    /// <summary>Lowers the first weights of a label by the ways through some labelled ancestors.</summary>
    /// <param name="ranks">The ancestors, ascending.</param>
    /// <param name="weights">The weight to each.</param>
    /// <param name="label">The label, with room for an overrun.</param>
    /// <param name="count">How many of its weights are wanted.</param>
    [MethodImpl(Compile.Hot)]
    public void Combine(ReadOnlySpan<int> ranks, ReadOnlySpan<T> weights, Span<T> label, int count)
    {
        for (var i = ranks.Length - 1; i >= 0; i--)
        {
            // An ancestor that a lower one reaches as well has nothing to add.
            var (depth, start) = byRank[ranks[i]];
            if (weights[i] < label[depth])
            {
                MinPlus<T>.Relax(label, weights[i], labels.AsSpan(start, Math.Min(depth + 1, count)));
            }
        }
    }

    // Labels end in infinities up to a whole vector, so that an overrun changes nothing.
    private static int PaddedLength(int depth) => (depth + MinPlus<T>.Overrun) & -MinPlus<T>.Overrun;

    private static long EntriesFor(Topology topology, int leastSubtree)
    {
        var entries = 0L;
        foreach (var node in topology.Supernodes)
        {
            for (var member = 0; member < node.MemberCount && topology.SubtreeSize(node) >= leastSubtree; member++)
            {
                entries += PaddedLength(node.Depth + member);
            }
        }

        return entries;
    }
}
