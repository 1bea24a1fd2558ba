using System.Numerics;
using System.Runtime.Intrinsics;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Reference;
using RobotPlanner.Core.Solvers.Sparse;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers;

/// <summary>Chooses a solver and the processor's widest vectors, and builds a graph's table with them.</summary>
internal sealed class TableBuilder
{
    private readonly WeightedGraph graph;
    private readonly Workers workers;
    private readonly TableLayout layout;
    private readonly BuildCosts costs;
    private readonly long limit;

    // Whether auto would turn to Floyd-Warshall, and not to searches, if elimination does not pay.
    private readonly bool prefersMatrix;

    public TableBuilder(WeightedGraph graph, Solver asked, long limit, Workers workers)
    {
        this.graph = graph;
        this.limit = limit;
        this.workers = workers;
        layout = new TableLayout(graph);
        costs = new BuildCosts(graph, VectorBits / 64, Math.Clamp(layout.Blocks / 3, 1, workers.Threads));
        prefersMatrix = asked == Solver.Auto
            && BytesFor(Solver.FloydWarshall) <= limit
            && costs.FloydWarshall <= costs.RepeatedSearch;
        Solver = asked != Solver.Auto ? asked
            : prefersMatrix && costs.FloydWarshall <= costs.LeastElimination ? Solver.FloydWarshall
            : Solver.Sparse;
    }

    /// <summary>The bits in the vectors that 64-bit keys are worked on in; 64 for none.</summary>
    public static int VectorBits =>
        Vector512.IsHardwareAccelerated ? 512 : Vector.IsHardwareAccelerated ? 64 * Vector<long>.Count : 64;

    /// <summary>The solver to start with and, after the build, the one that did it.</summary>
    public Solver Solver { get; private set; }

    /// <summary>The table's size, and that of the solver's matrix.</summary>
    public long NeededBytes => BytesFor(Solver);

    /// <summary>Whether the sparse solver gave up elimination, and searched from every goal.</summary>
    public bool FellBack { get; private set; }

    public RouteTable Build(long chunkBytes = RouteTable.ChunkBytes)
    {
        var table = new RouteTable(graph, layout, chunkBytes);
        if (Solver == Solver.LabelCorrecting)
        {
            new LabelCorrecting(graph, workers).Fill(table);
        }
        else if (graph is not WeightedGraph<long> narrow)
        {
            FillWide(table);
        }
        else if (VectorBits == 512)
        {
            Fill<long, Lanes512>(narrow, table);
        }
        else if (VectorBits > 64)
        {
            Fill<long, PortableLanes>(narrow, table);
        }
        else
        {
            Fill<long, ScalarLane<long>>(narrow, table);
        }

        return table;
    }

    // This is a method of its own, so that the usual build never loads the 128-bit types.
    private void FillWide(RouteTable table)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            Fill<Int128, WideLanes>((WeightedGraph<Int128>)graph, table);
        }
        else
        {
            Fill<Int128, ScalarLane<Int128>>((WeightedGraph<Int128>)graph, table);
        }
    }

    private void Fill<T, TLanes>(WeightedGraph<T> weighted, RouteTable table)
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        if (Solver == Solver.Sparse)
        {
            var budget = costs.EliminationWorkIn(prefersMatrix ? costs.FloydWarshall : costs.RepeatedSearch);
            if (SparseSolver<T, TLanes>.TryFill(weighted, table, budget, limit - layout.Bytes, workers))
            {
                return;
            }
        }

        if (Solver == Solver.FloydWarshall || prefersMatrix)
        {
            Solver = Solver.FloydWarshall;
            FloydWarshall<T, TLanes>.Fill(weighted, table, workers);
        }
        else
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
