using System.Collections.Frozen;

namespace RobotPlanner.Formats.Logs;

/// <summary>The units that a column's title may state, each with its size in the SI unit.</summary>
internal static class Measures
{
    public static readonly FrozenDictionary<string, double> Time = Of(
        ("s sec secs second seconds", 1), ("ms msec millis", 1e-3), ("us µs usec", 1e-6), ("ns nsec", 1e-9),
        ("min minutes", 60), ("h hours", 3600));

    public static readonly FrozenDictionary<string, double> Length =
        Of(("m metres meters", 1), ("cm", 0.01), ("mm", 1e-3), ("km", 1e3), ("ft feet", 0.3048));

    public static readonly FrozenDictionary<string, double> Angle =
        Of(("rad radians", 1), ("deg degrees °", Math.PI / 180));

    public static readonly FrozenDictionary<string, double> Voltage = Of(("V volts", 1), ("mV", 1e-3));

    public static readonly FrozenDictionary<string, double> Current = Of(("A amps", 1), ("mA", 1e-3));

    public static readonly FrozenDictionary<string, double> Power = Of(("W watts", 1), ("kW", 1e3), ("mW", 1e-3));

    public static readonly FrozenDictionary<string, double> Percent = Of(("% percent pct", 1));

    private static FrozenDictionary<string, double> Of(params (string Names, double Size)[] units) => units
        .SelectMany(unit => unit.Names.Split(' ').Select(name => KeyValuePair.Create(name, unit.Size)))
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
}
