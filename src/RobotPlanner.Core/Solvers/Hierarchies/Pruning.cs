using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// Perfect customization: drops each shortcut that a way through an upper neighbour matches or beats. That spares the
/// sweeps two fifths of their work on a grid. What is left gives the same least weights, but cannot be updated.
/// </summary>
/// <remarks>
/// It goes from the top down, with a matrix of the true least weights within each front. It keeps the matrix twice,
/// once transposed, so that both directions read along rows.
/// </remarks>
internal sealed class Pruning<T>
    where T : unmanaged, INumber<T>
{
    private readonly Metric<T> metric;

    /// <summary>Prunes a metric.</summary>
    [MethodImpl(Compile.Hot)]
    public Pruning(Metric<T> metric, Workers workers)
    {
        var topology = metric.Topology;
        this.metric = metric;
        Upward = MakeRoom(topology);
        Downward = MakeRoom(topology);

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
                Prune(rank, metric.Row(rank, downward: false), topology.Front(node), matrix, Upward);
                Prune(rank, metric.Row(rank, downward: true), topology.Front(node), transposed, Downward);
                Reflect(position, matrix, transposed);
            }

            waiting.Push((matrix, transposed));
            if (node.End == index + 1)
            {
                Return(waiting.Pop());
            }
        }
    }

    /// <summary>From each rank to upper neighbours.</summary>
    public Shortcuts<T> Upward { get; }

    /// <summary>To each rank from upper neighbours.</summary>
    public Shortcuts<T> Downward { get; }

    private static Shortcuts<T> MakeRoom(Topology topology) => new(
        new int[topology.Count + 1],
        GC.AllocateUninitializedArray<int>(topology.FirstShortcut[^1] / 2),
        GC.AllocateUninitializedArray<T>(topology.FirstShortcut[^1] / 2));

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
    private void Prune(
        int rank, ReadOnlySpan<T> shortcuts, ReadOnlySpan<int> front, FrontMatrix<T> matrix, Shortcuts<T> kept)
    {
        // The diagonal is infinite, so that no shortcut is matched by itself.
        var own = shortcuts.Length;
        var least = matrix.Row(own, own);
        MinPlus<T>.Multiply(shortcuts, matrix.All, matrix.Stride, metric.Infinity, least);
        matrix[own, own] = metric.Infinity;

        var (first, uppers, weights) = kept;
        var end = first[rank];
        for (var upper = 0; upper < shortcuts.Length; upper++)
        {
            uppers[end] = front[upper];
            weights[end] = shortcuts[upper];
            end += shortcuts[upper] < least[upper] ? 1 : 0;
            least[upper] = MinPlus<T>.Min(least[upper], shortcuts[upper]);
        }

        first[rank + 1] = end;
    }
}
