using System.Numerics;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers.Sparse;

/// <summary>
/// Fills a table by elimination and sweeps, unless the roadmap's separators are too large for that to pay.
/// </summary>
internal static class SparseSolver<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int WaypointsWorthThreads = 700;
    private const int TouchedParts = 16;

    // Scratch of up to this size is not held against the memory limit.
    private const long FreeScratchBytes = 32 << 20;

    /// <summary>Fills the table, or returns false having written nothing of use.</summary>
    /// <param name="graph">The weights.</param>
    /// <param name="table">What to fill.</param>
    /// <param name="budget">The most work, as <see cref="MinimumDegree.Order"/> counts it.</param>
    /// <param name="spareBytes">What the memory limit leaves beside the table.</param>
    /// <param name="workers">The threads.</param>
    public static bool TryFill(
        WeightedGraph<T> graph, RouteTable table, double budget, long spareBytes, Workers workers)
    {
        // Elimination has one thread, so the others meanwhile get the table's memory from the system.
        Hierarchy<T>? hierarchy = null;
        var isLarge = graph.Count >= WaypointsWorthThreads;
        workers.Run(1 + TouchedParts, isLarge, (_, item) =>
        {
            if (item == 0)
            {
                hierarchy = Eliminate(graph, table, budget, spareBytes, workers);
            }
            else
            {
                table.Touch(item - 1, TouchedParts);
            }
        });
        if (hierarchy is null)
        {
            return false;
        }

        var registers = Registers.For(hierarchy.Down.Uppers);
        var sweeps = new Sweep<T, TLanes>?[Math.Min(workers.Threads, table.Layout.Blocks)];
        try
        {
            workers.RunAndReport(table.Layout.Blocks, isLarge, (worker, block) =>
                (sweeps[worker] ??= new(graph, table, hierarchy, registers)).Fill(block));
        }
        finally
        {
            foreach (var sweep in sweeps)
            {
                sweep?.Dispose();
            }
        }

        return true;
    }

    private static Hierarchy<T>? Eliminate(
        WeightedGraph<T> graph, RouteTable table, double budget, long spareBytes, Workers workers)
    {
        if (EliminationTree.Of(Neighbours.Of(graph.Outgoing, graph.Incoming, table), budget, workers) is not { } tree)
        {
            return null;
        }

        var registers = Registers.For(tree.Uppers);
        return Elimination<T, TLanes>.WorkingBytes(tree, registers) <= Math.Max(spareBytes, FreeScratchBytes)
            ? Elimination<T, TLanes>.Run(graph, table, tree, registers, workers)
            : null;
    }
}
