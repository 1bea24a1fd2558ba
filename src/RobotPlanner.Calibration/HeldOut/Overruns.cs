namespace RobotPlanner.Calibration.HeldOut;

/// <summary>How many times their cost some held-out stretches used, and what that says of the next one.</summary>
internal sealed class Overruns
{
    // This share of the largest ratios sets the slope of the tail beyond them.
    private const double TailShare = 0.1;

    private readonly double[] descending;
    private readonly double independent;

    /// <param name="stretches">Stretches of one length, of which at least one has a cost.</param>
    /// <param name="independent">How many independent ones they are worth.</param>
    public Overruns(Stretch[] stretches, double independent)
    {
        descending = [.. stretches.Where(one => one.Cost > 0).Select(one => one.Used / one.Cost).OrderDescending()];
        this.independent = Math.Min(independent, descending.Length);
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

        var tail = Math.Max(2, (int)(TailShare * descending.Length));
        var meanExcess = descending.Take(tail).Average() - At(tail);
        return descending[0] - (meanExcess * Math.Log(rank));
    }

    private double At(int index) => descending[Math.Min(index, descending.Length - 1)];
}
