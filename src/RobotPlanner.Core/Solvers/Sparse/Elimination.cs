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

    // While pruning, the matrix again with rows and columns exchanged, so that both directions read along rows.
    private readonly T* mirror;

    // For each of the tree's uppers: the best way to it, and from it, through later steps alone.
    private readonly T[] upward;
    private readonly T[] downward;

    // For the step at hand: its uppers' registers, and the vectors of a row that hold any of them.
    private readonly int[] near;
    private readonly int[] vectors;
    private readonly bool[] isVectorListed;
    private readonly Candidate[] undecided;
    private int nearCount;
    private int vectorCount;

    private Elimination(WeightedGraph<T> graph, RouteTable table, EliminationTree tree, Registers registers, T* matrix)
    {
        this.graph = graph;
        this.table = table;
        this.tree = tree;
        this.registers = registers.OfStep;
        this.matrix = matrix;
        stride = Stride(registers);
        mirror = matrix + ((long)stride * registers.Count);
        upward = GC.AllocateUninitializedArray<T>(tree.Uppers.Nodes.Length);
        downward = GC.AllocateUninitializedArray<T>(upward.Length);
        near = new int[stride];
        vectors = new int[stride + 1];
        isVectorListed = new bool[stride];
        undecided = new Candidate[stride];
    }

    public static long WorkingBytes(EliminationTree tree, Registers registers) =>
        (2L * sizeof(T) * Stride(registers) * registers.Count) + (2L * (sizeof(T) + 4) * tree.Uppers.Nodes.Length);

    public static Hierarchy<T> Run(
        WeightedGraph<T> graph, RouteTable table, EliminationTree tree, Registers registers, Workers workers)
    {
        using var matrix = new AlignedMemory<T>(2L * Stride(registers) * registers.Count);
        return new Elimination<T, TLanes>(graph, table, tree, registers, matrix.Start).Run(registers.Count, workers);
    }

    // An odd number of cache lines, so that a column does not crowd into a few of the cache's sets.
    private static int Stride(Registers registers) => 8 * (((registers.Count + 7) / 8) | 1);

    [MethodImpl(Compile.Hot)]
    private Hierarchy<T> Run(int rows, Workers workers)
    {
        for (var row = 0; row < 2 * rows; row++)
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

        var (up, down) = (StartKeeping(upward), StartKeeping(downward));
        for (var step = 0; step < graph.Count; step++)
        {
            workers.ThrowIfCancelled();
            ListNear(step);
            Prune(step, up, matrix);
            Prune(step, down, mirror);
            Reflect(step);
        }

        return new(tree, up, down);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Row(int register) => matrix + ((long)register * stride);

    [MethodImpl(Compile.Hot)]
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

    [MethodImpl(Compile.Hot)]
    private void ListNear(int step)
    {
        var uppers = tree.Uppers[step];
        var count = 0;
        for (var i = 0; i < uppers.Length; i++)
        {
            near[i] = registers[uppers[i]];
            var start = vectors[count] = near[i] & -TLanes.Count;
            count += isVectorListed[start] ? 0 : 1;
            isVectorListed[start] = true;
        }

        for (var i = 0; i < count; i++)
        {
            isVectorListed[vectors[i]] = false;
        }

        nearCount = uppers.Length;
        vectorCount = count;
    }

    /// <summary>Improves a row, at the uppers of the step at hand, by a weight and then another row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Improve(T* row, T weight, T* rest)
    {
        var head = TLanes.Broadcast(weight);
        foreach (var start in new ReadOnlySpan<int>(vectors, 0, vectorCount))
        {
            TLanes.Store(TLanes.Relax(TLanes.Load(row + start), head, TLanes.Load(rest + start)), row + start);
        }
    }

    /// <summary>Joins every way into a step with every way out, and leaves its row and column clear.</summary>
    [MethodImpl(Compile.Hot)]
    private void Eliminate(int step)
    {
        ListNear(step);
        var (own, first, infinity) = (registers[step], tree.Uppers.First[step], graph.Infinity);
        var outward = Row(own);
        outward[own] = infinity;
        for (var i = 0; i < nearCount; i++)
        {
            var row = Row(near[i]);
            var inward = downward[first + i] = row[own];
            if (inward < infinity)
            {
                Improve(row, inward, outward);
                row[own] = infinity;
            }
        }

        for (var i = 0; i < nearCount; i++)
        {
            upward[first + i] = outward[near[i]];
            outward[near[i]] = infinity;
        }
    }

    /// <summary>
    /// Takes a step's shortcuts in one direction from the lightest on, keeping each that those before it cannot match.
    /// The rows have the true weights among the uppers, and gain the step's own.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void Prune(int step, Shortcuts<T> shortcuts, T* rows)
    {
        var known = rows + ((long)registers[step] * stride);
        var (first, infinity) = (tree.Uppers.First[step], graph.Infinity);
        var open = undecided.AsSpan(0, nearCount);
        for (var i = 0; i < open.Length; i++)
        {
            open[i] = new Candidate(shortcuts.Weights[first + i], near[i], tree.Uppers.Nodes[first + i]);
            known[near[i]] = infinity;
        }

        // Those kept move to the front of the same array, over entries that have been read.
        var end = shortcuts.Uppers.First[step];
        while (true)
        {
            var left = 0;
            foreach (var candidate in open)
            {
                open[left] = candidate;
                left += candidate.Weight < known[candidate.Register] ? 1 : 0;
            }

            if (left == 0)
            {
                break;
            }

            open = open[..left];
            var lightest = open[0];
            foreach (ref var candidate in open)
            {
                if (candidate.Weight < lightest.Weight)
                {
                    lightest = candidate;
                }
            }

            Improve(known, lightest.Weight, rows + ((long)lightest.Register * stride));
            shortcuts.Uppers.Nodes[end] = lightest.Step;
            shortcuts.Weights[end++] = lightest.Weight << graph.SlotBits;
        }

        known[registers[step]] = T.Zero;
        shortcuts.Uppers.First[step + 1] = end;
    }

    /// <summary>Copies a step's row in the matrix to its column in the mirror, and the other way round.</summary>
    [MethodImpl(Compile.Hot)]
    private void Reflect(int step)
    {
        long own = registers[step];
        foreach (long upper in new ReadOnlySpan<int>(near, 0, nearCount))
        {
            mirror[(upper * stride) + own] = matrix[(own * stride) + upper];
            matrix[(upper * stride) + own] = mirror[(own * stride) + upper];
        }
    }

    private Shortcuts<T> StartKeeping(T[] weights) =>
        new(new(new int[graph.Count + 1], GC.AllocateUninitializedArray<int>(weights.Length)), weights);

    private readonly struct Candidate(T weight, int register, int step)
    {
        public readonly T Weight = weight;
        public readonly int Register = register;
        public readonly int Step = step;
    }
}
