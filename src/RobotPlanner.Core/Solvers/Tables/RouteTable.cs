using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>
/// For every pair, the slot of the first arc of the best chain; a number past the start's slots means no chain. What it
/// holds for a start that is the goal means nothing. A solver fills it once, and then any thread may read it.
/// </summary>
internal sealed unsafe class RouteTable
{
    /// <summary>An array holds under 2 GiB, so the rows are spread over several of this size.</summary>
    public const long ChunkBytes = 1L << 30;

    private const int PageBytes = 4096;

    // Pinned arrays and not native memory, so that the collector frees a table once its last reader has gone.
    private readonly ArraySegment<byte>[] chunks;
    private readonly nint[] rows;
    private readonly int hubColumns;

    // The graph's arcs again, by column, so that a walk reads neighbouring memory.
    private readonly int[] first;
    private readonly Hop[] hops;

    [MethodImpl(Compile.Hot)]
    public RouteTable(WeightedGraph graph, TableLayout layout, long chunkBytes)
    {
        var count = graph.Count;
        Layout = layout;
        hubColumns = layout.HubBlocks * TableLayout.BlockSize;
        Waypoints = layout.OrderColumns();
        Columns = new int[count];
        rows = new nint[count];
        var chunkRows = (int)Math.Max(1, chunkBytes / Math.Max(1, layout.RowBytes));
        chunks = new ArraySegment<byte>[(count + chunkRows - 1) / chunkRows];
        for (var column = 0; column < count; column++)
        {
            Columns[Waypoints[column]] = column;
            rows[column] = column % chunkRows == 0
                ? Allocate(out chunks[column / chunkRows], Math.Min(chunkRows, count - column) * layout.RowBytes)
                : rows[column - 1] + layout.RowBytes;
        }

        first = new int[count + 1];
        hops = HugePages.Allocate<Hop>(graph.Hops.Length);
        var oldFirst = graph.First;
        var oldHops = graph.Hops;
        var place = 0;
        for (var column = 0; column < count; column++)
        {
            for (int i = oldFirst[Waypoints[column]], end = oldFirst[Waypoints[column] + 1]; i < end; i++)
            {
                hops[place++] = new Hop(Columns[oldHops[i].Other], oldHops[i].Arc);
            }

            first[column + 1] = place;
        }
    }

    public TableLayout Layout { get; }

    /// <summary>The waypoint of each column. Rows are in the same order.</summary>
    public int[] Waypoints { get; }

    /// <summary>The column of each waypoint.</summary>
    public int[] Columns { get; }

    /// <summary>
    /// The row of a goal, given by its column. It starts on a cache line, and lasts as long as the table.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Row(int goalColumn) => (byte*)rows[goalColumn];

    /// <summary>Has the system supply one of so many parts of the memory now, ahead of filling it.</summary>
    public void Touch(int part, int parts)
    {
        foreach (var chunk in chunks)
        {
            var length = (chunk.Count / parts) + 1;
            for (var i = part * length; i < Math.Min((part + 1) * length, chunk.Count); i += PageBytes)
            {
                chunk.AsSpan()[i] = 0;
            }
        }
    }

    /// <summary>Writes one pair's slot; all ones for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int startColumn, int goalColumn, int slot)
    {
        var row = Row(goalColumn);
        row[startColumn] = (byte)slot;
        for (var plane = 1; startColumn < hubColumns && plane < Layout.Planes; plane++)
        {
            row[Layout.Offset(startColumn, plane)] = (byte)(slot >> (8 * plane));
        }
    }

    /// <summary>Gives each waypoint's first arc towards a goal, or -1.</summary>
    [MethodImpl(Compile.Hot)]
    public void ReadFirstArcs(int goal, Span<int> arcs)
    {
        var row = Row(Columns[goal]);
        for (var column = 0; column < Waypoints.Length; column++)
        {
            var slot = Read(row, column);
            arcs[Waypoints[column]] = slot < first[column + 1] - first[column] ? hops[first[column] + slot].Arc : -1;
        }

        arcs[goal] = -1;
        GC.KeepAlive(this);
    }

    public IGoalTree TreeTo(int goal) => new GoalRow(this, Columns[goal]);

    /// <summary>Follows the best chain, if there is one, into the thread's buffer.</summary>
    [MethodImpl(Compile.Hot)]
    public bool TryWalk(int from, int to, out ReadOnlySpan<int> arcs)
    {
        var at = Columns[from];
        var goal = Columns[to];
        var row = Row(goal);
        var found = at == goal || Read(row, at) < first[at + 1] - first[at];
        var buffer = ArcBuffer.For(Columns.Length);
        var length = 0;
        while (found && at != goal)
        {
            var hop = hops[first[at] + Read(row, at)];
            buffer[length++] = hop.Arc;
            at = hop.Other;
        }

        GC.KeepAlive(this);
        arcs = buffer.AsSpan(0, length);
        return found;
    }

    private static nint Allocate(out ArraySegment<byte> chunk, int bytes)
    {
        chunk = HugePages.AllocateAligned<byte>(bytes + TableLayout.BlockSize, pinned: true);
        var start = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(chunk.AsSpan()));
        return (start + TableLayout.BlockSize - 1) & -TableLayout.BlockSize;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Read(byte* row, int column) => column < hubColumns ? ReadHub(row, column) : row[column];

    private uint ReadHub(byte* row, int column)
    {
        var slot = 0u;
        for (var plane = 0; plane < Layout.Planes; plane++)
        {
            slot |= (uint)row[Layout.Offset(column, plane)] << (8 * plane);
        }

        return slot;
    }

    private sealed class GoalRow(RouteTable table, int goalColumn) : IGoalTree
    {
        public Hop FirstHop(int waypoint)
        {
            var column = table.Columns[waypoint];
            var slot = table.Read(table.Row(goalColumn), column);
            if (column == goalColumn || slot >= table.first[column + 1] - table.first[column])
            {
                return Hop.None;
            }

            var hop = table.hops[table.first[column] + slot];
            return new Hop(table.Waypoints[hop.Other], hop.Arc);
        }

        public void Dispose()
        {
        }
    }
}
