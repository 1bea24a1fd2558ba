using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers.Sparse;

/// <summary>A list of nodes for each node, side by side.</summary>
/// <param name="First">Where each list begins, and last where all end.</param>
/// <param name="Nodes">The lists.</param>
internal sealed record Neighbours(int[] First, int[] Nodes)
{
    public int Count => First.Length - 1;

    public ReadOnlySpan<int> this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Nodes, First[node], First[node + 1] - First[node]);
    }

    /// <summary>
    /// Who is joined to whom in either direction, once each. The nodes are the table's columns, whose order follows
    /// the roadmap's shape and not its file.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static Neighbours Of<T>(ArcLists<T> outgoing, ArcLists<T> incoming, RouteTable table)
        where T : unmanaged
    {
        var count = table.Columns.Length;
        var (first, nodes, listedBy) = (new int[count + 1], new int[2 * incoming.Hops.Length], new int[count]);
        var length = 0;
        for (var node = 0; node < count; node++)
        {
            var waypoint = table.Waypoints[node];
            listedBy[node] = node + 1;
            for (var side = 0; side < 2; side++)
            {
                var lists = side == 0 ? outgoing : incoming;
                for (var i = lists.First[waypoint]; i < lists.First[waypoint + 1]; i++)
                {
                    var other = table.Columns[lists.Hops[i].Other];
                    if (listedBy[other] != node + 1)
                    {
                        listedBy[other] = node + 1;
                        nodes[length++] = other;
                    }
                }
            }

            first[node + 1] = length;
        }

        return new(first, nodes);
    }
}
