using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Nodes.Live;

/// <summary>Makes a planner's tables, or gives up when cancelled.</summary>
internal delegate Planner TableFactory(Planner planner, CancellationToken cancellation);

/// <summary>
/// Holds the snapshot that serves, and swaps it on each reload, update and finished build. Thread-safe.
/// </summary>
/// <remarks>
/// Changes take turns. Readers never wait for them. Until its tables are ready, an updated roadmap is answered from
/// the hierarchy, which the update has customized, and a reloaded one is searched.
/// </remarks>
internal sealed class LivePlanner : IDisposable
{
    private const long LargeTableBytes = 64 << 20;

    private static readonly TimeSpan LongestPriceHold = TimeSpan.FromSeconds(1);

    private readonly Lock changing = new();
    private readonly PriceHolds priceHolds = new();
    private readonly StateFile? state;
    private readonly CoalescingBuilder builder;
    private volatile Served served;
    private TableFactory tables;
    private int builds;
    private long lastTableBytes;

    /// <param name="source">The path that the planner's roadmap was read from.</param>
    /// <param name="planner">A planner on the roadmap as the file has it.</param>
    /// <param name="state">
    /// Where updates are kept, and what it held at start-up; null to keep them in memory only.
    /// </param>
    /// <param name="tables">How to build tables.</param>
    /// <param name="buildRest">The least time between builds; none by default.</param>
    public LivePlanner(
        string source, Planner planner, StateFile? state, TableFactory tables, TimeSpan? buildRest = null)
    {
        this.state = state;
        this.tables = tables;
        builder = new CoalescingBuilder(Build, buildRest ?? TimeSpan.Zero);
        var overrides = state?.Restored ?? ArcOverrides.None;
        var first = planner.WithRoadmap(overrides.ApplyTo(planner.Roadmap));
        served = new Served(new LiveSnapshot(1, source, planner.Roadmap, overrides, first));
        UseTables(tables);
    }

    public LiveSnapshot Current => served.Snapshot;

    /// <summary>How many builds have been started.</summary>
    public int Builds => Volatile.Read(ref builds);

    private Action<LiveSnapshot?, LiveSnapshot>? Observer { get; set; }

    /// <summary>Reports the snapshot that serves, and from then on each with its predecessor, in order.</summary>
    public void Observe(Action<LiveSnapshot?, LiveSnapshot> observer)
    {
        lock (changing)
        {
            Observer = observer;
            observer(null, Current);
        }
    }

    /// <summary>
    /// Sends an answer if it holds for the snapshot that serves. No change returns while an answer that was checked
    /// against its predecessor is still being sent.
    /// </summary>
    public bool TrySend(Func<LiveSnapshot, bool> holds, Action send)
    {
        while (true)
        {
            var now = served;
            Interlocked.Increment(ref now.Senders);
            try
            {
                if (now != served)
                {
                    continue;
                }

                if (!holds(now.Snapshot))
                {
                    return false;
                }

                send();
                return true;
            }
            finally
            {
                Interlocked.Decrement(ref now.Senders);
            }
        }
    }

    /// <summary>
    /// Makes updates that only reprice wait, for up to a second each, until the result is disposed. A request that has
    /// been overtaken holds the prices while it tries again, so that steady repricing cannot starve it.
    /// </summary>
    public IDisposable HoldPrices() => priceHolds.Take();

    /// <summary>Saves an update and then serves it, or changes nothing.</summary>
    public (UpdateResult Result, ulong Revision) Update(ArcUpdate update)
    {
        if (!update.ResetAll && !update.Close.Concat(update.Reopen).Concat(update.Reset).Any())
        {
            priceHolds.WaitForRelease(LongestPriceHold);
        }

        lock (changing)
        {
            var old = Current;
            if (old.Overrides.TryUpdate(update, old.File, out var overrides) is { IsOk: false } refusal)
            {
                return (refusal, old.Revision);
            }

            var roadmap = overrides.ApplyTo(old.File);
            if (state is not null && !state.TrySave(overrides, out var error))
            {
                Swap(old with { SaveError = error });
                return (new UpdateResult(UpdateStatus.NotSaved, error), old.Revision);
            }

            var next = old with { Revision = old.Revision + 1, Overrides = overrides, SaveError = "" };
            if (PlanAlike(roadmap, old.Roadmap))
            {
                Swap(next);
            }
            else
            {
                SwapAndBuild(next with { Planner = old.Planner.WithRoadmap(roadmap) }, startsAfresh: false);
            }

            return (new UpdateResult(UpdateStatus.Ok), next.Revision);
        }
    }

