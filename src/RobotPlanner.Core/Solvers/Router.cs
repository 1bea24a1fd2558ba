using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Searching;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Finds the best chain between any two waypoints of a roadmap, by one objective. Immutable and thread-safe.
/// </summary>
/// <remarks>
/// Every solver and mode gives the same chain, on any processor and with any number of threads. Closed arcs and
/// self-loops are never driven. It answers from its table if it has one, else from its hierarchy, else by plain search.
/// </remarks>
public sealed class Router
{
    private const string NotAsked = "no tables were asked for";

    private readonly Criterion criterion;
    private readonly Lazy<WeightedGraph> graph;
    private readonly Prepared prepared;

    private Router(Roadmap roadmap, Criterion criterion)
    {
        Roadmap = roadmap;
        this.criterion = criterion;
        graph = new(() => Weighing.Weigh(roadmap, criterion, new Workers()));
        prepared = new Prepared(NotAsked);
    }

    private Router(WeightedGraph graph, Prepared prepared)
    {
        Roadmap = graph.Roadmap;
        criterion = graph.Criterion;
        this.graph = new(graph);
        this.prepared = prepared;
    }

    /// <summary>The roadmap whose indices it takes and gives.</summary>
    public Roadmap Roadmap { get; }

    /// <summary>What its chains minimise.</summary>
    public Objective Objective => criterion.Objective;

    /// <summary>Whether it reads tables or searches.</summary>
    public RouterMode Mode => Table is null ? RouterMode.OnDemand : RouterMode.Tables;

    /// <summary>Why it is in that mode, as a phrase for people. The wording may change.</summary>
    public string Reason => prepared.Reason;

    /// <summary>What built the tables: never <see cref="Solver.Auto"/>, and null on demand.</summary>
    public Solver? Solver => prepared.Solver;

    /// <summary>The size of the tables; 0 on demand.</summary>
    public long TableBytes => Table?.Layout.Bytes ?? 0;

    /// <summary>What it takes of the memory limit.</summary>
    internal long Bytes => prepared.Bytes;

    internal WeightedGraph Graph => graph.Value;

    internal Topology? Topology => prepared.Topology;

    internal Hierarchy? Hierarchy => prepared.Hierarchy;

    private RouteTable? Table => prepared.Table;

    /// <summary>
    /// Builds all-pairs tables, or prepares to search on demand where they would pass the memory limit.
    /// </summary>
    /// <exception cref="OperationCanceledException">The build was cancelled.</exception>
    public static Router Create(
        Roadmap roadmap,
        Objective objective = Objective.Expected,
        RouterOptions? options = null,
        CancellationToken cancellation = default) =>
        OnDemand(roadmap, objective).WithTables(options ?? new RouterOptions(), sibling: null, cancellation);

    /// <summary>
    /// Makes a router that searches for each chain. This takes no time; its first search reads every arc once.
    /// </summary>
    public static Router OnDemand(Roadmap roadmap, Objective objective = Objective.Expected)
    {
        ArgumentNullException.ThrowIfNull(roadmap);
        return new(roadmap, new Criterion(objective));
    }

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

    /// <summary>Builds tables by the same costs, as <see cref="Create"/> does.</summary>
    /// <param name="options">How to build them.</param>
    /// <param name="sibling">A router on the same roadmap, whose topology is shared; or null.</param>
    /// <param name="cancellation">Abandons the build.</param>
    internal Router WithTables(RouterOptions options, Router? sibling, CancellationToken cancellation)
    {
        var workers = new Workers(options.Threads, options.Progress, cancellation);
        var weighted = graph.IsValueCreated ? Graph : Weighing.Weigh(Roadmap, criterion, workers);
        return new(weighted, new Preparation(weighted, options, workers).Run(Topology, sibling?.Topology));
    }

    /// <summary>
    /// Makes an on-demand router by the same costs for another roadmap. Where only closures and prices differ, it takes
    /// over the hierarchy, and customizes what they touch.
    /// </summary>
    internal Router WithRoadmap(Roadmap roadmap)
    {
        if (Topology is null)
        {
            return new(roadmap, criterion);
        }

        var next = Weighing.Weigh(roadmap, criterion, new Workers(threads: 1));
        return Topology.Fits(next)
            ? new(next, new Prepared(NotAsked) { Topology = Topology, Hierarchy = Hierarchy?.Updated(next) })
            : new(next, new Prepared(NotAsked));
    }

