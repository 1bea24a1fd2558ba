using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>
/// Floyd-Warshall in square tiles, each of which stays in cache while 64 intermediate waypoints pass. Start
/// with the plain version in Reference/FuzzyFloydWarshall.cs, to which this is held.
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
        using var scratch = new AlignedMemory<T>((long)workers.Threads * Ways.Room);

        var solver = new FloydWarshall<T, TLanes>(graph, table, matrix.Start);
        workers.RunPhases(2 + (PhasesPerTile * tiles), tiles, tiles >= TilesWorthThreads, (worker, phase, block) =>
            solver.Work(phase, block, new Ways(scratch.Start + (worker * Ways.Room))));
    }

    /// <summary>Improves a tile by the ways to the intermediates, and the listed ways on from them.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Join(T* best, T* toVia, in Ways ways)
    {
        for (var part = 0; part < Side; part += Ways.Run)
        {
            for (var list = part; list < Area; list += Side)
            {
                var count = ways.Counts[list / Ways.Run];
                for (var group = 0; group < Side && count > 0; group += KeyGroup<T, TLanes>.Size)
                {
                    var keys = best + (list - part) + group;
                    KeyGroup<T, TLanes>.Gather(keys, toVia + group, ways.Rows + list, ways.Weights + list, count, keys);
                }
            }
        }
    }

    /// <summary>Drops each way that the tile now beats: all that it leads to is reached sooner by another.</summary>
    [MethodImpl(Compile.Hot)]
    private static void DropBeaten(T* tile, in Ways ways)
    {
        for (var list = 0; list < Area; list += Ways.Run)
        {
            var end = list;
            for (int i = end, last = end + ways.Counts[list / Ways.Run]; i < last; i++)
            {
                var row = ways.Rows[i];
                var weight = ways.Weights[i];
                ways.Rows[end] = row;
                ways.Weights[end] = weight;
                end += weight <= tile[(list & -Side) + ((uint)row / Side)] ? 1 : 0;
            }

            ways.Counts[list / Ways.Run] = end - list;
        }
    }

    /// <summary>One block's share of a phase. The blocks of a phase can run at once.</summary>
    private void Work(int phase, int block, in Ways ways)
    {
        // The first phase writes the arcs and the last the table. Between them each block of intermediates takes three:
        // for its tile on the diagonal, for the other tiles in that row, and for all the rest.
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
            ListWays(Tile(via, via), ways);
            Join(Tile(via, block), Tile(via, block), ways);
        }
        else if (stage == 2 && block != via)
        {
            // A best chain splits at its last intermediate in this block, and the way on from there is already known.
            ListWays(Tile(block, via), ways);
            Join(Tile(block, via), Tile(via, via), ways);
            DropBeaten(Tile(block, via), ways);
            for (var starts = 0; starts < tiles; starts++)
            {
                if (starts != via)
                {
                    Join(Tile(block, starts), Tile(via, starts), ways);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Tile(int goals, int starts) => matrix + ((((long)starts * tiles) + goals) * Area);

    [MethodImpl(Compile.Hot)]
    private void WriteArcs(int starts)
    {
        // One block of starts has its tiles one after another, so they read as one strip with a row for each goal.
        var strip = Tile(0, starts);
        new Span<T>(strip, tiles * Area).Fill(graph.Infinity);
        var first = graph.First;
        var hops = graph.Hops;
        var columns = table.Columns;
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
    [MethodImpl(Compile.Hot)]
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

    [MethodImpl(Compile.Hot)]
    private void ListWays(T* tile, in Ways ways)
    {
        var mask = ~noSlot;
        var infinity = graph.Infinity;
        for (var list = 0; list < Area; list += Ways.Run)
        {
            var end = list;
            for (var i = list; i < list + Ways.Run; i++)
            {
                var key = tile[i];
                ways.Rows[end] = (i & (Side - 1)) * Side;
                ways.Weights[end] = key & mask;
                end += key < infinity ? 1 : 0;
            }

            ways.Counts[list / Ways.Run] = end - list;
        }
    }

    [MethodImpl(Compile.Hot)]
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
                    var shift = 8 * plane;
                    var mask = int.CreateTruncating(noSlot);
                    for (var i = 0; i < Side; i++)
                    {
                        line[i] = (byte)((int.CreateTruncating(keys[i]) & mask) >> shift);
                    }
                }
            }
        }
    }

    /// <summary>For each goal of a tile, the ways to it from intermediates: each one's row and weight.</summary>
    private readonly struct Ways(T* scratch)
    {
        /// <summary>
        /// The intermediates that one list covers: few enough for their rows to stay in the first cache.
        /// </summary>
        public const int Run = 32;

        /// <summary>The size of the three arrays below, counted in keys.</summary>
        public const int Room = 2 * Area;

        public readonly T* Weights = scratch;
        public readonly int* Rows = (int*)(scratch + Area);
        public readonly int* Counts = (int*)(scratch + Area) + Area;
    }
}
