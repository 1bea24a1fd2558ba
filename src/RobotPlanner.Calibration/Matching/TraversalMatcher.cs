using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>
/// Turns one robot's fixes and battery samples into traversals, as they come and in bounded memory. Not thread-safe.
/// </summary>
/// <remarks>
/// Fixes become steps (<see cref="TrackThinner"/>), steps are placed on lanes (<see cref="LaneDecoder"/>), and the
/// track is cut at the waypoints (<see cref="TraversalCutter"/>). Each cut then gets its energy
/// (<see cref="EnergyLedger"/>) from the battery samples (<see cref="EnergyMeter"/>).
/// </remarks>
internal sealed class TraversalMatcher : ITelemetrySink
{
    // A sample that is earlier than the last by less than this is merely out of order, and is passed over.
    private const double ClockJumpSeconds = 1;

    private const double SettleSeconds = 6;

    private readonly LaneNetwork network;
    private readonly EnergyMeter meter;
    private readonly EnergyLedger ledger;
    private readonly TraversalCutter cutter;
    private readonly LaneDecoder decoder;
    private readonly TrackThinner thinner;
    private double fixTime = double.NegativeInfinity;
    private double sampleTime = double.NegativeInfinity;

    /// <param name="network">The lanes.</param>
    /// <param name="gauge">How to read the battery samples.</param>
    /// <param name="take">Takes each traversal, in driving order.</param>
    public TraversalMatcher(LaneNetwork network, Gauge gauge, Action<MeasuredTraversal> take)
    {
        this.network = network;
        meter = new EnergyMeter(gauge);
        ledger = new EnergyLedger(network.Roadmap, meter, Report, take);
        cutter = new TraversalCutter(network, ledger, Report);
        decoder = new LaneDecoder(network, cutter);
        thinner = new TrackThinner(network, decoder, Report);
    }

    public MatchReport Report { get; } = new();

    public void Add(in Fix fix)
    {
        if (IsNext(fix.Time, ref fixTime))
        {
            thinner.Add(fix);
        }
    }

    public void Add(in BatterySample sample)
    {
        if (IsNext(sample.Time, ref sampleTime))
        {
            meter.Add(sample);
            ledger.Advance();
            var needed = ledger.EarliestTime ?? cutter.EarliestTime ?? decoder.EarliestTime ?? thinner.EarliestTime;
            meter.Forget(needed - (2 * EnergyLedger.MarginSeconds) ?? double.NegativeInfinity);
        }
    }

    public void EndTrip()
    {
        thinner.Flush();
        ledger.EndTrip();
        meter.Restart();
        fixTime = sampleTime = double.NegativeInfinity;
    }

    /// <summary>
    /// If the robot has come to stand at a waypoint, passes on its traversals without waiting for it to drive on.
    /// </summary>
    public void Settle()
    {
        if (thinner.Current is not { } step || step.Exit.Time - step.Entry.Time < SettleSeconds)
        {
            return;
        }

        var radius = network.Tolerance / 2;
        if (decoder.EarliestTime is not null
            && network.Near(step.Position, radius).Any(lane => lane.End.PlanDistanceTo(step.Position) <= radius))
        {
            // The next stretch starts with the robot standing here.
            thinner.Flush();
            thinner.Add(new Fix(step.Exit.Time - SettleSeconds, step.Position, step.Exit.Yaw));
            thinner.Add(step.Exit);
        }

        ledger.PassOn();
    }

    /// <summary>Passes on the last traversals.</summary>
    public void Finish()
    {
        EndTrip();
        ledger.Finish();
    }

    /// <summary>Whether a time follows the last of its series. Where the clock went back, a new trip starts.</summary>
    private bool IsNext(double time, ref double last)
    {
        if (time < last - ClockJumpSeconds)
        {
            // A late sample on the old clock may make one jump look like two.
            Report.ClockJumps +=
                decoder.EarliestTime is null && thinner.Current?.Entry == thinner.Current?.Exit ? 0 : 1;
            EndTrip();
        }

        var isNext = time > last && double.IsFinite(time);
        last = isNext ? time : last;
        return isNext;
    }
}
