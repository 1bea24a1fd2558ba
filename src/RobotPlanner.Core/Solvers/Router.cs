using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Searching;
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
    private readonly Lazy<WeightedGraph> graph;
    private readonly RouteTable? table;

    private Router(Roadmap roadmap, Objective objective, Lazy<WeightedGraph> graph, RouteTable? table, string reason)
    {
        (Roadmap, Objective, Reason) = (roadmap, objective, reason);
        (this.graph, this.table) = (graph, table);
    }

    /// <summary>The roadmap whose indices it takes and gives.</summary>
    public Roadmap Roadmap { get; }

    /// <summary>What its chains minimise.</summary>
    public Objective Objective { get; }

    /// <summary>Whether it reads tables or searches.</summary>
    public RouterMode Mode => table is null ? RouterMode.OnDemand : RouterMode.Tables;

    /// <summary>Why it is in that mode, as a phrase for people. The wording may change.</summary>
    public string Reason { get; }

    /// <summary>What built the tables: never <see cref="Solver.Auto"/>, and null on demand.</summary>
    public Solver? Solver { get; private init; }

    /// <summary>The size of the tables; 0 on demand.</summary>
    public long TableBytes => table?.Layout.Bytes ?? 0;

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
        options ??= new RouterOptions();
        var workers = new Workers(options.Threads, options.Progress, cancellation);
        var graph = WeightedGraph.Of(roadmap, objective, workers);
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
        return new(roadmap, objective, new(graph), table, reason)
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
        var graph = new Lazy<WeightedGraph>(() => WeightedGraph.Of(roadmap, objective, new Workers()));
        return new(roadmap, objective, graph, null, "no tables were asked for");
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

    /// <summary>The best chain that keeps off the exclusions; null where there is none.</summary>
    internal Chain? FindChain(int from, int to, Exclusions? exclusions) =>
        TryFind(from, to, exclusions, out var arcs) ? Chain.Along(Roadmap, arcs) : null;

    /// <summary>The best chains from one waypoint to others.</summary>
    /// <param name="start">Where they start.</param>
    /// <param name="exclusions">What they keep off.</param>
    /// <param name="horizon">
    /// Lets a search stop early: a chain that costs more, by the objective, may or may not be found.
    /// </param>
    internal CostField From(int start, Exclusions? exclusions = null, double horizon = double.PositiveInfinity) =>
        new(this, new SearchRequest(start, Backward: false, exclusions, horizon));

    /// <summary>The best chains from other waypoints to one. The parameters are those of <see cref="From"/>.</summary>
    internal CostField To(int goal, Exclusions? exclusions = null, double horizon = double.PositiveInfinity) =>
        new(this, new SearchRequest(goal, Backward: true, exclusions, horizon));

    /// <summary>Searches from a waypoint, or backward to it, in either mode.</summary>
    internal NearestFirst Sweep(int origin, bool backward, Exclusions? exclusions = null)
    {
        CheckIndex(origin, nameof(origin));
        return new(Graph, new SearchRequest(origin, backward, exclusions) { InOrder = true });
    }

    /// <summary>Gives each waypoint's first arc on its best chain to a goal, or -1.</summary>
    internal void ReadFirstArcs(int goal, Span<int> arcs)
    {
        if (table is not null)
        {
            table.ReadFirstArcs(goal, arcs);
            return;
        }

        var search = Graph.StartSearch(new SearchRequest(goal, Backward: true));
        search.ReadFirstArcs(arcs);
        search.Release();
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

        var search = Graph.StartSearch(
            new SearchRequest(to, Backward: true, exclusions) { Landmarks = Landmarks, Target = from });
        var found = search.TryReach(from, out arcs);
        search.Release();
        return found;
    }

    private void CheckIndex(int waypoint, string name)
    {
        if ((uint)waypoint >= (uint)Roadmap.Waypoints.Length)
        {
            throw new ArgumentOutOfRangeException(name, waypoint, "Expected the index of a waypoint.");
        }
    }
}