    /// <summary>
    /// Makes an on-demand router that minimises another cost on the same roadmap. It customizes this one's topology, if
    /// that is small enough not to count towards the memory limit.
    /// </summary>
    internal Router WithCost(ArcCost cost)
    {
        var workers = new Workers(threads: 1);
        var other = Weighing.Weigh(Roadmap, criterion with { OtherCost = cost }, workers);
        var hierarchy = Topology is not null && Hierarchy.BytesFor(other, Topology) <= Preparation.UncountedBytes
            ? Hierarchy.Customize(other, Topology, workers)
            : null;
        return new(other, new Prepared(NotAsked) { Topology = Topology, Hierarchy = hierarchy });
    }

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

    /// <summary>The fuzzy number that it ranks a chain by: its energy, its time or its other cost.</summary>
    internal FuzzyEnergy AmountOf(Chain chain) => Objective == Objective.Time || criterion.OtherCost is not null
        ? chain.Arcs.Aggregate(FuzzyEnergy.Zero, (sum, arc) => sum + criterion.AmountOf(Roadmap, arc))
        : chain.Energy;

    /// <summary>The best chain that keeps off the exclusions; null where there is none.</summary>
    internal Chain? FindChain(int from, int to, Exclusions? exclusions) =>
        TryFind(from, to, exclusions, out var arcs) ? Chain.Along(Roadmap, arcs) : null;

    /// <summary>The best chains from one waypoint to others.</summary>
    internal CostField From(int start, Exclusions? exclusions = null) => new(this, start, backward: false, exclusions);

    /// <summary>The best chains from other waypoints to one.</summary>
    internal CostField To(int goal, Exclusions? exclusions = null) => new(this, goal, backward: true, exclusions);

    /// <summary>The least costs to a goal, with nothing excluded.</summary>
    internal GoalCosts CostsTo(int goal) => new(Graph, goal, TreeTo(goal));

    /// <summary>Searches from a waypoint, or backward to it, in either mode.</summary>
    internal NearestFirst Sweep(int origin, bool backward, Exclusions? exclusions = null)
    {
        CheckIndex(origin, nameof(origin));
        return new(Graph, origin, backward, exclusions);
    }

    /// <summary>Gives each waypoint's first arc on its best chain to a goal, or -1.</summary>
    internal void ReadFirstArcs(int goal, Span<int> arcs)
    {
        if (Table is not null)
        {
            Table.ReadFirstArcs(goal, arcs);
            return;
        }

        using var tree = TreeTo(goal);
        for (var at = 0; at < arcs.Length; at++)
        {
            arcs[at] = tree.FirstHop(at).Arc;
        }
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

        return Table is null ? null
            : !Table.TryWalk(from, to, out arcs) ? false
            : exclusions?.Blocks(Roadmap, arcs) == true ? null
            : true;
    }

    /// <summary>Searches for a chain that <see cref="TryReadTable"/> could not give.</summary>
    internal bool TrySearch(int from, int to, Exclusions? exclusions, out ReadOnlySpan<int> arcs)
    {
        if (Hierarchy is null)
        {
            using var search = Search.Start(Graph, new SearchRequest(to, Backward: true, exclusions?.Blocker));
            return search.TryReach(from, out arcs);
        }

        if (Table is null)
        {
            var found = Hierarchy.TryFind(from, to, out arcs);
            if (exclusions?.Blocks(Roadmap, arcs) != true)
            {
                return found;
            }
        }

        return Hierarchy.TryFindAround(from, to, exclusions!.Blocker!, out arcs);
    }

    private bool TryFind(int from, int to, Exclusions? exclusions, out ReadOnlySpan<int> arcs) =>
        TryReadTable(from, to, exclusions, out arcs) ?? TrySearch(from, to, exclusions, out arcs);

    private IGoalTree TreeTo(int goal) =>
        Table?.TreeTo(goal) ?? Hierarchy?.TreeTo(goal) ?? Search.Start(Graph, new SearchRequest(goal, Backward: true));

    private void CheckIndex(int waypoint, string name)
    {
        if ((uint)waypoint >= (uint)Roadmap.Waypoints.Length)
        {
            throw new ArgumentOutOfRangeException(name, waypoint, "Expected the index of a waypoint.");
        }
    }
}
