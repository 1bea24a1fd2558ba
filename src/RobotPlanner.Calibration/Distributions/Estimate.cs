namespace RobotPlanner.Calibration.Distributions;

/// <summary>A value, and the variance of its error.</summary>
internal readonly record struct Estimate(double Value, double Variance)
{
    public double Error => Math.Sqrt(Variance);

    /// <summary>
    /// Moves this estimate towards <paramref name="prior"/>, the further the less sure it is. A prior that the
    /// estimate contradicts is widened first, so that an arc unlike all the others keeps to its own data.
    /// </summary>
    public Estimate Towards(Estimate prior)
    {
        var distance = Value - prior.Value;
        var priorVariance = Math.Max(prior.Variance, (distance * distance / 4) - Variance);
        var weight = priorVariance / (priorVariance + Variance);
        return new(prior.Value + (weight * distance), weight * Variance);
    }
}
