using System.Globalization;

namespace RobotPlanner.Core.Solvers;

/// <summary>Amounts of memory as people write them.</summary>
internal static class ByteSize
{
    private static readonly string[] Units = ["B", "KiB", "MiB", "GiB", "TiB"];

    /// <summary>Writes an amount such as <c>95.8 MiB</c>.</summary>
    public static string Format(long bytes)
    {
        var unit = Math.Min((int)long.Log2(bytes) / 10, Units.Length - 1);
        return string.Create(CultureInfo.InvariantCulture, $"{Math.ScaleB(bytes, -10 * unit):0.#} {Units[unit]}");
    }

    /// <summary>
    /// Reads bytes, or a number with a unit: <c>K</c>, <c>KiB</c> and so on count 1024, and <c>KB</c> 1000.
    /// </summary>
    public static bool TryParse(string text, out long bytes)
    {
        var upper = text.Trim().ToUpperInvariant();
        var number = upper.TrimEnd('K', 'M', 'G', 'T', 'I', 'B');
        var unit = upper[number.Length..];
        var power = unit is "" ? 0 : "KMGT".IndexOf(unit[0], StringComparison.Ordinal) + 1;
        var factor = unit switch
        {
            "" or "B" => 1,
            [_] or [_, 'I'] or [_, 'I', 'B'] when power > 0 => Math.Pow(1024, power),
            [_, 'B'] when power > 0 => Math.Pow(1000, power),
            _ => double.NaN,
        };
        var isValid = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
            && amount >= 0
            && double.IsFinite(amount * factor);
        bytes = isValid ? long.CreateSaturating(amount * factor) : 0;
        return isValid;
    }
}
