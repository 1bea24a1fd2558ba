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
    private readonly int[] registerOfShortcut;
    private readonly AlignedMemory<T> registers;

    // The keys after the climb. Every step that it did not reach shares the first set, which is all infinite.
    private readonly AlignedMemory<T> climbed;
    private readonly int[] climbedOfStep;
    private int climbedCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sweep(WeightedGraph<T> graph, RouteTable table, Hierarchy<T> hierarchy, Registers assigned)
    {
        this.graph = graph;
        this.table = table;
        this.hierarchy = hierarchy;
        registerOfStep = assigned.OfStep;
        registerOfShortcut = new int[hierarchy.Down.Uppers.First[^1]];
        for (var i = 0; i < registerOfShortcut.Length; i++)
        {
            registerOfShortcut[i] = registerOfStep[hierarchy.Down.Uppers.Nodes[i]];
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int block)
    {
        var (first, weights, columns) = (hierarchy.Down.Uppers.First, hierarchy.Down.Weights, hierarchy.Tree.Columns);
        var (sources, planes) = (registerOfShortcut, table.Layout.PlanesOf(block));
        var mask = TLanes.Broadcast(ByteMask(0));
        nint width = TLanes.Count;
        for (var step = 0; step < columns.Length; step++)
        {
            var row = table.Row(columns[step]);
            var own = registers.Start + ((long)registerOfStep[step] * Lanes);
            for (nint group = 0; group < Lanes; group += GroupVectors * width)
            {
                var keys = climbed.Start + ((long)climbedOfStep[step] * Lanes) + group;
                TLanes k0 = TLanes.Load(keys), k1 = TLanes.Load(keys + width);
                TLanes k2 = TLanes.Load(keys + (2 * width)), k3 = TLanes.Load(keys + (3 * width));
                TLanes k4 = TLanes.Load(keys + (4 * width)), k5 = TLanes.Load(keys + (5 * width));
                TLanes k6 = TLanes.Load(keys + (6 * width)), k7 = TLanes.Load(keys + (7 * width));
                var origin = registers.Start + group;
                for (int i = first[step], end = first[step + 1]; i < end; i++)
                {
                    keys = origin + ((long)sources[i] * Lanes);
                    var weight = TLanes.Broadcast(weights[i]);
                    k0 = TLanes.Relax(k0, weight, TLanes.Load(keys));
                    k1 = TLanes.Relax(k1, weight, TLanes.Load(keys + width));
                    k2 = TLanes.Relax(k2, weight, TLanes.Load(keys + (2 * width)));
                    k3 = TLanes.Relax(k3, weight, TLanes.Load(keys + (3 * width)));
                    k4 = TLanes.Relax(k4, weight, TLanes.Load(keys + (4 * width)));
                    k5 = TLanes.Relax(k5, weight, TLanes.Load(keys + (5 * width)));
                    k6 = TLanes.Relax(k6, weight, TLanes.Load(keys + (6 * width)));
                    k7 = TLanes.Relax(k7, weight, TLanes.Load(keys + (7 * width)));
                }

                keys = own + group;
                TLanes.Store(k0, keys);
                TLanes.Store(k1, keys + width);
                TLanes.Store(k2, keys + (2 * width));
                TLanes.Store(k3, keys + (3 * width));
                TLanes.Store(k4, keys + (4 * width));
                TLanes.Store(k5, keys + (5 * width));
                TLanes.Store(k6, keys + (6 * width));
                TLanes.Store(k7, keys + (7 * width));

                var packed = TLanes.AppendByte(TLanes.AppendByte(default, k7, 0, mask), k6, 0, mask);
                packed = TLanes.AppendByte(TLanes.AppendByte(packed, k5, 0, mask), k4, 0, mask);
                packed = TLanes.AppendByte(TLanes.AppendByte(packed, k3, 0, mask), k2, 0, mask);
                packed = TLanes.AppendByte(TLanes.AppendByte(packed, k1, 0, mask), k0, 0, mask);
                TLanes.StoreBytes(packed, row + (block * Lanes) + group);
            }

            for (var plane = 1; plane < planes; plane++)
            {
                WriteLine(own, 8 * plane, ByteMask(plane), row + table.Layout.Offset(block * Lanes, plane));
            }
        }
    }
}
