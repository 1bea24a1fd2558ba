using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Nodes.Live;

/// <summary>Makes a planner's tables, or gives up when cancelled.</summary>
internal delegate Planner TableFactory(Planner planner, CancellationToken cancellation);

/// <summary>
/// Holds the snapshot that serves, and swaps it on each reload, update and finished build. Thread-safe.
/// </summary>
/// <remarks>
/// Changes take turns. Readers never wait for them: a new roadmap is searched until its tables are ready.
/// </remarks>
internal sealed class LivePlanner : IDisposable
{
    private const long LargeTableBytes = 64 << 20;

    private readonly Lock changing = new();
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
    /// <param name="buildPause">How long changes must pause before a build starts; 100 ms by default.</param>
    public LivePlanner(
        string source, Planner planner, StateFile? state, TableFactory tables, TimeSpan? buildPause = null)
    {
        (this.state, this.tables) = (state, tables);
        builder = new CoalescingBuilder(buildPause ?? TimeSpan.FromMilliseconds(100));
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

    /// <summary>Saves an update and then serves it, or changes nothing.</summary>
    public (UpdateResult Result, ulong Revision) Update(ArcUpdate update)
    {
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
                SwapAndBuild(next with { Planner = old.Planner.WithRoadmap(roadmap) });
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
            SwapAndBuild(old with
            {
                Revision = old.Revision + 1,
                LoadedRevision = old.Revision + 1,
                Source = source,
                File = file,
                Planner = planner,
                LoadError = "",
            });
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
            SwapAndBuild(Current with { Planner = Current.Planner.WithRoadmap(Current.Roadmap) });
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
        && one.Arcs.ItemRef(i).Energy == other.Arcs.ItemRef(i).Energy);

    private void SwapAndBuild(LiveSnapshot next)
    {
        var (planner, factory) = (next.Planner, tables);
        builder.Request(cancellation => Build(planner, factory, cancellation));
        Swap(next with { IsBuilding = true, BuildError = "" });
    }

    private void Swap(LiveSnapshot next)
    {
        var old = Interlocked.Exchange(ref served, new Served(next));
        SpinWait.SpinUntil(() => Volatile.Read(ref old.Senders) == 0);
        Observer?.Invoke(old.Snapshot, next);
    }

    private void Build(Planner planner, TableFactory factory, CancellationToken cancellation)
    {
        Interlocked.Increment(ref builds);
        if (lastTableBytes >= LargeTableBytes)
        {
            // Left to itself the collector lets several sets of old tables pile up, far past the memory limit.
            GC.Collect();
        }

        var error = "";
        try
        {
            planner = factory(planner, cancellation);
            lastTableBytes = planner.TableBytes;
        }
        catch (Exception failure)
        {
            // Out of memory, most likely. Searching gives the same answers, so the node carries on.
            error = $"building the tables failed: {failure.Message}";
        }

        lock (changing)
        {
            // Every change that outdates a build cancels it under this lock, so a stale one is never served.
            if (!cancellation.IsCancellationRequested)
            {
                var built = planner.WithOptions(Current.Planner.Options);
                Swap(Current with { Planner = built, IsBuilding = false, BuildError = error });
            }
        }
    }

    private sealed class Served(LiveSnapshot snapshot)
    {
        /// <summary>How many answers that were checked against this snapshot are being sent.</summary>
        public int Senders;

        public LiveSnapshot Snapshot { get; } = snapshot;
    }
}
