using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Searching;
using RobotPlanner.Core.Solvers.Sparse;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Finds the best chain between any two waypoints of a roadmap, by one objective. Immutable and thread-safe.
/// </summary>
/// <remarks>
/// Every solver and mode gives the same chain, on any processor and with any number of threads. Closed arcs and
/// self-loops are never driven.
/// </remarks>
public sealed class Router
{
    private readonly Criterion criterion;
    private readonly Lazy<WeightedGraph> graph;
    private readonly RouteTable? table;

    private Router(Roadmap roadmap, Criterion criterion)
    {
        Roadmap = roadmap;
        this.criterion = criterion;
        graph = new(() => Weighing.Weigh(roadmap, criterion, new Workers()));
        Reason = "no tables were asked for";
    }

    private Router(WeightedGraph graph, RouteTable? table, string reason)
    {
        Roadmap = graph.Roadmap;
        criterion = graph.Criterion;
        this.graph = new(graph);
        this.table = table;
        Reason = reason;
    }

    /// <summary>The roadmap whose indices it takes and gives.</summary>
    public Roadmap Roadmap { get; }

    /// <summary>What its chains minimise.</summary>
    public Objective Objective => criterion.Objective;

    /// <summary>Whether it reads tables or searches.</summary>
    public RouterMode Mode => table is null ? RouterMode.OnDemand : RouterMode.Tables;

    /// <summary>Why it is in that mode, as a phrase for people. The wording may change.</summary>
    public string Reason { get; }

    /// <summary>What built the tables: never <see cref="Solver.Auto"/>, and null on demand.</summary>
    public Solver? Solver { get; private init; }

    /// <summary>The size of the tables; 0 on demand.</summary>
    public long TableBytes => table?.Layout.Bytes ?? 0;

    /// <summary>What it takes of the memory limit.</summary>
    internal long Bytes => TableBytes;

    internal WeightedGraph Graph => graph.Value;

    internal Landmarks? Landmarks { get; private init; }

    /// <summary>
    /// Builds all-pairs tables, or prepares to search on demand where they would pass the memory limit.
    /// </summary>
    /// <exception cref="OperationCanceledException">The build was cancelled.</exception>
    public static Router Create(
        Roadmap roadmap,
        Objective objective = Objective.Expected,
        RouterOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(roadmap);
        return new Router(roadmap, new Criterion(objective)).WithTables(options ?? new(), null, cancellation);
    }

