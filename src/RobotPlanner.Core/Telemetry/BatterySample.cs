namespace RobotPlanner.Core.Telemetry;

/// <summary>What a battery reported at one moment. A figure that it did not give is NaN.</summary>
/// <param name="Time">Seconds, on the clock of the whole recording.</param>
internal readonly record struct BatterySample(double Time)
{
    /// <summary>Volts.</summary>
    public double Voltage { get; init; } = double.NaN;

    /// <summary>Amperes. Drivers disagree on the sign of a discharge.</summary>
    public double Current { get; init; } = double.NaN;

    /// <summary>Watts, of either sign.</summary>
    public double Power { get; init; } = double.NaN;

    /// <summary>A running count of the energy used, or of the energy left, in the roadmap's unit.</summary>
    public double Energy { get; init; } = double.NaN;

    /// <summary>The ampere-hours left.</summary>
    public double Charge { get; init; } = double.NaN;

    /// <summary>The ampere-hours of a full battery.</summary>
    public double Capacity { get; init; } = double.NaN;

    /// <summary>The state of charge. Drivers disagree on whether a full battery has 1 or 100.</summary>
    public double Percent { get; init; } = double.NaN;

    /// <summary>Whether the battery says that it is being charged.</summary>
    public bool IsCharging { get; init; }
}
