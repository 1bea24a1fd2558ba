using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>
/// Fills the table for one block of starts at a time, each start in a lane of its own. For one thread.
/// </summary>
/// <remarks>
/// A <i>key</i> is a chain's weight with the slot of its first arc in the low bits, so the least key to a goal names
/// the arc to take. The keys of the starts' arcs climb the hierarchy, which touches few ranks. Then one pass over all
/// ranks brings them down. A rank's 64 slots, one for each start, are its <i>line</i>: one cache line of its row. Slots
/// that do not fit a byte take several lines, one for each <i>plane</i>.
/// </remarks>
internal sealed unsafe class Sweep<T, TLanes> : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int Lanes = TableLayout.BlockSize;

    // Eight vectors are worked on together, and pack into one vector of bytes.
    private const int GroupVectors = 8;

    // Each row is on another page. Lines are written in bursts of this many, so that looking the pages up overlaps.
    private const int StagedRanks = 256;

    private readonly WeightedGraph<T> graph;
    private readonly RouteTable table;
    private readonly SweepPlan<T> plan;

    // One allocation holds all four of the arrays below, so that they share a huge page.
    private readonly AlignedMemory<byte> scratch;
    private readonly byte** rows;
    private readonly byte* staged;
    private readonly T* registers;

    // The keys after the climb. Every rank that it did not reach shares the first set, which is all infinite.
    private readonly T* climbed;
    private readonly int[] climbedOfRank;
    private int climbedCount;

    [MethodImpl(Compile.Hot)]
    public Sweep(WeightedGraph<T> graph, RouteTable table, SweepPlan<T> plan)
    {
        this.graph = graph;
        this.table = table;
        this.plan = plan;
        var stagedBytes = (long)StagedRanks * table.Layout.Planes * Lanes;
        var rowBytes = (long)table.Layout.Blocks * Lanes * sizeof(byte*);
        var registerKeys = (long)plan.RegisterCount * Lanes;
        var keys = registerKeys + ((graph.Count + 1L) * Lanes);
        scratch = new(stagedBytes + rowBytes + (keys * sizeof(T)));
        staged = scratch.Start;
        rows = (byte**)(staged + stagedBytes);
        registers = (T*)(staged + stagedBytes + rowBytes);
        climbed = registers + registerKeys;
        for (var rank = 0; rank < graph.Count; rank++)
        {
            rows[rank] = table.Row(table.Columns[plan.Topology.Waypoints[rank]]);
        }

        climbedOfRank = new int[graph.Count];
        new Span<T>(climbed, Lanes).Fill(graph.Infinity);
    }

    public void Fill(int block)
    {
        Array.Clear(climbedOfRank);
        climbedCount = 0;
        Seed(block);
        Climb();
        for (var rank = 0; rank < graph.Count; rank += StagedRanks)
        {
            var end = Math.Min(rank + StagedRanks, graph.Count);
            Descend(rank, end, table.Layout.PlanesOf(block));
            Flush(rank, end, block);
        }

        // Stores that pass the caches are not ordered with others.
        if (Sse.IsSupported)
        {
            Sse.StoreFence();
        }
    }

    public void Dispose() => scratch.Dispose();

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
    private T* Reach(int rank)
    {
        if (climbedOfRank[rank] == 0)
        {
            climbedOfRank[rank] = ++climbedCount;
            var infinity = TLanes.Broadcast(graph.Infinity);
            for (var lane = 0; lane < Lanes; lane += TLanes.Count)
            {
                TLanes.Store(infinity, climbed + ((long)climbedCount * Lanes) + lane);
            }
        }

        return climbed + ((long)climbedOfRank[rank] * Lanes);
    }

    [MethodImpl(Compile.Hot)]
    private void Seed(int block)
    {
        var first = graph.Outgoing.First;
        var hops = graph.Outgoing.Hops;
        for (var place = 0; place < Math.Min(Lanes, graph.Count - (block * Lanes)); place++)
        {
            var from = table.Waypoints[(block * Lanes) + place];
            for (var i = first[from]; i < first[from + 1]; i++)
            {
                var key = Reach(plan.Topology.Ranks[hops[i].Other]) + LaneOf(place);
                *key = T.Min(*key, graph.Key(from, i));
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Climb()
    {
        var first = plan.Upward.First;
        var uppers = plan.Upward.Uppers;
        var weights = plan.Upward.Weights;
        var reached = climbedOfRank;
        for (var rank = reached.Length; (rank = reached.AsSpan(0, rank).LastIndexOfAnyExcept(0)) >= 0;)
        {
            var source = climbed + ((long)reached[rank] * Lanes);
            for (var i = first[rank]; i < first[rank + 1]; i++)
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

    /// <summary>Brings the keys down to some ranks, and stages their lines.</summary>
    [MethodImpl(Compile.Hot)]
    private void Descend(int firstRank, int endRank, int planes)
    {
        var first = plan.Downward.First;
        var mask = ByteMask(0);
        var sources = plan.Sources;
        var weights = plan.Downward.Weights;
        var line = staged;
        for (var rank = firstRank; rank < endRank; rank++, line += planes * Lanes)
        {
            var own = registers + plan.Registers[rank];
            var initial = climbed + ((long)climbedOfRank[rank] * Lanes);
            var start = first[rank];
            for (var group = 0; group < Lanes; group += KeyGroup<T, TLanes>.Size)
            {
                KeyGroup<T, TLanes>.Gather(
                    initial + group,
                    registers + group,
                    sources + start,
                    weights + start,
                    first[rank + 1] - start,
                    own + group,
                    line + group,
                    mask);
            }

            for (var plane = 1; plane < planes; plane++)
            {
                WriteLine(own, 8 * plane, ByteMask(plane), line + (plane * Lanes));
            }
        }
    }

    /// <summary>Copies the staged lines to their rows, past the caches.</summary>
    [MethodImpl(Compile.Hot)]
    private void Flush(int firstRank, int endRank, int block)
    {
        var planes = table.Layout.PlanesOf(block);
        for (var plane = 0; plane < planes; plane++)
        {
            var line = staged + (plane * Lanes);
            var offset = table.Layout.Offset(block * Lanes, plane);
            for (var rank = firstRank; rank < endRank; rank++, line += planes * Lanes)
            {
                Vector512.Load(line).StoreAlignedNonTemporal(rows[rank] + offset);
            }
        }
    }
}