    /// <summary>Builds tables by the same costs, as <see cref="Create"/> does.</summary>
    /// <param name="options">How to build them.</param>
    /// <param name="sibling">A router on the same roadmap, which shares what does not depend on costs; or null.</param>
    /// <param name="cancellation">Abandons the build.</param>
    internal Router WithTables(RouterOptions options, Router? sibling, CancellationToken cancellation)
    {
        var workers = new Workers(options.Threads, options.Progress, cancellation);
        var graph = Weighing.Weigh(Roadmap, criterion, workers);
        var room = Math.Min(options.TableMemoryLimit, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        var builder = new TableBuilder(graph, options.Solver, room, workers);
        var table = builder.NeededBytes <= room ? builder.Build() : null;
        var landmarks = table is null && graph is WeightedGraph<long> narrow && Landmarks.BytesFor(graph.Count) <= room
            ? new Landmarks(narrow, workers)
            : null;
        workers.Report(1);

        var reason = $"the {builder.Solver.Name()} solver needs {ByteSize.Format(builder.NeededBytes)} for tables, "
            + (table is null ? "over " : "within ")
            + (room < options.TableMemoryLimit ? "the available " : "the limit of ")
            + ByteSize.Format(room)
            + (builder.FellBack ? "; it searched from every goal, as no few waypoints divide this roadmap" : "");
        return new(graph, table, reason)
        {
            Solver = table is null ? null : builder.Solver,
            Landmarks = landmarks,
        };
    }

    /// <summary>
    /// Makes a router that searches for each chain. This takes no time; its first search reads every arc once.
    /// </summary>
    public static Router OnDemand(Roadmap roadmap, Objective objective = Objective.Expected)
    {
        ArgumentNullException.ThrowIfNull(roadmap);
        return new(roadmap, new Criterion(objective));
    }

    /// <summary>Makes an on-demand router by the same costs for a roadmap with other closures or prices.</summary>
    internal Router WithRoadmap(Roadmap roadmap) => new(roadmap, criterion);

    /// <summary>Makes an on-demand router that minimises another cost on the same roadmap.</summary>
    internal Router WithCost(ArcCost cost) => new(Roadmap, criterion with { OtherCost = cost });

    /// <summary>The cost that it gives an arc. An arc that has no time takes none.</summary>
    internal double CostOf(int arc) => Graph.Costs[arc];

    /// <summary>The costs of a chain's arcs, added in driving order.</summary>
    internal double CostOf(Chain chain)
    {
        var costs = Graph.Costs;
        var sum = 0.0;
        foreach (var arc in chain.Arcs)
        {
            sum += costs[arc];
        }

        return sum;
    }

    /// <summary>The fuzzy number that it ranks a chain by: its energy or, by that objective, its time.</summary>
    internal FuzzyEnergy AmountOf(Chain chain) => Objective == Objective.Time
        ? chain.Arcs.Aggregate(FuzzyEnergy.Zero, (sum, arc) => sum + criterion.AmountOf(Roadmap, arc))
        : chain.Energy;

    /// <summary>The least costs to a goal, with nothing excluded.</summary>
    internal GoalCosts CostsTo(int goal) =>
        new(Graph, goal, table?.TreeTo(goal) ?? Search.Start(Graph, new SearchRequest(goal, Backward: true)));

    /// <summary>The best chain between two waypoints, by index; null where there is none.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An index names no waypoint.</exception>
    public Chain? FindChain(int from, int to) => FindChain(from, to, null);

    /// <summary>
    /// The energy of the best chain between two waypoints, if there is one, without making the chain.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">An index names no waypoint.</exception>
    public bool TryGetEnergy(int from, int to, out FuzzyEnergy energy)
    {
        var found = TryFind(from, to, null, out var arcs);
        energy = Chain.Sum(Roadmap, arcs);
        return found;
    }

    /// <summary>
    /// The waypoint before the goal on the best chain; null where there is no chain, or it has no arc.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">An index names no waypoint.</exception>
    public int? FindPredecessor(int from, int to) =>
        TryFind(from, to, null, out var arcs) && !arcs.IsEmpty ? Roadmap.Arcs[arcs[^1]].From : null;

    /// <summary>The best chain that keeps off the exclusions; null where there is none.</summary>
    internal Chain? FindChain(int from, int to, Exclusions? exclusions) =>
        TryFind(from, to, exclusions, out var arcs) ? Chain.Along(Roadmap, arcs) : null;

    /// <summary>The best chains from one waypoint to others.</summary>
    internal CostField From(int start, Exclusions? exclusions = null) => new(this, start, backward: false, exclusions);

    /// <summary>The best chains from other waypoints to one.</summary>
    internal CostField To(int goal, Exclusions? exclusions = null) => new(this, goal, backward: true, exclusions);

    /// <summary>Searches from a waypoint, or backward to it, in either mode.</summary>
    internal NearestFirst Sweep(int origin, bool backward, Exclusions? exclusions = null)
    {
        CheckIndex(origin, nameof(origin));
        return new(Graph, origin, backward, exclusions);
    }

    /// <summary>Gives each waypoint's first arc on its best chain to a goal, or -1.</summary>
    internal void ReadFirstArcs(int goal, Span<int> arcs)
    {
        if (table is not null)
        {
            table.ReadFirstArcs(goal, arcs);
            return;
        }

        using var search = Search.Start(Graph, new SearchRequest(goal, Backward: true));
        search.ReadFirstArcs(arcs);
    }

    /// <summary>
    /// Whether there is a chain; null where only a search can tell. The arcs last until the thread's next call.
    /// </summary>
    internal bool? TryReadTable(int from, int to, Exclusions? exclusions, out ReadOnlySpan<int> arcs)
    {
        CheckIndex(from, nameof(from));
        CheckIndex(to, nameof(to));
        arcs = default;
        if (exclusions is not null && (exclusions.HasWaypoint(from) || exclusions.HasWaypoint(to)))
        {
            return false;
        }

        return table is null ? null
            : !table.TryWalk(from, to, out arcs) ? false
            : exclusions?.Blocks(Roadmap, arcs) == true ? null
            : true;
    }

    private bool TryFind(int from, int to, Exclusions? exclusions, out ReadOnlySpan<int> arcs)
    {
        if (TryReadTable(from, to, exclusions, out arcs) is { } known)
        {
            return known;
        }

        using var search = Search.Start(
            Graph, new SearchRequest(to, Backward: true, exclusions?.Blocker) { Landmarks = Landmarks, Target = from });
        return search.TryReach(from, out arcs);
    }

    private void CheckIndex(int waypoint, string name)
    {
        if ((uint)waypoint >= (uint)Roadmap.Waypoints.Length)
        {
            throw new ArgumentOutOfRangeException(name, waypoint, "Expected the index of a waypoint.");
        }
    }
}
