using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>The shape of a table: a row for each goal, with a byte in it for each start.</summary>
/// <remarks>
/// The starts that share a cache line are neighbours on the roadmap, so a walk stays on each line for several arcs.
/// Hubs, which have too many slots for a byte, come first, and their higher bytes follow at the end of the row.
/// </remarks>
internal sealed class TableLayout
{
    /// <summary>The starts in a block, which is one cache line of a row.</summary>
    public const int BlockSize = 64;

    private readonly WeightedGraph graph;

    public TableLayout(WeightedGraph graph)
    {
        this.graph = graph;
        Blocks = BlocksFor(graph.Count);
        Planes = (graph.SlotBits + 7) / 8;
        HubBlocks = Planes == 1 ? 0 : BlocksFor(CountHubs());
        RowBytes = BlockSize * (Blocks + (HubBlocks * (Planes - 1)));
    }

    public int Blocks { get; }

    /// <summary>The first blocks, whose slots have <see cref="Planes"/> bytes each.</summary>
    public int HubBlocks { get; }

    public int Planes { get; }

    public int RowBytes { get; }

    public long Bytes => (long)RowBytes * graph.Count;

    /// <summary>The bytes of each slot in a block.</summary>
    public int PlanesOf(int block) => block < HubBlocks ? Planes : 1;

    /// <summary>Where in a row a column's slot has its byte of this significance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offset(int column, int plane) =>
        plane == 0 ? column : column + (BlockSize * (Blocks + (HubBlocks * (plane - 1))));

    /// <summary>
    /// The waypoints in the order of their columns. Each block grows outwards from the edge of the last ones.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public int[] OrderColumns()
    {
        var count = graph.Count;
        var first = graph.First;
        var hops = graph.Hops;
        var order = new int[count];
        var isPlaced = new bool[count];
        var placed = 0;
        for (var at = 0; HubBlocks > 0 && at < count; at++)
        {
            if (IsHub(at))
            {
                order[placed++] = at;
                isPlaced[at] = true;
            }
        }

        // A seed is looked for beside the earliest placed waypoint that may still have one, and else anywhere.
        var spreading = placed;
        var edge = placed;
        var edgeArc = 0;
        var anywhere = 0;
        while (placed < count)
        {
            if (spreading < placed)
            {
                var at = order[spreading++];
                for (var i = first[at]; i < first[at + 1] && placed % BlockSize != 0; i++)
                {
                    if (!isPlaced[hops[i].Other])
                    {
                        order[placed++] = hops[i].Other;
                        isPlaced[hops[i].Other] = true;
                    }
                }

                spreading = placed % BlockSize == 0 ? placed : spreading;
                continue;
            }

            if (edge < placed && first[order[edge]] + edgeArc == first[order[edge] + 1])
            {
                edge++;
                edgeArc = 0;
                continue;
            }

            var seed = edge < placed ? hops[first[order[edge]] + edgeArc++].Other : anywhere++;
            if (!isPlaced[seed])
            {
                order[placed++] = seed;
                isPlaced[seed] = true;
            }
        }

        return order;
    }

    private static int BlocksFor(int columns) => (columns + BlockSize - 1) / BlockSize;

    private int CountHubs()
    {
        var count = 0;
        for (var at = 0; at < graph.Count; at++)
        {
            count += IsHub(at) ? 1 : 0;
        }

        return count;
    }

    private bool IsHub(int waypoint) => graph.First[waypoint + 1] - graph.First[waypoint] > byte.MaxValue;
}
