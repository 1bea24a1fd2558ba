namespace RobotPlanner.Core.Telemetry;

/// <summary>
/// Finds out which figures a battery really gives. Drivers fill in those that they cannot measure with NaN, with zero,
/// or in the case of a count, with a constant.
/// </summary>
internal sealed class BatterySurvey
{
    // A fraction may overshoot a little on a full battery.
    private const double LargestFraction = 1.5;

    private Extent energy = Extent.Empty;
    private Extent charge = Extent.Empty;
    private Extent percent = Extent.Empty;

    public bool HasVoltage { get; private set; }

    public bool HasCurrent { get; private set; }

    public bool HasPower { get; private set; }

    public bool HasCapacity { get; private set; }

    public bool HasEnergy => energy.Varies;

    public bool HasCharge => charge.Varies;

    public bool HasPercent => percent.Varies;

    /// <summary>Whether the state of charge runs from 0 to 1, and not to 100.</summary>
    public bool IsPercentFraction => percent.High <= LargestFraction;

    public void Add(in BatterySample sample)
    {
        HasVoltage |= IsGiven(sample.Voltage);
        HasCurrent |= IsGiven(sample.Current);
        HasPower |= IsGiven(sample.Power);
        HasCapacity |= IsGiven(sample.Capacity);
        energy = energy.With(sample.Energy);
        charge = charge.With(sample.Charge);
        percent = percent.With(sample.Percent);
    }

    private static bool IsGiven(double figure) => double.IsFinite(figure) && figure != 0;

    private readonly record struct Extent(double Low, double High)
    {
        public static Extent Empty => new(double.PositiveInfinity, double.NegativeInfinity);

        public bool Varies => High > Low;

        public Extent With(double value) =>
            double.IsFinite(value) ? new(Math.Min(Low, value), Math.Max(High, value)) : this;
    }
}
