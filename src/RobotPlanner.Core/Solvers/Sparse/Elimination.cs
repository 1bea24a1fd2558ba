using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers.Sparse;

/// <summary>Weighs the shortcuts of an elimination tree, and drops each that another way matches or beats.</summary>
/// <remarks>
/// This is Floyd-Warshall's recurrence with the intermediates taken from the last step to the first. Only a step's
/// uppers can gain by going through it, so the matrix needs a row and a column only for each register.
/// </remarks>
internal sealed unsafe class Elimination<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly WeightedGraph<T> graph;
    private readonly RouteTable table;
    private readonly EliminationTree tree;
    private readonly int[] registers;
    private readonly T* matrix;
    private readonly int stride;

    // For each of the tree's uppers: the best way to it, and from it, through later steps alone.
    private readonly T[] upward;
    private readonly T[] downward;

    // For the step at hand: its uppers' registers, and the vectors of a row that hold any of them.
    private readonly int[] near;
    private readonly int[] vectors;
    private readonly int[] vectorListedBy;
    private readonly T[] best;

    private Elimination(WeightedGraph<T> graph, RouteTable table, EliminationTree tree, Registers registers, T* matrix)
    {
        this.graph = graph;
        this.table = table;
        this.tree = tree;
        this.registers = registers.OfStep;
        this.matrix = matrix;
        stride = Stride(registers);
        upward = GC.AllocateUninitializedArray<T>(tree.Uppers.Nodes.Length);
        downward = GC.AllocateUninitializedArray<T>(upward.Length);
        near = new int[stride];
        vectors = new int[stride + 1];
        vectorListedBy = new int[stride];
        best = new T[stride];
    }

    public static long WorkingBytes(EliminationTree tree, Registers registers) =>
        sizeof(T) * (((long)Stride(registers) * registers.Count) + (2L * tree.Uppers.Nodes.Length));

    public static Hierarchy<T> Run(
        WeightedGraph<T> graph, RouteTable table, EliminationTree tree, Registers registers, Workers workers)
    {
        using var matrix = new AlignedMemory<T>((long)Stride(registers) * registers.Count);
        return new Elimination<T, TLanes>(graph, table, tree, registers, matrix.Start).Run(registers.Count, workers);
    }

    // An odd number of cache lines, so that a column does not crowd into a few of the cache's sets.
    private static int Stride(Registers registers) => 8 * (((registers.Count + 7) / 8) | 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Hierarchy<T> Run(int rows, Workers workers)
    {
        for (var row = 0; row < rows; row++)
        {
            new Span<T>(Row(row), stride).Fill(graph.Infinity);
        }

        for (var step = graph.Count - 1; step >= 0; step--)
        {
            workers.ThrowIfCancelled();
            AddArcs(graph.Outgoing, step, Row(registers[step]), 1);
            AddArcs(graph.Incoming, step, matrix + registers[step], stride);
            Eliminate(step);
        }

        var (up, down) = (new int[graph.Count + 1], new int[graph.Count + 1]);
        for (var step = 0; step < graph.Count; step++)
        {
            workers.ThrowIfCancelled();
            Row(registers[step])[registers[step]] = T.Zero;
            var count = ListNear(step);
            up[step + 1] = up[step] + Prune(step, count, upward, stride, 1);
            down[step + 1] = down[step] + Prune(step, count, downward, 1, stride);
        }

        return new(tree, Collect(up, upward), Collect(down, downward));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Row(int register) => matrix + ((long)register * stride);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddArcs(ArcLists<T> lists, int step, T* line, long spacing)
    {
        var waypoint = table.Waypoints[tree.Columns[step]];
        for (var i = lists.First[waypoint]; i < lists.First[waypoint + 1]; i++)
        {
            var other = tree.Steps[table.Columns[lists.Hops[i].Other]];
            if (other < step)
            {
                var entry = line + (registers[other] * spacing);
                *entry = T.Min(*entry, lists.Weights[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListNear(int step)
    {
        var uppers = tree.Uppers[step];
        for (var i = 0; i < uppers.Length; i++)
        {
            near[i] = registers[uppers[i]];
        }

        return uppers.Length;
    }

    /// <summary>Joins every way into a step with every way out, and leaves its row and column clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int step)
    {
        var (count, own, first, infinity) = (ListNear(step), registers[step], tree.Uppers.First[step], graph.Infinity);
        var outward = Row(own);
        outward[own] = infinity;
        var vectorCount = 0;
        for (var i = 0; i < count; i++)
        {
            var start = near[i] & -TLanes.Count;
            vectors[vectorCount] = start;
            vectorCount += vectorListedBy[start] == step + 1 ? 0 : 1;
            vectorListedBy[start] = step + 1;
        }

        var starts = new ReadOnlySpan<int>(vectors, 0, vectorCount);
        for (var i = 0; i < count; i++)
        {
            var row = Row(near[i]);
            var inward = downward[first + i] = row[own];
            if (inward < infinity)
            {
                var head = TLanes.Broadcast(inward);
                foreach (var start in starts)
                {
                    TLanes.Store(TLanes.Relax(TLanes.Load(row + start), head, TLanes.Load(outward + start)), row + start);
                }

                row[own] = infinity;
            }
        }

        for (var i = 0; i < count; i++)
        {
            upward[first + i] = outward[near[i]];
            outward[near[i]] = infinity;
        }
    }

    /// <summary>
    /// Takes a step's shortcuts in one direction from the lightest on, keeping each that those before it cannot match.
    /// The matrix has the true weights among the uppers, and gains the step's own. The others become infinite.
    /// </summary>
    /// <returns>How many are kept.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Prune(int step, int count, T[] allWeights, long lineSpacing, long spacing)
    {
        var weights = allWeights.AsSpan(tree.Uppers.First[step], count);
        var known = best.AsSpan(0, count);
        var places = near.AsSpan(0, count);
        var (infinity, kept) = (graph.Infinity, 0);
        known.Fill(infinity);

        // The shortcuts that are neither taken nor matched yet.
        var open = vectors.AsSpan(0, count);
        for (var i = 0; i < count; i++)
        {
            open[i] = i;
        }

        while (true)
        {
            var (lightest, weight, left) = (-1, infinity, 0);
            foreach (var i in open)
            {
                if (weights[i] >= known[i])
                {
                    weights[i] = infinity;
                    continue;
                }

                if (weights[i] < weight)
                {
                    lightest = left;
                    weight = weights[i];
                }

                open[left++] = i;
            }

            if (lightest < 0)
            {
                break;
            }

            var line = matrix + (places[open[lightest]] * lineSpacing);
            open[lightest] = open[left - 1];
            open = open[..(left - 1)];
            kept++;
            for (var i = 0; i < count; i++)
            {
                known[i] = ScalarLane<T>.Min(known[i], weight + line[places[i] * spacing]);
            }
        }

        var own = matrix + (registers[step] * lineSpacing);
        for (var i = 0; i < count; i++)
        {
            own[places[i] * spacing] = known[i];
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Shortcuts<T> Collect(int[] first, T[] allWeights)
    {
        var (uppers, weights, place) = (new int[first[^1]], new T[first[^1]], 0);
        for (var i = 0; i < allWeights.Length; i++)
        {
            if (allWeights[i] < graph.Infinity)
            {
                uppers[place] = tree.Uppers.Nodes[i];
                weights[place++] = allWeights[i] << graph.SlotBits;
            }
        }

        return new(new(first, uppers), weights);
    }
}
