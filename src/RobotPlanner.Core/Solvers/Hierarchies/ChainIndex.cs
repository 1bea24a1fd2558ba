using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// The quickest way to one chain where there is no table. It searches upward from both ends as far as the
/// <see cref="TopLabels{T}"/>, finds the best common ancestor, and unpacks the shortcuts on the way there. It cannot
/// break ties, but it notices every one. It holds for one metric, and cannot be updated. Immutable.
/// </summary>
internal sealed class ChainIndex<T>
    where T : unmanaged, INumber<T>
{
    private const int Tied = UpwardSearch<T>.Tied;

    // Labelling smaller subtrees than this takes memory and gains no time.
    private const int SmallestLabelledSubtree = 64;

    // The labels take at most this share of the room, so that other objectives have some too.
    private const double LabelShare = 0.25;

    private readonly Metric<T> metric;
    private readonly Topology topology;
    private readonly TopLabels<T>[] labels = new TopLabels<T>[2];
    private readonly UnpackingTable<T> unpacking;

    private ChainIndex(Metric<T> metric, int leastSubtree, Workers workers)
    {
        this.metric = metric;
        topology = metric.Topology;
        Bytes = UnpackingTable<T>.BytesFor(topology) + (2 * TopLabels<T>.BytesFor(topology, leastSubtree));
        UnpackingTable<T> table = null!;
        workers.Run(3, worthThreads: true, (_, item) =>
        {
            if (item == 0)
            {
                table = new(metric, workers);
            }
            else
            {
                labels[item - 1] = new(metric, backward: item == 2, leastSubtree, workers);
            }
        });
        unpacking = table;
    }

    public long Bytes { get; }

    /// <summary>Builds an index with as many labels as there is room for; null where that is none.</summary>
    public static ChainIndex<T>? TryBuild(Metric<T> metric, long room, Workers workers)
    {
        var topology = metric.Topology;
        var labelRoom = Math.Min(LabelShare * room, room - UnpackingTable<T>.BytesFor(topology));
        for (var leastSubtree = Math.Min(SmallestLabelledSubtree, (topology.Count / 8) + 1);
            leastSubtree <= topology.Count;
            leastSubtree += (leastSubtree / 4) + 1)
        {
            if (2 * TopLabels<T>.BytesFor(topology, leastSubtree) <= Math.Min(labelRoom, Array.MaxLength))
            {
                return new(metric, leastSubtree, workers);
            }
        }

        return null;
    }

    /// <summary>Whether there is a chain; null where several tie. The arcs last until the thread's next call.</summary>
    [MethodImpl(Compile.Hot)]
    public bool? TryFind(int from, int to, out ReadOnlySpan<int> arcs)
    {
        arcs = default;
        var (start, goal) = (topology.Ranks[from], topology.Ranks[to]);
        var common = topology.CommonHeight(topology.SupernodeOf[start], topology.SupernodeOf[goal]);
        using var forward = new UpwardSearch<T>(metric, labels[0], start, common);
        using var backward = new UpwardSearch<T>(metric, labels[1], goal, common);
        var least = metric.Infinity;
        var meeting = Tied;
        for (var depth = 0; depth < common; depth++)
        {
            var sum = forward.Label[depth] + backward.Label[depth];
            if (sum <= least)
            {
                meeting = sum < least ? depth : Tied;
                least = sum;
            }
        }

        if (least == metric.Infinity)
        {
            return false;
        }

        var buffer = ArcBuffer.For(topology.Count);
        var up = meeting == Tied ? Tied : forward.Trace(meeting, buffer);
        var down = up == Tied ? Tied : backward.Trace(meeting, buffer.AsSpan(up));
        if (down == Tied)
        {
            return null;
        }

        buffer.AsSpan(up, down).Reverse();
        return unpacking.TryUnpack(buffer, up + down, out arcs) ? true : null;
    }
}
