using System.Numerics;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>Fills a table by sweeps over a contraction hierarchy (PHAST, after Delling and others).</summary>
internal static class SparseSolver<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int WaypointsWorthThreads = 700;
    private const int TouchedParts = 16;

    /// <summary>Fills the table, and returns the hierarchy that it customized for that.</summary>
    public static Hierarchy Fill(WeightedGraph<T> graph, Topology topology, RouteTable table, Workers workers)
    {
        // Customizing has one thread, so the others meanwhile get the table's memory from the system.
        Hierarchy<T> hierarchy = null!;
        using var plan = new SweepPlan<T>(topology);
        var isLarge = graph.Count >= WaypointsWorthThreads;
        workers.Run(1 + TouchedParts, isLarge, (_, item) =>
        {
            if (item == 0)
            {
                hierarchy = new(graph, topology, workers);
                plan.Lay(hierarchy.Metric, graph.SlotBits, workers);
            }
            else
            {
                table.Touch(item - 1, TouchedParts);
            }
        });

        var sweeps = new Sweep<T, TLanes>?[Math.Min(workers.Threads, table.Layout.Blocks)];
        try
        {
            workers.RunAndReport(table.Layout.Blocks, isLarge, (worker, block) =>
                (sweeps[worker] ??= new(graph, table, plan)).Fill(block));
        }
        finally
        {
            foreach (var sweep in sweeps)
            {
                sweep?.Dispose();
            }
        }

        return hierarchy;
    }
}
