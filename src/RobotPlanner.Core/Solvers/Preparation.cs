using System.Numerics;
using System.Runtime.Intrinsics;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Reference;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Prepares a router within the memory limit: a table, by the best solver and the processor's widest vectors, or else a
/// hierarchy alone.
/// </summary>
internal sealed class Preparation
{
    /// <summary>A hierarchy of up to this size is not held against the memory limit where there is a table.</summary>
    public const long UncountedBytes = 32 << 20;

    // Without a table, a hierarchy is worth as much time as this many searches of the whole roadmap take.
    private const int SearchesWorthHierarchy = 300;

    private readonly WeightedGraph graph;
    private readonly Workers workers;
    private readonly TableLayout layout;
    private readonly BuildCosts costs;
    private readonly long room;
    private readonly string roomName;
    private readonly Solver solver;

    // Whether auto would turn to Floyd-Warshall, and not to searches, if a hierarchy is not worth its time.
    private readonly bool prefersMatrix;

    public Preparation(WeightedGraph graph, RouterOptions options, Workers workers)
    {
        this.graph = graph;
        this.workers = workers;
        room = Math.Min(options.TableMemoryLimit, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        roomName = room < options.TableMemoryLimit ? "the available" : "the limit of";
        layout = new TableLayout(graph);
        costs = new BuildCosts(graph, VectorBits / 64, Math.Clamp(layout.Blocks / 3, 1, workers.Threads));
        prefersMatrix = options.Solver == Solver.Auto
            && BytesFor(Solver.FloydWarshall) <= room
            && costs.FloydWarshall <= costs.RepeatedSearch;
        solver = options.Solver != Solver.Auto ? options.Solver
            : prefersMatrix && costs.FloydWarshall <= costs.LeastHierarchy ? Solver.FloydWarshall
            : Solver.Sparse;
    }

    /// <summary>The bits in the vectors that 64-bit keys are worked on in; 64 for none.</summary>
    public static int VectorBits =>
        Vector512.IsHardwareAccelerated ? 512 : Vector.IsHardwareAccelerated ? 64 * Vector<long>.Count : 64;

    /// <summary>The most bytes in one of the table's arrays.</summary>
    public long ChunkBytes { get; init; } = RouteTable.ChunkBytes;

    /// <summary>Prepares the router.</summary>
    /// <param name="earlier">A topology that fits the graph, or null.</param>
    /// <param name="shared">One that fits and has been counted towards the limit already, or null.</param>
    public Prepared Run(Topology? earlier, Topology? shared)
    {
        var prepared = BytesFor(solver) <= room ? BuildTable(shared ?? earlier) : BuildHierarchy(earlier, shared);
        workers.Report(1);
        return prepared;
    }

    private Prepared BuildHierarchy(Topology? earlier, Topology? shared)
    {
        // No metric is smaller than the graph's own weights, so with less room than that the ordering is spared.
        var topology = shared ?? earlier ?? (room > sizeof(long) * (long)graph.Hops.Length
            ? Topology.Of(graph, costs.WorkIn(SearchesWorthHierarchy * costs.Search), workers)
            : null);
        var topologyBytes = shared is null ? topology?.Bytes ?? 0 : 0;
        if (topology is null || topologyBytes + Hierarchy.BytesFor(graph, topology) > room)
        {
            return new Prepared(Explain(solver));
        }

        workers.Report(0.3);
        var hierarchy = Hierarchy.Customize(graph, topology, workers);
        workers.Report(0.6);
        hierarchy = hierarchy.Indexed(room - topologyBytes, workers);
        return new Prepared(Explain(solver) + "; it answers from a contraction hierarchy")
        {
            Topology = topology,
            Hierarchy = hierarchy,
            Bytes = topologyBytes + hierarchy.Bytes,
        };
    }

    private Prepared BuildTable(Topology? known)
    {
        var topology = solver == Solver.Sparse ? ChooseTopology(known) : null;
        var used = solver == Solver.Sparse && topology is null && prefersMatrix ? Solver.FloydWarshall : solver;
        var table = new RouteTable(graph, layout, ChunkBytes);
        var reason = Explain(used);
        Hierarchy? hierarchy = null;
        if (used == Solver.LabelCorrecting)
        {
            new LabelCorrecting(graph, workers).Fill(table);
        }
        else if (used == Solver.Sparse && topology is null)
        {
            RepeatedSearch.Fill(graph, table, workers);
            reason += "; it searched from every goal, as no few waypoints divide this roadmap";
        }
        else
        {
            hierarchy = FillWithVectors(table, topology);
        }

        return new Prepared(reason)
        {
            Table = table,
            Solver = used,
            Topology = topology,
            Hierarchy = hierarchy,
            Bytes = layout.Bytes + (hierarchy?.Bytes > UncountedBytes ? hierarchy.Bytes : 0),
        };
    }

    /// <summary>
    /// A topology for the sparse solver; null where it would be too large, or slower than another way.
    /// </summary>
    private Topology? ChooseTopology(Topology? known)
    {
        var budget = costs.WorkIn(prefersMatrix ? costs.FloydWarshall : costs.RepeatedSearch);
        var topology = known ?? Topology.Of(graph, budget, workers);

        // Beside the metric, the sweeps need its pruned shortcuts, which can take half as much again.
        return topology?.Work <= budget
            && 2.5 * Hierarchy.BytesFor(graph, topology) <= Math.Max(room - layout.Bytes, UncountedBytes)
            ? topology
            : null;
    }

    private Hierarchy? FillWithVectors(RouteTable table, Topology? topology) =>
        graph is not WeightedGraph<long> narrow ? FillWide(table, topology)
        : VectorBits == 512 ? Fill<long, Lanes512>(narrow, table, topology)
        : VectorBits > 64 ? Fill<long, PortableLanes>(narrow, table, topology)
        : Fill<long, ScalarLane<long>>(narrow, table, topology);

    // This is a method of its own, so that the usual build never loads the 128-bit types.
    private Hierarchy? FillWide(RouteTable table, Topology? topology) => Vector256.IsHardwareAccelerated
        ? Fill<Int128, WideLanes>((WeightedGraph<Int128>)graph, table, topology)
        : Fill<Int128, ScalarLane<Int128>>((WeightedGraph<Int128>)graph, table, topology);

    /// <summary>Runs the sparse solver if there is a topology, and else Floyd-Warshall.</summary>
    private Hierarchy? Fill<T, TLanes>(WeightedGraph<T> weighted, RouteTable table, Topology? topology)
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        if (topology is not null)
        {
            return SparseSolver<T, TLanes>.Fill(weighted, topology, table, workers);
        }

        FloydWarshall<T, TLanes>.Fill(weighted, table, workers);
        return null;
    }

    private string Explain(Solver used) =>
        $"the {used.Name()} solver needs {ByteSize.Format(BytesFor(used))} for tables, "
        + $"{(BytesFor(used) <= room ? "within" : "over")} {roomName} {ByteSize.Format(room)}";

    /// <summary>The table's size, and that of a solver's matrix.</summary>
    private long BytesFor(Solver used)
    {
        var side = (long)layout.Blocks * TableLayout.BlockSize;
        return layout.Bytes + used switch
        {
            Solver.LabelCorrecting => LabelCorrecting.WorkingBytes(graph.Count),
            Solver.FloydWarshall => side * side * (graph.Scale.IsWide ? 16 : 8),
            _ => 0,
        };
    }
}
