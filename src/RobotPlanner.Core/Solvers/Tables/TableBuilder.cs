using System.Numerics;
using System.Runtime.Intrinsics;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Sparse;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>Chooses a solver and the processor's widest vectors, and builds a graph's table with them.</summary>
internal sealed class TableBuilder
{
    // Floyd-Warshall wins up to this many waypoints, and where at least this share of all pairs have an arc.
    private const int SmallRoadmap = 128;
    private const double DenseShare = 0.02;

    private readonly WeightedGraph graph;
    private readonly TableLayout layout;
    private readonly long limit;

    public TableBuilder(WeightedGraph graph, Solver asked, long limit)
    {
        this.graph = graph;
        this.limit = limit;
        layout = new TableLayout(graph);
        var suitsMatrix = graph.Count <= SmallRoadmap || graph.Hops.Length >= DenseShare * graph.Count * graph.Count;
        Solver = asked != Solver.Auto ? asked
            : suitsMatrix && BytesFor(Solver.FloydWarshall) <= limit ? Solver.FloydWarshall
            : Solver.Sparse;
    }

    /// <summary>The bits in the vectors that 64-bit keys are worked on in; 64 for none.</summary>
    public static int VectorBits =>
        Vector512.IsHardwareAccelerated ? 512 : Vector.IsHardwareAccelerated ? 64 * Vector<long>.Count : 64;

    public Solver Solver { get; }

    /// <summary>The table's size, and that of the solver's matrix.</summary>
    public long NeededBytes => BytesFor(Solver);

    /// <summary>Whether the sparse solver gave up elimination, and searched from every goal.</summary>
    public bool FellBack { get; private set; }

    public RouteTable Build(Workers workers, long chunkBytes = RouteTable.ChunkBytes)
    {
        var table = new RouteTable(graph, layout, chunkBytes);
        if (Solver == Solver.LabelCorrecting)
        {
            new LabelCorrecting(graph, workers).Fill(table);
        }
        else if (graph is not WeightedGraph<long> narrow)
        {
            FillWide(table, workers);
        }
        else if (VectorBits == 512)
        {
            Fill<long, Lanes512>(narrow, table, workers);
        }
        else if (VectorBits > 64)
        {
            Fill<long, PortableLanes>(narrow, table, workers);
        }
        else
        {
            Fill<long, ScalarLane<long>>(narrow, table, workers);
        }

        return table;
    }

    // A method of its own, so that the usual build never loads the 128-bit types.
    private void FillWide(RouteTable table, Workers workers)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            Fill<Int128, WideLanes>((WeightedGraph<Int128>)graph, table, workers);
        }
        else
        {
            Fill<Int128, ScalarLane<Int128>>((WeightedGraph<Int128>)graph, table, workers);
        }
    }

    private void Fill<T, TLanes>(WeightedGraph<T> weighted, RouteTable table, Workers workers)
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        if (Solver == Solver.FloydWarshall)
        {
            FloydWarshall<T, TLanes>.Fill(weighted, table, workers);
        }
        else if (!SparseSolver<T, TLanes>.TryFill(weighted, table, limit - layout.Bytes, workers))
        {
            FellBack = true;
            RepeatedSearch.Fill(graph, table, workers);
        }
    }

    private long BytesFor(Solver solver)
    {
        var side = (long)layout.Blocks * TableLayout.BlockSize;
        return layout.Bytes + solver switch
        {
            Solver.LabelCorrecting => LabelCorrecting.WorkingBytes(graph.Count),
            Solver.FloydWarshall => side * side * (graph.Scale.IsWide ? 16 : 8),
            _ => 0,
        };
    }
}
