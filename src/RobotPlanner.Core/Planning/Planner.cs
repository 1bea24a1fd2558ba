using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Answers requests on one roadmap. It keeps no robot's state. Immutable and thread-safe.</summary>
/// <remarks>
/// A new planner searches on demand, and <see cref="WithTables"/> makes a faster one that gives the same answers. A bad
/// request comes back as a status, never as an exception.
/// </remarks>
public sealed class Planner
{
    private readonly Snapshot snapshot;
    private readonly Measures measures;

    /// <summary>Makes a planner that searches on demand. This takes no time: requests prepare what they need.</summary>
    public Planner(Roadmap roadmap, PlannerOptions? options = null)
        : this(Snapshot.OnDemand(roadmap), options ?? new PlannerOptions())
    {
    }

    private Planner(Snapshot snapshot, PlannerOptions options, Measures? measures = null)
    {
        this.snapshot = snapshot;
        this.measures = measures ?? new Measures(snapshot);
        Options = options;
    }

    /// <summary>The roadmap that it plans on.</summary>
    public Roadmap Roadmap => snapshot.Roadmap;

    /// <summary>How it joins poses to the roadmap.</summary>
    public PlannerOptions Options { get; }

    /// <summary>Whether it reads tables, at least for the default objective.</summary>
    public bool UsesTables => snapshot.Expected.Mode == RouterMode.Tables;

    /// <summary>The size of all its tables; 0 on demand.</summary>
    public long TableBytes => snapshot.TableBytes;

    /// <summary>Why it does or does not read tables, as a phrase for people. The wording may change.</summary>
    public string ModeReason => snapshot.Expected.Mode == snapshot.WorstCase.Mode
        ? snapshot.Expected.Reason
        : $"{snapshot.Expected.Reason}; the worst_case objective is searched on demand, for lack of room";

    /// <summary>
    /// Builds tables for each objective and for the chargers, as far as they fit the one memory limit together. What
    /// does not fit is still searched on demand.
    /// </summary>
    /// <param name="options">The solver, the threads and the limit; by default the fastest, all, and 1 GiB.</param>
    /// <param name="cancellation">Abandons the build.</param>
    /// <exception cref="OperationCanceledException">The build was cancelled.</exception>
    public Planner WithTables(RouterOptions? options = null, CancellationToken cancellation = default) =>
        new(snapshot.WithTables(options ?? new RouterOptions(), cancellation), Options);

    /// <summary>
    /// Makes a planner without tables for another roadmap. It takes over the hierarchies and the spatial index where
    /// only closures and prices have changed, and works out again only what those changes touch.
    /// </summary>
    public Planner WithRoadmap(Roadmap roadmap) => new(Snapshot.OnDemand(roadmap, snapshot), Options);

    /// <summary>Makes a planner with other options and the same tables, in no time.</summary>
    public Planner WithOptions(PlannerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new(snapshot, options, measures);
    }

    /// <summary>
    /// Plans the objective's best among the safe routes without a charging stop. Where there is none, it plans the safe
    /// route with the fewest stops, and of those the fastest if that is the objective, or else the least draining.
    /// </summary>
    /// <exception cref="OperationCanceledException">The request was cancelled.</exception>
    public PlanResult Plan(PlanRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        try
        {
            RequestChecks.Check(request, Roadmap);
            return new PlanResult(StationChooser.Applies(Roadmap, request)
                ? StationChooser.Choose(Roadmap, request, Choose)
                : Choose(request));
        }
        catch (RefusalException refusal)
        {
            return new PlanResult(refusal.Status, refusal.Message, refusal.Shortfall);
        }

        Route Choose(PlanRequest asked) => new RouteChooser(snapshot, measures, Options, asked, cancellation).Choose();
    }

    /// <summary>
    /// The energies of the best routes from many waypoints to many, within the <see cref="PlanLimits"/>.
    /// </summary>
    /// <exception cref="OperationCanceledException">The request was cancelled.</exception>
    public CostMatrix Costs(
        IReadOnlyList<string> startIds,
        IReadOnlyList<string> goalIds,
        Objective objective = Objective.Expected,
        CancellationToken cancellation = default) =>
        Costs(startIds, goalIds, objective, profileName: null, cancellation);

    /// <summary>The same for a robot with a profile, whose avoid list and energy factor apply; null for none.</summary>
    internal CostMatrix Costs(
        IReadOnlyList<string> startIds,
        IReadOnlyList<string> goalIds,
        Objective objective,
        string? profileName,
        CancellationToken cancellation)
    {
        try
        {
            RequestChecks.CheckObjective(objective);
            var profile = RequestChecks.FindProfile(Roadmap, profileName) ?? new Profile();
            return CostMatrixBuilder.Build(measures.For(objective).Router, startIds, goalIds, profile, cancellation);
        }
        catch (RefusalException refusal)
        {
            return new CostMatrix(refusal.Status, refusal.Message);
        }
    }
}
