using System.Collections.Concurrent;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Risk;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>
/// What the routes of one snapshot are judged by, for each objective, risk and profile. Thread-safe.
/// </summary>
/// <remarks>
/// A profile multiplies all arcs alike, which changes no best chain. So every profile shares the same tables.
/// </remarks>
internal sealed class Measures
{
    // A fleet asks for few different risks, and each one kept holds a number for every arc.
    private const int RisksKept = 4;

    private readonly Snapshot snapshot;
    private readonly Measure score;
    private readonly Measure worstCase;
    private readonly Lazy<Measure> time;
    private readonly Gauge cautious;
    private readonly ConcurrentDictionary<string, Exclusions?> avoidedByProfile = [];
    private volatile Gauge[] recentRisks = [];

    public Measures(Snapshot snapshot)
    {
        this.snapshot = snapshot;
        score = new EnergyMeasure(snapshot.Expected, Objective.Expected);
        worstCase = new EnergyMeasure(snapshot.WorstCase, Objective.WorstCase);
        time = new(CreateTime, LazyThreadSafetyMode.PublicationOnly);
        cautious = new Gauge(
            snapshot.Drain == snapshot.WorstCase ? worstCase : new Measure(snapshot.Drain, ConnectorDrain),
            snapshot.Chargers);
    }

    private Roadmap Roadmap => snapshot.Roadmap;

    /// <exception cref="RefusalException">It is the time, and an open arc has none.</exception>
    public Measure For(Objective objective) => objective switch
    {
        Objective.Expected => score,
        Objective.WorstCase => worstCase,
        _ => time.Value,
    };

    /// <summary>What a request keeps off, by its own list and by its profile's; null for nothing.</summary>
    public Exclusions? Avoided(PlanRequest request, Profile? profile) =>
        profile is null ? RequestChecks.FindAvoided(Roadmap, request.Avoid)
        : request.Avoid.Count > 0 ? RequestChecks.FindAvoided(Roadmap, [.. request.Avoid, .. profile.Avoid])
        : avoidedByProfile.GetOrAdd(
            request.Profile!,
            static (_, given) => RequestChecks.FindAvoided(given.Roadmap, given.Avoid),
            (Roadmap, profile.Avoid));

    /// <summary>The gauge of one request.</summary>
    public Gauge GaugeFor(double? risk, Profile? profile, Exclusions? exclusions)
    {
        var gauge = risk is null ? cautious : ForRisk(RiskBound.For(Roadmap.Settings.Calibration, risk.Value));
        gauge = profile is null ? gauge : gauge with { Factor = profile.EnergyFactor };
        return exclusions is null ? gauge : gauge with { Chargers = gauge.Chargers.Avoiding(exclusions) };
    }

    /// <summary>The way on or off was never measured, so it counts with its worst case at any risk.</summary>
    private static double ConnectorDrain(Join join) => join.ConnectorEnergy.WorstCase;

    private Gauge ForRisk(RiskBound risk)
    {
        if (risk.IsWorstCase)
        {
            return cautious with { Risk = risk };
        }

        if (Array.Find(recentRisks, kept => kept.Risk == risk) is not { } gauge)
        {
            var router = snapshot.Drain.WithCost(
                (roadmap, arc) => risk.Cost(roadmap.Arcs.ItemRef(arc).Energy, roadmap.Arcs.ItemRef(arc).IsModelled));
            gauge = new Gauge(new Measure(router, ConnectorDrain), new ChargerCosts(router)) { Risk = risk };
            recentRisks = [gauge, .. recentRisks.Take(RisksKept - 1)];
        }

        return gauge;
    }

    private Measure CreateTime()
    {
        for (var arc = 0; arc < Roadmap.Arcs.Length; arc++)
        {
            if (Roadmap.Arcs.ItemRef(arc).IsDrivable && Roadmap.ArcTime(arc) is null)
            {
                throw RefusalException.NoTime(Roadmap.ArcName(arc), Roadmap.Settings.TimeModel is not null);
            }
        }

        return new Measure(snapshot.RouterFor(Objective.Time), join => join.ConnectorTime.Score(Roadmap.Heights));
    }
}
