namespace RobotPlanner.Formats.Bags;

/// <summary>How many messages a source sent, and how their stamps relate to the times of recording.</summary>
internal sealed class Timing
{
    private const double MaxSkewSeconds = 1;

    private (double Stamp, double LogTime) first;
    private (double Stamp, double LogTime) last;

    public long Count { get; private set; }

    private bool StampsAdvance => last.Stamp != first.Stamp;

    public void Add(double stamp, double logTime)
    {
        last = (stamp, logTime);
        first = Count++ == 0 ? last : first;
    }

    /// <summary>
    /// Whether two sources' stamps can be compared. Stamps are free of transport delays and follow a simulation's
    /// clock, but many drivers leave them at zero or take them from another computer's clock.
    /// </summary>
    public bool SharesClockWith(Timing other)
    {
        var start = Math.Max(first.LogTime, other.first.LogTime);
        return StampsAdvance && other.StampsAdvance
            && (last.LogTime == first.LogTime || Math.Abs(StampAt(start) - other.StampAt(start)) <= MaxSkewSeconds);
    }

    private double StampAt(double logTime) =>
        double.Lerp(first.Stamp, last.Stamp, (logTime - first.LogTime) / (last.LogTime - first.LogTime));
}