    /// <summary>Serves a roadmap that was read anew, with the updates so far laid over it.</summary>
    public LiveSnapshot Replace(string source, Roadmap file, IObstacleMap? obstacles)
    {
        lock (changing)
        {
            var old = Current;
            var planner = new Planner(old.Overrides.ApplyTo(file), old.Planner.Options with { Obstacles = obstacles });
            var next = old with
            {
                Revision = old.Revision + 1,
                LoadedRevision = old.Revision + 1,
                Source = source,
                File = file,
                Planner = planner,
                LoadError = "",
            };
            SwapAndBuild(next, startsAfresh: true);
            return Current;
        }
    }

    /// <summary>Notes that the file could not be read, and goes on serving the old roadmap.</summary>
    public void ReportLoadError(string error)
    {
        lock (changing)
        {
            Swap(Current with { LoadError = error });
        }
    }

    public void UseSnapDistance(double metres)
    {
        lock (changing)
        {
            var planner = Current.Planner;
            Swap(Current with { Planner = planner.WithOptions(planner.Options with { SnapDistance = metres }) });
        }
    }

    /// <summary>Drops the tables, and builds them another way.</summary>
    public void UseTables(TableFactory factory)
    {
        lock (changing)
        {
            tables = factory;
            SwapAndBuild(Current with { Planner = Current.Planner.WithRoadmap(Current.Roadmap) }, startsAfresh: true);
        }
    }

    public void Dispose()
    {
        lock (changing)
        {
            Observer = null;
        }

        builder.Dispose();
    }

    /// <summary>Spots an update that only repeats what holds, as a fleet manager may send every second.</summary>
    private static bool PlanAlike(Roadmap one, Roadmap other) => Enumerable.Range(0, one.Arcs.Length).All(i =>
        one.Arcs.ItemRef(i).IsClosed == other.Arcs.ItemRef(i).IsClosed
        && one.Arcs.ItemRef(i).IsModelled == other.Arcs.ItemRef(i).IsModelled
        && one.Arcs.ItemRef(i).Energy == other.Arcs.ItemRef(i).Energy);

    private void SwapAndBuild(LiveSnapshot next, bool startsAfresh)
    {
        builder.Request(cancelsRunning: startsAfresh);
        Swap(next with { IsBuilding = true, BuildError = "" });
    }

    private void Swap(LiveSnapshot next)
    {
        var old = Interlocked.Exchange(ref served, new Served(next));
        SpinWait.SpinUntil(() => Volatile.Read(ref old.Senders) == 0);
        Observer?.Invoke(old.Snapshot, next);
    }

    private void Build(CancellationToken cancellation)
    {
        Planner planner;
        TableFactory factory;
        lock (changing)
        {
            if (!Current.IsBuilding)
            {
                return;
            }

            planner = Current.Planner;
            factory = tables;
        }

        Interlocked.Increment(ref builds);
        if (lastTableBytes >= LargeTableBytes)
        {
            // Left to itself the collector lets several sets of old tables pile up, far past the memory limit.
            GC.Collect();
        }

        try
        {
            var built = factory(planner, cancellation);
            lastTableBytes = built.TableBytes;
            Serve(built, cancellation);
        }
        catch (Exception failure)
        {
            // Out of memory, most likely. Searching gives the same answers, so the node carries on.
            lock (changing)
            {
                if (!cancellation.IsCancellationRequested && planner.Roadmap == Current.Roadmap)
                {
                    var error = $"building the tables failed: {failure.Message}";
                    Swap(Current with { IsBuilding = false, BuildError = error });
                }
            }
        }
    }

    private void Serve(Planner planner, CancellationToken cancellation)
    {
        lock (changing)
        {
            // A reload or another way to build cancels under this lock, and leaves nothing here of use.
            if (cancellation.IsCancellationRequested)
            {
                return;
            }

            // Tables that an update has overtaken are never served, but their hierarchy is brought up to date.
            var built = planner.WithOptions(Current.Planner.Options);
            Swap(built.Roadmap == Current.Roadmap
                ? Current with { Planner = built, IsBuilding = false }
                : Current with { Planner = built.WithRoadmap(Current.Roadmap) });
        }
    }

    private sealed class Served(LiveSnapshot snapshot)
    {
        /// <summary>How many answers that were checked against this snapshot are being sent.</summary>
        public int Senders;

        public LiveSnapshot Snapshot { get; } = snapshot;
    }
}
