using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>Fills a table by one search from each goal: for roadmaps that elimination would make dense.</summary>
internal static class RepeatedSearch
{
    public static void Fill(WeightedGraph graph, RouteTable table, Workers workers)
    {
        // Shifted by one, so that no arc has no slot.
        var slots = new int[graph.Hops.Length + 1];
        slots[0] = -1;
        for (var from = 0; from < graph.Count; from++)
        {
            for (var place = graph.First[from]; place < graph.First[from + 1]; place++)
            {
                slots[graph.Hops[place].Arc + 1] = place - graph.First[from];
            }
        }

        workers.RunAndReport(graph.Count, worthThreads: true, (_, goal) => FillRow(graph, table, slots, goal));
    }

    [MethodImpl(Compile.Hot)]
    private static void FillRow(WeightedGraph graph, RouteTable table, int[] slots, int goalColumn)
    {
        var arcs = ArcBuffer.For(graph.Count).AsSpan(0, graph.Count);
        using var search = Search.Start(graph, new SearchRequest(table.Waypoints[goalColumn], Backward: true));
        search.ReadFirstArcs(arcs);
        for (var column = 0; column < arcs.Length; column++)
        {
            table.Write(column, goalColumn, slots[arcs[table.Waypoints[column]] + 1]);
        }
    }
}
