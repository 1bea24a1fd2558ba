using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>All that is worked out from one roadmap and shared by its requests. Thread-safe.</summary>
internal sealed class Snapshot
{
    private readonly ChargerFields? fields;

    private Snapshot(Router expected, Router worstCase, LaneIndexSource lanes, ChargerFields? fields = null)
    {
        (Expected, WorstCase, Lanes, this.fields) = (expected, worstCase, lanes, fields);
        (Chargers, Pricing) = (new ChargerCosts(worstCase, fields), new ConnectorPricing(Roadmap));
    }

    public Roadmap Roadmap => Expected.Roadmap;

    public Router Expected { get; }

    public Router WorstCase { get; }

    public LaneIndexSource Lanes { get; }

    public ChargerCosts Chargers { get; }

    public ConnectorPricing Pricing { get; }

    public long TableBytes => Expected.TableBytes + WorstCase.TableBytes + (fields?.Bytes ?? 0);

    public static Snapshot OnDemand(Roadmap roadmap, Snapshot? earlier = null) => new(
        Router.OnDemand(roadmap, Objective.Expected),
        Router.OnDemand(roadmap, Objective.WorstCase),
        new LaneIndexSource(roadmap, earlier?.Lanes));

    /// <summary>
    /// Spends the memory on the default objective's tables, then the other's, then the chargers' fields.
    /// </summary>
    public Snapshot WithTables(RouterOptions options, CancellationToken cancellation)
    {
        var expected = Router.Create(Roadmap, Objective.Expected, Stage(options, 0, 0), cancellation);
        var worstCase =
            Router.Create(Roadmap, Objective.WorstCase, Stage(options, 1, expected.TableBytes), cancellation);
        if (expected.Mode == RouterMode.OnDemand)
        {
            return new(expected, worstCase, Lanes);
        }

        // Built here, so that the first request by pose is as quick as the rest.
        _ = Lanes.Index;
        var room = options.TableMemoryLimit - expected.TableBytes - worstCase.TableBytes;
        return new(expected, worstCase, Lanes, ChargerFields.TryBuild(worstCase, room, options.Threads, cancellation));
    }

    public Router RouterFor(Objective objective) => objective == Objective.WorstCase ? WorstCase : Expected;

    private static RouterOptions Stage(RouterOptions options, int half, long bytesTaken) => options with
    {
        TableMemoryLimit = Math.Max(0, options.TableMemoryLimit - bytesTaken),
        Progress = options.Progress is { } whole ? new HalfProgress(whole, half) : null,
    };

    private sealed class HalfProgress(IProgress<double> whole, int half) : IProgress<double>
    {
        public void Report(double value) => whole.Report((half + value) / 2);
    }
}
