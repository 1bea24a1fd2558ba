using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>
/// Floyd-Warshall in square tiles, each of which stays in cache while 64 intermediate waypoints pass.
/// </summary>
/// <remarks>
/// Like the table, the matrix has a row for each goal and a column for each start. Its entries are keys, so joining
/// the way to an intermediate with the way on from it, less the latter's slot, keeps the first arc at no cost.
/// </remarks>
internal sealed unsafe class FloydWarshall<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int Side = TableLayout.BlockSize;
    private const int Area = Side * Side;
    private const int PhasesPerTile = 3;
    private const int TilesWorthThreads = 5;

    private readonly WeightedGraph<T> graph;
    private readonly RouteTable table;
    private readonly T* matrix;
    private readonly int tiles;
    private readonly T noSlot;

    private FloydWarshall(WeightedGraph<T> graph, RouteTable table, T* matrix)
    {
        this.graph = graph;
        this.table = table;
        this.matrix = matrix;
        tiles = table.Layout.Blocks;
        noSlot = (T.One << graph.SlotBits) - T.One;
    }

    public static void Fill(WeightedGraph<T> graph, RouteTable table, Workers workers)
    {
        var tiles = table.Layout.Blocks;
        var entries = (long)tiles * tiles * Area;
        using var matrix = new AlignedMemory<T>(entries);
        using var scratch = new AlignedMemory<T>((long)workers.Threads * Area);
        HugePages.Advise(matrix.Start, entries * sizeof(T));

        var solver = new FloydWarshall<T, TLanes>(graph, table, matrix.Start);
        workers.RunPhases(2 + (PhasesPerTile * tiles), tiles, tiles >= TilesWorthThreads, (worker, phase, block) =>
            solver.Work(phase, block, scratch.Start + (worker * Area)));
    }

    /// <summary>
    /// Improves a tile by every way to one of 64 intermediates and on, four goals by two vectors at a time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Join(T* best, T* toVia, T* onward)
    {
        nint width = TLanes.Count;
        for (nint goal = 0; goal < Side; goal += 4)
        {
            for (nint start = 0; start < Side; start += 2 * width)
            {
                var left = best + (goal * Side) + start;
                var right = left + width;
                TLanes a0 = TLanes.Load(left), b0 = TLanes.Load(right);
                TLanes a1 = TLanes.Load(left + Side), b1 = TLanes.Load(right + Side);
                TLanes a2 = TLanes.Load(left + (2 * Side)), b2 = TLanes.Load(right + (2 * Side));
                TLanes a3 = TLanes.Load(left + (3 * Side)), b3 = TLanes.Load(right + (3 * Side));
                var head = toVia + start;
                for (T* tail = onward + (goal * Side), end = tail + Side; tail < end; tail++, head += Side)
                {
                    TLanes a = TLanes.Load(head), b = TLanes.Load(head + width);
                    var rest = TLanes.Broadcast(tail[0]);
                    a0 = TLanes.Relax(a0, a, rest);
                    b0 = TLanes.Relax(b0, b, rest);
                    rest = TLanes.Broadcast(tail[Side]);
                    a1 = TLanes.Relax(a1, a, rest);
                    b1 = TLanes.Relax(b1, b, rest);
                    rest = TLanes.Broadcast(tail[2 * Side]);
                    a2 = TLanes.Relax(a2, a, rest);
                    b2 = TLanes.Relax(b2, b, rest);
                    rest = TLanes.Broadcast(tail[3 * Side]);
                    a3 = TLanes.Relax(a3, a, rest);
                    b3 = TLanes.Relax(b3, b, rest);
                }

                TLanes.Store(a0, left);
                TLanes.Store(b0, right);
                TLanes.Store(a1, left + Side);
                TLanes.Store(b1, right + Side);
                TLanes.Store(a2, left + (2 * Side));
                TLanes.Store(b2, right + (2 * Side));
                TLanes.Store(a3, left + (3 * Side));
                TLanes.Store(b3, right + (3 * Side));
            }
        }
    }

    /// <summary>One block's share of a phase. The blocks of a phase can run at once.</summary>
    private void Work(int phase, int block, T* scratch)
    {
        var (via, stage) = Math.DivRem(phase - 1, PhasesPerTile);
        if (phase == 0)
        {
            WriteArcs(block);
        }
        else if (via == tiles)
        {
            WriteSlots(block);
        }
        else if (stage == 0 && block == via)
        {
            Close(Tile(via, via));
        }
        else if (stage == 1 && block != via)
        {
            DropSlots(Tile(via, via), scratch);
            Join(Tile(via, block), Tile(via, block), scratch);
        }
        else if (stage == 2 && block != via)
        {
            // A best chain splits at its last intermediate in this block, and the way on from there is already known.
            DropSlots(Tile(block, via), scratch);
            for (var starts = 0; starts < tiles; starts++)
            {
                Join(Tile(block, starts), Tile(via, starts), scratch);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Tile(int goals, int starts) => matrix + ((((long)starts * tiles) + goals) * Area);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteArcs(int starts)
    {
        // One block of starts has its tiles one after another, so they read as one strip with a row for each goal.
        var strip = Tile(0, starts);
        new Span<T>(strip, tiles * Area).Fill(graph.Infinity);
        var (first, hops, columns) = (graph.First, graph.Hops, table.Columns);
        for (var column = starts * Side; column < Math.Min((starts + 1) * Side, graph.Count); column++)
        {
            var from = table.Waypoints[column];
            strip[(column * Side) + (column % Side)] = noSlot;
            for (var place = first[from]; place < first[from + 1]; place++)
            {
                var entry = strip + (columns[hops[place].Other] * Side) + (column % Side);
                *entry = T.Min(*entry, graph.Key(from, place));
            }
        }
    }

    /// <summary>The plain algorithm, within a tile on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(T* tile)
    {
        for (var via = 0; via < Side; via++)
        {
            for (var row = tile; row < tile + Area; row += Side)
            {
                var rest = TLanes.Broadcast(row[via] & ~noSlot);
                for (var start = 0; start < Side; start += TLanes.Count)
                {
                    var head = TLanes.Load(tile + (via * Side) + start);
                    TLanes.Store(TLanes.Relax(TLanes.Load(row + start), head, rest), row + start);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropSlots(T* keys, T* weights)
    {
        var mask = ~noSlot;
        for (var i = 0; i < Area; i++)
        {
            weights[i] = keys[i] & mask;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteSlots(int goals)
    {
        for (var goal = goals * Side; goal < Math.Min((goals + 1) * Side, graph.Count); goal++)
        {
            for (var starts = 0; starts < tiles; starts++)
            {
                var keys = Tile(0, starts) + (goal * Side);
                for (var plane = 0; plane < table.Layout.PlanesOf(starts); plane++)
                {
                    var line = table.Row(goal) + table.Layout.Offset(starts * Side, plane);
                    var (shift, mask) = (8 * plane, int.CreateTruncating(noSlot));
                    for (var i = 0; i < Side; i++)
                    {
                        line[i] = (byte)((int.CreateTruncating(keys[i]) & mask) >> shift);
                    }
                }
            }
        }
    }
}
