using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// The weights of a topology's shortcuts by one objective. Each is that of the best way between its ends through
/// waypoints below both. So the least weight between any two waypoints is that of a way which first only goes up, and
/// then only down. Immutable.
/// </summary>
internal sealed class Metric<T>
    where T : unmanaged, INumber<T>
{
    /// <summary>How many ranks ahead a query asks for rows, so that they are in the cache when it gets there.</summary>
    public const int RowsAhead = 4;

    // An update shares these with the metric that it follows, and has its own copies of the rows that it changes.
    private readonly ArraySegment<T> weights;
    private readonly T[]?[] changedRows;

    /// <summary>Customizes a topology, which must fit the arcs.</summary>
    public Metric(Topology topology, ArcLists<T> arcs, T infinity, Workers workers)
    {
        Topology = topology;
        Arcs = arcs;
        Infinity = infinity;
        weights = Customization<T>.Run(topology, arcs, infinity, workers);
        changedRows = new T[]?[topology.Count];
    }

    /// <summary>Copies a metric for other arcs. It is right once <see cref="Replace"/> has mended its rows.</summary>
    public Metric(Metric<T> earlier, ArcLists<T> arcs)
    {
        Topology = earlier.Topology;
        Arcs = arcs;
        Infinity = earlier.Infinity;
        weights = earlier.weights;
        changedRows = (T[]?[])earlier.changedRows.Clone();
    }

    public Topology Topology { get; }

    /// <summary>The arcs that it was customized for.</summary>
    public ArcLists<T> Arcs { get; }

    public T Infinity { get; }

    public static long BytesFor(Topology topology) =>
        ((long)Unsafe.SizeOf<T>() * topology.FirstShortcut[^1]) + ((long)IntPtr.Size * topology.Count);

    /// <summary>
    /// A rank's shortcuts, as <see cref="Topology.FirstShortcut"/> lays them out. They allow an overrun.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Row(int rank)
    {
        var start = Topology.FirstShortcut[rank];
        var length = Topology.FirstShortcut[rank + 1] - start;
        return changedRows[rank] is { } row ? new(row, 0, length) : new(weights.Array, weights.Offset + start, length);
    }

    /// <summary>The shortcuts from a rank to its upper neighbours, or the downward ones from them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Row(int rank, bool downward)
    {
        var row = Row(rank);
        return row.Slice(downward ? row.Length >> 1 : 0, row.Length >> 1);
    }

    /// <summary>Starts to load one direction of a rank's row, if there is such a rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchRow(int rank, bool downward)
    {
        if ((uint)rank < (uint)changedRows.Length)
        {
            Prefetch.All(Row(rank, downward));
        }
    }

    /// <summary>Gives a copy that is not yet shared a row of its own to write, which starts as the old one.</summary>
    public Span<T> Replace(int rank)
    {
        var old = Row(rank);
        var row = new T[old.Length + MinPlus<T>.Overrun];
        old.CopyTo(row);
        changedRows[rank] = row;
        return row.AsSpan(0, old.Length);
    }

    /// <summary>
    /// The upward search: writes, by depth, the weight of the best way from a rank up to each of its ancestors, or
    /// backward, from each down to it.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void Climb(int rank, bool backward, Span<T> byDepth)
    {
        var scratch = ArrayPool<T>.Shared.Rent(2 * (Topology.LargestFront + MinPlus<T>.Overrun));
        var front = scratch.AsSpan(0, scratch.Length / 2);
        var above = scratch.AsSpan(scratch.Length / 2);
        var node = Topology.Supernodes[Topology.SupernodeOf[rank]];
        front[..node.FrontSize].Fill(Infinity);
        front[node.PositionOf(rank)] = T.Zero;
        while (true)
        {
            for (var position = node.FrontSize - 1; position >= node.BoundarySize; position--)
            {
                PrefetchRow(node.RankAt(position) - RowsAhead, backward);
                var weight = byDepth[node.DepthAt(position)] = front[position];
                if (weight < Infinity)
                {
                    MinPlus<T>.Relax(front, weight, Row(node.RankAt(position), backward));
                }
            }

            if (node.Parent == Supernode.None)
            {
                break;
            }

            var positions = Topology.PositionsInParent(node);
            node = Topology.Supernodes[node.Parent];
            above[..node.FrontSize].Fill(Infinity);
            for (var i = 0; i < positions.Length; i++)
            {
                above[positions[i]] = front[i];
            }

            var spare = front;
            front = above;
            above = spare;
        }

        ArrayPool<T>.Shared.Return(scratch);
    }
}
