using System.Diagnostics.CodeAnalysis;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using static System.FormattableString;

namespace RobotPlanner.Nodes.Sensing;

/// <summary>What a battery holds, in the roadmap's unit.</summary>
/// <param name="Charge">The energy that may be spent.</param>
/// <param name="Capacity">The same after a charge; null where the robot does not tell.</param>
internal readonly record struct BatteryReading(double Charge, double? Capacity)
{
    /// <summary>Whether the robot reports that it is being charged.</summary>
    public bool IsCharging { get; init; }

    /// <summary>Whether the robot reports that charging has ended.</summary>
    public bool IsFull { get; init; }
}

/// <summary>Turns a <c>BatteryState</c> into an energy, from whichever fields the robot fills in. Immutable.</summary>
/// <remarks>
/// The message asks for NaN in a field that is not measured, but many drivers leave 0 there, so both count as absent.
/// Where the fields disagree, the lower energy is taken. A setting of 0 is one that is not given.
/// </remarks>
internal sealed record BatteryGauge
{
    // A gauge that has just been charged may read a little over its scale.
    private const double Overshoot = 1.05;

    /// <summary>The energy of a full battery, in the roadmap's unit.</summary>
    public double Capacity { get; init; }

    /// <summary>The nominal voltage, at which ampere-hours become energy.</summary>
    public double Voltage { get; init; }

    public double EmptyVoltage { get; init; }

    public double FullVoltage { get; init; }

    /// <summary>What <c>percentage</c> reads when the battery is full.</summary>
    public double FullPercentage { get; init; } = 1;

    /// <summary>The share of the capacity that is never spent.</summary>
    public double Minimum { get; init; }

    /// <exception cref="RosException">A parameter is not valid.</exception>
    public static BatteryGauge Declare(NodeParameters parameters)
    {
        var gauge = new BatteryGauge
        {
            Capacity = parameters.Fixed(
                "battery_capacity", 0, 0, 1e15, "A full battery, in the roadmap's unit; 0 to take the message's."),
            Voltage = parameters.Fixed(
                "battery_voltage", 0, 0, 1e6, "The nominal voltage, for ampere-hours; 0 to take the message's."),
            EmptyVoltage = parameters.Fixed(
                "battery_empty_voltage", 0, 0, 1e6, "The voltage when empty, for a robot that reports nothing else."),
            FullVoltage = parameters.Fixed("battery_full_voltage", 0, 0, 1e6, "The voltage when full, likewise."),
            FullPercentage = parameters.Fixed(
                "battery_full_percentage", 1, 1, 100, "What percentage reads when full: 1, or 100 for some drivers."),
            Minimum = parameters.Fixed("battery_minimum", 0, 0, 0.9, "The share of the capacity that is never spent."),
        };
        return gauge is { EmptyVoltage: 0, FullVoltage: 0 } || (gauge.EmptyVoltage > 0 && gauge.HasVoltageRange)
            ? gauge
            : throw new RosException("battery_empty_voltage must be above 0 and below battery_full_voltage");
    }

    /// <summary>How many of a unit make an ampere-hour at a voltage; null where that cannot be told.</summary>
    public static double? PerAmpereHour(string unit, double? volts) =>
        new EnergyUnits(unit).FactorFrom("Ah") ?? (new EnergyUnits(unit).FactorFrom("Wh") * volts);

    /// <summary>Whether a message's <c>percentage</c> is too high for the scale that it is read on.</summary>
    public bool IsOffScale(BatteryStateMsg state) =>
        float.IsFinite(state.Percentage) && state.Percentage > Overshoot * FullPercentage;

    /// <summary>Reads a message in a roadmap's unit, or says why it cannot be used.</summary>
    public bool TryRead(
        BatteryStateMsg state, string unit, out BatteryReading reading, [NotNullWhen(false)] out string? error)
    {
        var fullAmpereHours = Measured(state.Capacity) ?? Measured(state.DesignCapacity);
        var perAmpereHour = PerAmpereHour(unit, Measured(Voltage) ?? Measured(state.Voltage));
        var capacity = Measured(Capacity) ?? (fullAmpereHours * perAmpereHour);
        var share = Lower(Measured(state.Percentage) / FullPercentage, Measured(state.Charge) / fullAmpereHours);
        var charge = Lower(share * capacity, share is null || fullAmpereHours is null || capacity is null
            ? Measured(state.Charge) * perAmpereHour
            : null);
        if (share is null && Measured(state.Charge) is null)
        {
            share = ShareByVoltage(state) ?? (state.Percentage == 0 || state.Charge == 0 ? 0 : null);
            charge = share * capacity;
        }

        error = FindFault(state, fullAmpereHours) ?? (charge is null ? Lack(state, share, unit) : null);
        var kept = Minimum * capacity.GetValueOrDefault();
        var usable = Math.Max(0, Math.Min(charge ?? 0, capacity ?? double.MaxValue) - kept);
        reading = error is not null ? default : new(usable, capacity - kept)
        {
            IsCharging = state.PowerSupplyStatus == BatteryStateMsg.POWER_SUPPLY_STATUS_CHARGING,
            IsFull = state.PowerSupplyStatus == BatteryStateMsg.POWER_SUPPLY_STATUS_FULL,
        };
        return error is null;
    }

    private bool HasVoltageRange => FullVoltage > EmptyVoltage;

    private static double? Measured(double value) => value > 0 && double.IsFinite(value) ? value : null;

    private static double? Lower(double? one, double? other) => other < one ? other : one ?? other;

    private double? ShareByVoltage(BatteryStateMsg state) => HasVoltageRange && Measured(state.Voltage) is { } volts
        ? Math.Clamp((volts - EmptyVoltage) / (FullVoltage - EmptyVoltage), 0, 1)
        : null;

    private string? FindFault(BatteryStateMsg state, double? fullAmpereHours) =>
        IsOffScale(state)
            ? Invariant($"its percentage is {state.Percentage}, and full is {FullPercentage}; ")
                + "if the driver counts to 100, set battery_full_percentage to 100"
        : state.Percentage < 0 && state.Percentage != -1 ? Invariant($"its percentage is {state.Percentage}")
        : state.Charge > 2 * fullAmpereHours
            ? Invariant($"its charge of {state.Charge} Ah is far above its capacity of {fullAmpereHours} Ah")
        : state.PowerSupplyHealth == BatteryStateMsg.POWER_SUPPLY_HEALTH_DEAD ? "it reports a dead battery"
        : null;

    private static string Lack(BatteryStateMsg state, double? share, string unit) =>
        share is not null ? $"it tells how full the battery is, but not what that is in {unit}; set battery_capacity"
        : Measured(state.Charge) is null
            ? "it has no charge and no percentage; to go by its voltage, set battery_empty_voltage, "
                + "battery_full_voltage and battery_capacity"
        : PerAmpereHour(unit, 1) is null ? $"its ampere-hours cannot be converted to the roadmap's unit, {unit}"
        : "it has ampere-hours but no voltage; set battery_voltage";
}
