namespace RobotPlanner.Calibration.HeldOut;

/// <summary>How many times their cost some held-out stretches used, and what that says of the next one.</summary>
internal sealed class Overruns
{
    // The largest ratios set the slope of the tail beyond them. They are at least this share of all, and worth at least
    // this many independent ones, since the very largest tend to come from one run and lie close together.
    private const double TailShare = 0.1;
    private const double TailWorth = 10;

    private readonly double[] descending;
    private readonly double independent;

    /// <param name="stretches">Stretches of one length, of which at least one has a cost.</param>
    /// <param name="disjoint">How many of them there would be if none overlapped.</param>
    public Overruns(Stretch[] stretches, double disjoint)
    {
        var byRun = stretches.Where(one => one.Cost > 0).GroupBy(one => one.Run, one => one.Used / one.Cost).ToArray();
        descending = [.. byRun.SelectMany(run => run).OrderDescending()];

        // This is the design effect of cluster sampling: the more alike a run's stretches are, the fewer they count as.
        var mean = descending.Average();
        var singly = descending.Sum(ratio => Math.Pow(ratio - mean, 2));
        var together = byRun.Sum(run => Math.Pow(run.Sum(ratio => ratio - mean), 2));
        var designEffect = together > singly ? together / singly : 1;
        independent = Math.Min(disjoint, descending.Length / designEffect);
    }

    /// <summary>The chance that the next stretch passes all of these, below which nothing can be vouched for.</summary>
    public double SupportedRisk => 1 / (independent + 1);

    /// <summary>The ratio that the next stretch exceeds with a given chance.</summary>
    /// <remarks>
    /// This is conformal prediction: the next of n independent values passes their k-th largest with chance
    /// k / (n + 1). So the fewer there are, the further out the answer lies. Past the largest, the tail is taken as
    /// exponential.
    /// </remarks>
    public double Factor(double risk)
    {
        var rank = risk / SupportedRisk;
        if (rank >= 1)
        {
            var position = (rank - 1) * descending.Length / independent;
            return double.Lerp(At((int)position), At((int)position + 1), position % 1);
        }

        var tail = Math.Max(2, (int)(Math.Clamp(TailWorth / independent, TailShare, 0.5) * descending.Length));
        var meanExcess = descending.Take(tail).Average() - At(tail);
        return descending[0] - (meanExcess * Math.Log(rank));
    }

    private double At(int index) => descending[Math.Min(index, descending.Length - 1)];
}
