using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>
/// Perfect customization: drops each shortcut that a way through an upper neighbour matches or beats. That spares the
/// sweeps two fifths of their work on a grid. What is left gives the same least weights, but cannot be updated.
/// </summary>
/// <remarks>
/// It goes from the top down, with a matrix of the true least weights within each front. It keeps the matrix twice,
/// once transposed, so that both directions read along rows.
/// </remarks>
internal static unsafe class Pruning<T>
    where T : unmanaged, INumber<T>
{
    /// <summary>
    /// Lists the shortcuts that are left, from each rank to its upper neighbours and from them to it.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Run(Metric<T> metric, Shortcuts<T> upward, Shortcuts<T> downward, Workers workers)
    {
        var topology = metric.Topology;

        // The matrices of the ancestors that have children still to come.
        var waiting = new Stack<(FrontMatrix<T> Matrix, FrontMatrix<T> Transposed)>();
        for (var index = 0; index < topology.Supernodes.Length; index++)
        {
            workers.ThrowIfCancelled();
            ref readonly var node = ref topology.Supernodes[index];
            var matrix = new FrontMatrix<T>(node.FrontSize);
            var transposed = new FrontMatrix<T>(node.FrontSize);
            if (node.Parent != Supernode.None)
            {
                var above = waiting.Peek();
                PassDown(above.Matrix, topology.PositionsInParent(node), matrix);
                PassDown(above.Transposed, topology.PositionsInParent(node), transposed);
                if (topology.IsLastChild(node))
                {
                    Return(waiting.Pop());
                }
            }

            for (var position = node.BoundarySize; position < node.FrontSize; position++)
            {
                var rank = node.RankAt(position);
                Prune(metric, rank, metric.Row(rank, downward: false), matrix, upward);
                Prune(metric, rank, metric.Row(rank, downward: true), transposed, downward);
                Reflect(position, matrix, transposed);
            }

            waiting.Push((matrix, transposed));
            if (node.End == index + 1)
            {
                Return(waiting.Pop());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Return((FrontMatrix<T> Matrix, FrontMatrix<T> Transposed) both)
    {
        both.Matrix.Return();
        both.Transposed.Return();
    }

    [MethodImpl(Compile.Hot)]
    private static void PassDown(FrontMatrix<T> parent, ReadOnlySpan<int> positions, FrontMatrix<T> matrix)
    {
        for (var from = 0; from < positions.Length; from++)
        {
            var row = matrix.Row(from, positions.Length);
            var above = parent.Row(positions[from], positions[^1] + 1);
            for (var to = 0; to < positions.Length; to++)
            {
                row[to] = above[positions[to]];
            }
        }
    }

    /// <summary>Copies a waypoint's row in each matrix to its column in the other.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Reflect(int own, FrontMatrix<T> matrix, FrontMatrix<T> transposed)
    {
        for (var upper = 0; upper < own; upper++)
        {
            transposed[upper, own] = matrix[own, upper];
            matrix[upper, own] = transposed[own, upper];
        }
    }

    /// <summary>
    /// Keeps those of a waypoint's shortcuts in one direction that no way through another upper neighbour matches, and
    /// leaves the true least weights in its row of the matrix.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static void Prune(
        Metric<T> metric, int rank, ReadOnlySpan<T> shortcuts, FrontMatrix<T> matrix, Shortcuts<T> kept)
    {
        // The diagonal is infinite, so that no shortcut is matched by itself.
        var own = shortcuts.Length;
        var least = matrix.Row(own, own);
        MinPlus<T>.Multiply(shortcuts, matrix.All, matrix.Stride, metric.Infinity, least);
        matrix[own, own] = metric.Infinity;

        var front = metric.Topology.Front(metric.Topology.Supernodes[metric.Topology.SupernodeOf[rank]]);
        var uppers = kept.Uppers;
        var weights = kept.Weights;
        var end = kept.First[rank];
        for (var upper = 0; upper < shortcuts.Length; upper++)
        {
            uppers[end] = front[upper];
            weights[end] = shortcuts[upper];
            end += shortcuts[upper] < least[upper] ? 1 : 0;
            least[upper] = MinPlus<T>.Min(least[upper], shortcuts[upper]);
        }

        kept.First[rank + 1] = end;
    }
}
