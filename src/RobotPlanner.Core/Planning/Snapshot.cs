using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>All that is worked out from one roadmap and shared by its requests. Thread-safe.</summary>
internal sealed class Snapshot
{
    private Snapshot(Router expected, Router worstCase, Router time, ChargerCosts chargers, LaneIndexSource lanes)
    {
        Expected = expected;
        WorstCase = worstCase;
        Time = time;
        Chargers = chargers;
        Lanes = lanes;
        Pricing = new ConnectorPricing(Roadmap);
    }

    public Roadmap Roadmap => Expected.Roadmap;

    public Router Expected { get; }

    public Router WorstCase { get; }

    public Router Time { get; }

    /// <summary>
    /// Minimises the worst case with recovered energy left out. It is <see cref="WorstCase"/> itself where no worst
    /// case is negative.
    /// </summary>
    public Router Drain => Chargers.Router;

    public LaneIndexSource Lanes { get; }

    public ChargerCosts Chargers { get; }

    public ConnectorPricing Pricing { get; }

    public long TableBytes => Expected.TableBytes + WorstCase.TableBytes + Time.TableBytes + Chargers.TableBytes
        + (Drain == WorstCase ? 0 : Drain.TableBytes);

    /// <summary>Makes a snapshot without tables, which takes over from an earlier one whatever still holds.</summary>
    public static Snapshot OnDemand(Roadmap roadmap, Snapshot? earlier = null)
    {
        var worstCase = Follow(Objective.WorstCase);
        var drain = !(roadmap.RecoversEnergy && roadmap.Arcs.Any(arc => arc.Energy.WorstCase < 0)) ? worstCase
            : earlier is not null && earlier.Drain != earlier.WorstCase ? earlier.Drain.WithRoadmap(roadmap)
            : worstCase.WithCost((map, arc) => Math.Max(0, map.Arcs.ItemRef(arc).Energy.WorstCase));
        var chargers = earlier?.Chargers.WithRouter(drain) ?? new ChargerCosts(drain);
        var lanes = new LaneIndexSource(roadmap, earlier?.Lanes);
        return new(Follow(Objective.Expected), worstCase, Follow(Objective.Time), chargers, lanes);

        Router Follow(Objective objective) =>
            earlier?.RouterFor(objective).WithRoadmap(roadmap) ?? Router.OnDemand(roadmap, objective);
    }

    /// <summary>
    /// Spends the memory on the routers, the default objective's first, and what is left on the chargers' costs.
    /// </summary>
    public Snapshot WithTables(RouterOptions options, CancellationToken cancellation)
    {
        var hasTimes = Roadmap.Settings.TimeModel is not null || Roadmap.Arcs.Any(arc => arc.Time is not null);
        var stages = 2 + (Drain == WorstCase ? 0 : 1) + (hasTimes ? 1 : 0);
        var built = new List<Router>();
        var expected = Build(Expected);
        var worstCase = Build(WorstCase);
        var drain = Drain == WorstCase ? worstCase : Build(Drain);
        var time = hasTimes ? Build(Time) : Time;
        if (expected.Mode == RouterMode.Tables)
        {
            // It is built here, so that the first request by pose is as quick as the rest.
            _ = Lanes.Index;
        }

        var chargers = ChargerCosts.Prepare(drain, Room(), options.Threads, cancellation);
        return new(expected, worstCase, time, chargers, Lanes);

        long Room() => Math.Max(0, options.TableMemoryLimit - built.Sum(router => router.Bytes));

        Router Build(Router router)
        {
            var progress = options.Progress is { } whole ? new StageProgress(whole, built.Count, stages) : null;
            var share = options with { TableMemoryLimit = Room(), Progress = progress };
            built.Add(router.WithTables(share, built.FirstOrDefault(), cancellation));
            return built[^1];
        }
    }

    public Router RouterFor(Objective objective) => objective switch
    {
        Objective.WorstCase => WorstCase,
        Objective.Time => Time,
        _ => Expected,
    };

    private sealed class StageProgress(IProgress<double> whole, int stage, int stages) : IProgress<double>
    {
        public void Report(double value) => whole.Report((stage + value) / stages);
    }
}
