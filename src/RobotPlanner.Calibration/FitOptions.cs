namespace RobotPlanner.Calibration;

/// <summary>Choices for <see cref="EnergyFitter"/>. Immutable.</summary>
public sealed record FitOptions
{
    /// <summary>
    /// Whether an arc that the log does not have keeps a stated energy or time. By default it gets the regression's.
    /// </summary>
    public bool KeepStated { get; init; }

    /// <summary>Whether negative energies are fitted as they are. By default they count as zero.</summary>
    public bool RecoversEnergy { get; init; }
}
