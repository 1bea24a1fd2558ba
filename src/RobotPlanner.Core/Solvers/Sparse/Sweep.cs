using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers.Sparse;

/// <summary>
/// Fills the table for one block of starts at a time, each start in a lane of its own. For one thread.
/// </summary>
/// <remarks>
/// The keys of the starts' arcs climb the hierarchy, which touches few steps. Then one pass over all steps brings them
/// down, and each step's 64 slots are one whole cache line of its row.
/// </remarks>
internal sealed unsafe class Sweep<T, TLanes> : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int Lanes = TableLayout.BlockSize;

    // Eight vectors are worked on together, and pack into one vector of bytes.
    private const int GroupVectors = 8;

    private readonly WeightedGraph<T> graph;
    private readonly RouteTable table;
    private readonly Hierarchy<T> hierarchy;
    private readonly int[] registerOfStep;
    private readonly int[] sourceOfShortcut;
    private readonly AlignedMemory<T> registers;

    // The keys after the climb. Every step that it did not reach shares the first set, which is all infinite.
    private readonly AlignedMemory<T> climbed;
    private readonly int[] climbedOfStep;
    private int climbedCount;

    [MethodImpl(Compile.Hot)]
    public Sweep(WeightedGraph<T> graph, RouteTable table, Hierarchy<T> hierarchy, Registers assigned)
    {
        this.graph = graph;
        this.table = table;
        this.hierarchy = hierarchy;
        registerOfStep = assigned.OfStep;
        sourceOfShortcut = new int[hierarchy.Down.Uppers.First[^1]];
        for (var i = 0; i < sourceOfShortcut.Length; i++)
        {
            sourceOfShortcut[i] = registerOfStep[hierarchy.Down.Uppers.Nodes[i]] * Lanes;
        }

        registers = new((long)assigned.Count * Lanes);
        climbed = new((graph.Count + 1L) * Lanes);
        climbedOfStep = new int[graph.Count];
        new Span<T>(climbed.Start, Lanes).Fill(graph.Infinity);
    }

    public void Fill(int block)
    {
        Array.Clear(climbedOfStep);
        climbedCount = 0;
        Seed(block);
        Climb();
        Descend(block);

        // Stores that pass the caches are not ordered with others.
        if (Sse.IsSupported)
        {
            Sse.StoreFence();
        }
    }

    public void Dispose()
    {
        registers.Dispose();
        climbed.Dispose();
    }

    /// <summary>
    /// The lane whose byte lands at a place in the line: byte <c>k</c> of each lane comes from vector <c>k</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LaneOf(int place)
    {
        var inGroup = place % (GroupVectors * TLanes.Count);
        return place - inGroup + (inGroup % GroupVectors * TLanes.Count) + (inGroup / GroupVectors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteLine(T* keys, int shift, T mask, byte* line)
    {
        for (var group = 0; group < Lanes; group += GroupVectors * TLanes.Count)
        {
            var packed = default(TLanes);
            for (var vector = GroupVectors - 1; vector >= 0; vector--)
            {
                var next = TLanes.Load(keys + group + (vector * TLanes.Count));
                packed = TLanes.AppendByte(packed, next, shift, TLanes.Broadcast(mask));
            }

            TLanes.StoreBytes(packed, line + group);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T ByteMask(int plane) => T.CreateTruncating((((1L << graph.SlotBits) - 1) >> (8 * plane)) & byte.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Reach(int step)
    {
        if (climbedOfStep[step] == 0)
        {
            climbedOfStep[step] = ++climbedCount;
            var infinity = TLanes.Broadcast(graph.Infinity);
            for (var lane = 0; lane < Lanes; lane += TLanes.Count)
            {
                TLanes.Store(infinity, climbed.Start + ((long)climbedCount * Lanes) + lane);
            }
        }

        return climbed.Start + ((long)climbedOfStep[step] * Lanes);
    }

    [MethodImpl(Compile.Hot)]
    private void Seed(int block)
    {
        var (first, hops) = (graph.Outgoing.First, graph.Outgoing.Hops);
        for (var place = 0; place < Math.Min(Lanes, graph.Count - (block * Lanes)); place++)
        {
            var from = table.Waypoints[(block * Lanes) + place];
            for (var i = first[from]; i < first[from + 1]; i++)
            {
                var key = Reach(hierarchy.Tree.Steps[table.Columns[hops[i].Other]]) + LaneOf(place);
                *key = T.Min(*key, graph.Key(from, i));
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Climb()
    {
        var (first, uppers, weights) = (hierarchy.Up.Uppers.First, hierarchy.Up.Uppers.Nodes, hierarchy.Up.Weights);
        var reached = climbedOfStep;
        for (var step = reached.Length - 1; step >= 0; step--)
        {
            if (reached[step] == 0)
            {
                continue;
            }

            var source = climbed.Start + ((long)reached[step] * Lanes);
            for (var i = first[step]; i < first[step + 1]; i++)
            {
                var target = Reach(uppers[i]);
                var weight = TLanes.Broadcast(weights[i]);
                for (nint lane = 0; lane < Lanes; lane += TLanes.Count)
                {
                    TLanes.Store(
                        TLanes.Relax(TLanes.Load(target + lane), TLanes.Load(source + lane), weight), target + lane);
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Descend(int block)
    {
        var (first, columns) = (hierarchy.Down.Uppers.First, hierarchy.Tree.Columns);
        var (planes, mask) = (table.Layout.PlanesOf(block), ByteMask(0));
        fixed (int* sources = sourceOfShortcut)
        fixed (T* weights = hierarchy.Down.Weights)
        {
            for (var step = 0; step < columns.Length; step++)
            {
                var own = registers.Start + ((long)registerOfStep[step] * Lanes);
                var initial = climbed.Start + ((long)climbedOfStep[step] * Lanes);
                var (start, count) = (first[step], first[step + 1] - first[step]);
                for (var group = 0; group < Lanes; group += KeyGroup<T, TLanes>.Size)
                {
                    KeyGroup<T, TLanes>.Gather(
                        initial + group, registers.Start + group, sources + start, weights + start, count, own + group);
                }

                var row = table.Row(columns[step]);
                WriteLine(own, 0, mask, row + (block * Lanes));
                for (var plane = 1; plane < planes; plane++)
                {
                    WriteLine(own, 8 * plane, ByteMask(plane), row + table.Layout.Offset(block * Lanes, plane));
                }
            }
        }
    }
}
