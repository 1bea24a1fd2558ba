using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>One way to get the energy used from battery samples.</summary>
/// <param name="Name">The figures that it uses, in words.</param>
/// <param name="Unit">The unit of what it counts, or of an hour at the rate that it reads.</param>
/// <param name="Read">The rate or the count in a sample.</param>
internal sealed record Gauge(string Name, string Unit, Func<BatterySample, double> Read)
{
    /// <summary>Whether it reads a rate, which is integrated, and not a count, whose changes are added up.</summary>
    public bool IsRate { get; private init; }

    /// <summary>Whether it is known to fall as the battery discharges. Otherwise the driving shows its sign.</summary>
    public bool Falls { get; private init; }

    /// <summary>Turns its rate or the change in its count, at a sample, into the roadmap's unit.</summary>
    public Func<BatterySample, double> Scale { get; private init; } = _ => 1;

    /// <summary>Whether its count cannot have gone from one value to the next by driving, in so many seconds.</summary>
    public Func<double, double, double, bool> IsJump { get; private init; } = (_, _, _) => false;

    /// <summary>The finest gauge that a battery's figures allow, in the roadmap's unit; null for none.</summary>
    public static Gauge? Choose(BatterySurvey survey, EnergyUnits units) => Available(survey, units)
        .Select(gauge => units.FactorFrom(gauge.Unit) is { } factor
            ? gauge with { Scale = sample => factor * gauge.Scale(sample) }
            : null)
        .FirstOrDefault(gauge => gauge is not null);

    /// <summary>Says why <see cref="Choose"/> found none.</summary>
    public static string ExplainNone(BatterySurvey survey, EnergyUnits units) =>
        Available(survey, units).ToArray() is [var first, ..] all
        && (all.FirstOrDefault(gauge => (units with { Capacity = 1 }).FactorFrom(gauge.Unit) > 0) ?? first) is var best
            ? $"the battery gives {best.Name}, which is not in the roadmap's unit; {units.Remedy(best.Unit)}"
            : "the battery gives no voltage with current, no power, and no energy, charge or percentage that changes";

    private static IEnumerable<Gauge> Available(BatterySurvey survey, EnergyUnits units)
    {
        var toPercent = survey.IsPercentFraction ? 100 : 1;
        var percentName = survey.IsPercentFraction ? "a percentage from 0 to 1" : "a percentage";
        var percent = new Gauge(percentName, "%", sample => toPercent * sample.Percent)
        {
            Falls = true,
            IsJump = (from, to, seconds) => Math.Abs(to - from) > 5 + (seconds / 10),
        };
        var charge = new Gauge("charge", "Ah", sample => sample.Charge) { Falls = true, IsJump = IsReset };
        var current = new Gauge("current", "Ah", sample => sample.Current) { IsRate = true };
        var percentOfCapacity = percent with
        {
            Name = $"{percentName} and capacity",
            Unit = "Ah",
            Scale = sample => sample.Capacity / 100,
        };
        static Gauge TimesVoltage(Gauge gauge) => gauge with
        {
            Name = $"voltage and {gauge.Name}",
            Unit = "Wh",
            Scale = sample => sample.Voltage > 0 ? gauge.Scale(sample) * sample.Voltage : double.NaN,
        };

        (bool IsGiven, Gauge Gauge)[] finestFirst =
        [
            (survey.HasPower, new Gauge("power", "Wh", sample => sample.Power) { IsRate = true }),
            (survey.HasCurrent && survey.HasVoltage, TimesVoltage(current)),
            (survey.HasCurrent, current),
            (survey.HasEnergy,
                new Gauge("a running energy", units.Target, sample => sample.Energy) { IsJump = IsReset }),
            (survey.HasCharge && survey.HasVoltage, TimesVoltage(charge)),
            (survey.HasCharge, charge),
            (survey.HasPercent, percent),
            (survey.HasPercent && survey.HasCapacity && survey.HasVoltage, TimesVoltage(percentOfCapacity)),
            (survey.HasPercent && survey.HasCapacity, percentOfCapacity),
        ];
        return finestFirst.Where(entry => entry.IsGiven).Select(entry => entry.Gauge);
    }

    // A count that loses half of its size at once was reset, or was not read properly.
    private static bool IsReset(double from, double to, double seconds) => Math.Abs(to) < Math.Abs(from) / 2;
}
