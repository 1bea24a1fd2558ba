using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>What a meter added up over some time.</summary>
/// <param name="Energy">In the roadmap's unit, with the gauge's own sign.</param>
/// <param name="ChargingSeconds">The time in which the battery said that it was charging, which adds no energy.</param>
/// <param name="BlindSeconds">The time in which samples were missing or jumped, which adds none either.</param>
internal readonly record struct Totals(double Energy, double ChargingSeconds, double BlindSeconds)
{
    public static Totals operator +(Totals a, Totals b) =>
        new(a.Energy + b.Energy, a.ChargingSeconds + b.ChargingSeconds, a.BlindSeconds + b.BlindSeconds);

    public static Totals operator *(Totals a, double factor) =>
        new(a.Energy * factor, a.ChargingSeconds * factor, a.BlindSeconds * factor);

    public static Totals operator -(Totals a, Totals b) => a + (b * -1);
}

/// <summary>Adds up battery samples, so that the energy between any two recent times can be read off.</summary>
internal sealed class EnergyMeter(Gauge gauge)
{
    private const double FinestSeconds = 0.05;
    private const double ShortestGapSeconds = 2;

    // Before the usual interval between samples is known, only a gap of this length is certain to be one.
    private const double FirstGapSeconds = 120;

    private const int MaxKnots = 400_000;

    private readonly List<(double Time, Totals Totals)> knots = [];
    private readonly RecentMedian intervals = new();
    private BatterySample? last;
    private double smallestChange = double.PositiveInfinity;
    private bool hasRepeated;
    private bool isAfterJump;

    public Gauge Gauge => gauge;

    /// <summary>The usual seconds between samples.</summary>
    public double Interval => intervals.Value;

    /// <summary>The time of the last sample that was used.</summary>
    public double LatestTime => last?.Time ?? double.NegativeInfinity;

    /// <summary>The energy of one step of a count that moves in steps; infinite before its first, and else 0.</summary>
    public double Resolution => hasRepeated ? smallestChange : 0;

    /// <summary>Takes a sample that is later than the last.</summary>
    public void Add(in BatterySample sample)
    {
        if (!(Math.Abs(gauge.Read(sample) * gauge.Scale(sample)) <= Core.Roadmaps.Arc.MaxEnergy))
        {
            return;
        }

        var totals = last is { } before ? knots[^1].Totals + Between(before, sample) : default;
        last = sample;
        if (knots.Count >= 2 && knots[^1].Time - knots[^2].Time < FinestSeconds)
        {
            knots.RemoveAt(knots.Count - 1);
        }

        knots.Add((sample.Time, totals));
        if (knots.Count > MaxKnots)
        {
            // A robot has stood for hours, and only the start and the end of that will be asked for.
            var index = 0;
            knots.RemoveAll(_ => ++index is > MaxKnots / 4 and < MaxKnots * 3 / 4 && index % 2 == 0);
        }
    }

    /// <summary>What was added up from one time to a later one.</summary>
    public Totals Between(double start, double end) => knots.Count < 2 ? new(0, 0, end - start) : At(end) - At(start);

    /// <summary>Lets go of the samples before some time, once they are many.</summary>
    public void Forget(double before)
    {
        if (knots.Count >= 1000 && knots[knots.Count / 2].Time < before)
        {
            knots.RemoveRange(0, knots.Count / 2);
        }
    }

    /// <summary>Starts again on another clock.</summary>
    public void Restart()
    {
        knots.Clear();
        last = null;
    }

    private Totals Between(BatterySample before, BatterySample sample)
    {
        var seconds = sample.Time - before.Time;
        var longest = intervals.Count < 3 ? FirstGapSeconds : Math.Max(ShortestGapSeconds, 5 * Interval);
        intervals.Add(seconds);

        // After one bad reading, the way back to the true value is a jump too.
        var (from, to) = (gauge.Read(before), gauge.Read(sample));
        var wasAfterJump = isAfterJump;
        isAfterJump = gauge.IsJump(from, to, seconds) || (wasAfterJump && from == to);
        if (seconds > longest || isAfterJump || wasAfterJump)
        {
            return new(0, 0, seconds);
        }

        if (before.IsCharging || sample.IsCharging)
        {
            return new(0, seconds, 0);
        }

        if (gauge.IsRate)
        {
            return new(((from * gauge.Scale(before)) + (to * gauge.Scale(sample))) / 2 * seconds / 3600, 0, 0);
        }

        var change = (to - from) * gauge.Scale(sample);
        hasRepeated |= change == 0;
        smallestChange = change == 0 ? smallestChange : Math.Min(smallestChange, Math.Abs(change));
        return new(change, 0, 0);
    }

    private Totals At(double time)
    {
        var (low, high) = (0, knots.Count - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = knots[middle].Time <= time ? (middle, high) : (low, middle);
        }

        // The first and the last interval are extended by a little, and beyond that nothing is known.
        var (before, after) = (knots[low], knots[high]);
        var known = Math.Clamp(time, knots[0].Time - Interval, knots[^1].Time + Interval);
        var share = (known - before.Time) / (after.Time - before.Time);
        return before.Totals + ((after.Totals - before.Totals) * share) + new Totals(0, 0, time - known);
    }
}
