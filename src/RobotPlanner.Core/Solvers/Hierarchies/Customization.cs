using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>Weighs all the shortcuts of a topology.</summary>
/// <remarks>
/// This is Floyd-Warshall's recurrence, with the intermediate waypoints taken from the lowest up. Only a waypoint's
/// upper neighbours can gain by going through it, so each supernode needs only a matrix of its front. It passes on to
/// its parent what that matrix has for its boundary.
/// </remarks>
internal static class Customization<T>
    where T : unmanaged, INumber<T>
{
    /// <summary>Returns the weights, as <see cref="Topology.FirstShortcut"/> lays them out.</summary>
    [MethodImpl(Compile.Hot)]
    public static ArraySegment<T> Run(Topology topology, ArcLists<T> arcs, T infinity, Workers workers)
    {
        var weights = WeighArcs(topology, arcs, infinity);

        // The matrices that children have begun. The last child comes first, so few wait at any time.
        var waiting = new Stack<FrontMatrix<T>>();
        for (var index = topology.Supernodes.Length - 1; index >= 0; index--)
        {
            workers.ThrowIfCancelled();
            ref readonly var node = ref topology.Supernodes[index];
            var matrix = node.End > index + 1 ? waiting.Pop() : Begin(node, infinity);
            for (var position = node.FrontSize - 1; position >= node.BoundarySize; position--)
            {
                var row = weights.AsSpan(topology.FirstShortcut[node.RankAt(position)], 2 * position);
                Contract(matrix, row[..position], row[position..], infinity);
            }

            if (node.Parent != Supernode.None)
            {
                if (topology.IsLastChild(node))
                {
                    waiting.Push(Begin(topology.Supernodes[node.Parent], infinity));
                }

                PassUp(matrix, topology.PositionsInParent(node), waiting.Peek());
            }

            matrix.Return();
        }

        return weights;
    }

    [MethodImpl(Compile.Hot)]
    private static ArraySegment<T> WeighArcs(Topology topology, ArcLists<T> arcs, T infinity)
    {
        var all = HugePages.AllocateAligned<T>(topology.FirstShortcut[^1] + MinPlus<T>.Overrun);
        var weights = all.AsSpan();
        weights.Fill(infinity);
        for (var at = 0; at < topology.Count; at++)
        {
            for (var place = arcs.First[at]; place < arcs.First[at + 1]; place++)
            {
                if (arcs.Hops[place].Other != at)
                {
                    ref var weight = ref weights[topology.ShortcutOfArc[place]];
                    weight = T.Min(weight, arcs.Weights[place]);
                }
            }
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static FrontMatrix<T> Begin(in Supernode node, T infinity)
    {
        var matrix = new FrontMatrix<T>(node.FrontSize);
        matrix.All.Fill(infinity);
        return matrix;
    }

    /// <summary>
    /// Finishes the shortcuts of the matrix's last waypoint, and joins each way in with each way out.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static void Contract(FrontMatrix<T> matrix, Span<T> upward, Span<T> downward, T infinity)
    {
        var own = upward.Length;
        var outward = matrix.Row(own, own);
        MinPlus<T>.Relax(outward, T.Zero, upward);
        outward.CopyTo(upward);
        for (var upper = 0; upper < downward.Length; upper++)
        {
            var inward = downward[upper] = MinPlus<T>.Min(downward[upper], matrix[upper, own]);
            if (inward < infinity)
            {
                MinPlus<T>.Relax(matrix.Row(upper, own), inward, outward);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void PassUp(FrontMatrix<T> matrix, ReadOnlySpan<int> positions, FrontMatrix<T> parent)
    {
        for (var from = 0; from < positions.Length; from++)
        {
            var row = matrix.Row(from, positions.Length);
            var above = parent.Row(positions[from], positions[^1] + 1);
            for (var to = 0; to < positions.Length; to++)
            {
                ref var weight = ref above[positions[to]];
                weight = MinPlus<T>.Min(weight, row[to]);
            }
        }
    }
}
