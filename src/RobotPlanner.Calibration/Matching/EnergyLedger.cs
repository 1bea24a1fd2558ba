using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>
/// Gives each cut its energy, once the battery samples around it have come. It finds the gauge's sign, keeps charging
/// out, and measures several cuts together where the gauge is too coarse for one.
/// </summary>
internal sealed class EnergyLedger(
    Roadmap roadmap, EnergyMeter meter, MatchReport report, Action<MeasuredTraversal> take)
{
    /// <summary>How long before and after a cut the meter is read, to see whether a charger was at work.</summary>
    public const double MarginSeconds = 3;

    // Up to these shares of a cut's time may be filled in at the rate of the rest.
    private const double MaxChargingShare = 0.25;
    private const double MaxBlindShare = 0.1;

    // A gauge is coarse if a usual cut takes fewer of its steps than the first figure. A stretch then takes the second.
    private const double StepsPerCut = 3;
    private const double StepsPerStretch = 5;

    private const int CutsToBeSure = 3;

    private readonly Queue<Cut> waiting = new();
    private readonly List<(Cut Cut, double Energy, int Trip)> measured = [];
    private double signVotes;
    private (double Sum, int Count) sizes;
    private (int Trip, int Waypoint) lastEnd = (-1, -1);
    private double? lastCutEnd;
    private int trip;
    private int run = -1;

    /// <summary>The start of the earliest cut that waits for battery samples; null if there is none.</summary>
    public double? EarliestTime => waiting.TryPeek(out var cut) ? cut.Start : null;

    private int Sign => meter.Gauge.Falls || signVotes < 0 ? -1 : 1;

    private bool IsCoarse => sizes.Sum < StepsPerCut * meter.Resolution * sizes.Count;

    public void Add(Cut cut)
    {
        waiting.Enqueue(cut);
        Advance();
    }

    /// <summary>Measures the cuts that the battery samples have passed.</summary>
    public void Advance()
    {
        while (waiting.TryPeek(out var cut) && meter.LatestTime >= cut.End + MarginSeconds)
        {
            Measure(waiting.Dequeue());
            if (sizes.Count >= CutsToBeSure)
            {
                PassOn();
            }
        }
    }

    /// <summary>Measures all cuts with the samples that there are. What follows is another run.</summary>
    public void EndTrip()
    {
        while (waiting.TryDequeue(out var cut))
        {
            Measure(cut);
        }

        trip++;
        lastCutEnd = null;
    }

    /// <summary>Passes on what is measured, unless the gauge needs a longer stretch.</summary>
    public void PassOn()
    {
        var isCoarse = IsCoarse;
        var total = Sign * measured.Sum(entry => entry.Energy);
        if (isCoarse && total < (StepsPerStretch - 0.5) * meter.Resolution)
        {
            return;
        }

        var seconds = measured.Sum(entry => entry.Cut.Seconds);
        foreach (var (cut, energy, ofTrip) in measured)
        {
            var arc = roadmap.Arcs[cut.Arcs[0]];
            run += lastEnd == (ofTrip, arc.From) ? 0 : 1;
            lastEnd = (ofTrip, arc.To);
            report.Traversals++;
            report.MatchedMetres += cut.Metres;
            report.Shared += isCoarse || cut.Seconds < meter.Interval ? 1 : 0;
            foreach (var index in cut.Arcs)
            {
                take(new MeasuredTraversal(index, isCoarse ? total * cut.Seconds / seconds : Sign * energy)
                {
                    Seconds = cut.Seconds,
                    Run = run,
                    IsCopy = index != cut.Arcs[0],
                });
            }
        }

        report.IsDischargeNegative = Sign < 0;
        measured.Clear();
    }

    /// <summary>Passes on all that can be, at the end of a recording.</summary>
    public void Finish()
    {
        PassOn();
        report.Omit(Omission.CoarseGauge, measured.Sum(entry => entry.Cut.Metres));
        measured.Clear();
    }

    private void Measure(Cut cut)
    {
        var quarter = cut.Seconds / 4;
        if (!ChargedOnTheWay(cut))
        {
            // The middle of a cut is clear of any charger. Driving takes energy, unless the roadmap says otherwise.
            var recovers = roadmap.Arcs[cut.Arcs[0]].Energy.Score(roadmap.Heights) < 0;
            signVotes += (recovers ? -1 : 1) * meter.Between(cut.Start + quarter, cut.End - quarter).Energy;
        }

        var start = cut.Start + (cut.StoodBefore ? ChargingAtEdge(cut.Start, quarter) : 0);
        var end = cut.End - (cut.StoodAfter ? ChargingAtEdge(cut.End, -quarter) : 0);
        var totals = meter.Between(start, end);
        var charging = totals.ChargingSeconds + (cut.Seconds - (end - start));
        var energy = totals.Energy * cut.Seconds / (cut.Seconds - charging - totals.BlindSeconds);

        // No leg of a route spans a charge, so no run does.
        trip += ChargedBefore(cut, energy) ? 1 : 0;
        lastCutEnd = cut.End;
        if (charging > MaxChargingShare * cut.Seconds || ChargedOnTheWay(cut))
        {
            report.Omit(Omission.Charging, cut.Metres);
        }
        else if (totals.BlindSeconds > MaxBlindShare * cut.Seconds || !(Math.Abs(energy) <= Arc.MaxEnergy))
        {
            report.Omit(Omission.NoBattery, cut.Metres);
        }
        else
        {
            measured.Add((cut, energy, trip));
            sizes = (sizes.Sum + Math.Abs(energy), sizes.Count + 1);
        }
    }

    /// <summary>Whether the battery has said since the last cut that it charged, or has gained much.</summary>
    private bool ChargedBefore(Cut cut, double energy) =>
        lastCutEnd < cut.Start && meter.Between(lastCutEnd.Value, cut.Start) is var pause
        && (pause.ChargingSeconds > 0
            || -Sign * pause.Energy > Math.Max(Math.Abs(energy), StepsPerCut * meter.Resolution));

    /// <summary>Whether the battery gained much during a wait, and so ran the other way than while driving.</summary>
    private bool ChargedOnTheWay(Cut cut)
    {
        var waited = cut.Wait is var (start, end) ? meter.Between(start, end).Energy : 0;
        var driven = meter.Between(cut.Start, cut.End).Energy - waited;
        var sign = meter.Gauge.Falls || signVotes != 0 ? Sign : Math.Sign(driven);
        return -sign * waited > Math.Max(Math.Abs(driven) / 2, StepsPerCut * meter.Resolution);
    }

    /// <summary>
    /// The seconds at one end of a cut in which a battery that charged while the robot stood there, without saying
    /// so, was still charging or already. The reach leads from that end into the cut.
    /// </summary>
    private double ChargingAtEdge(double edge, double reach)
    {
        bool Gains(double a, double b) => Sign * meter.Between(Math.Min(a, b), Math.Max(a, b)).Energy < 0;

        var outwards = -Math.Sign(reach) * MarginSeconds;
        if (!Gains(edge + (outwards / 2), edge + outwards))
        {
            return 0;
        }

        const int Slices = 10;
        var gaining = Enumerable.Range(1, Slices)
            .LastOrDefault(slice => Gains(edge + (reach * (slice - 1) / Slices), edge + (reach * slice / Slices)));
        return (Math.Abs(reach) * gaining / Slices) + Math.Min(meter.Interval, Math.Abs(reach) / 2);
    }
}
