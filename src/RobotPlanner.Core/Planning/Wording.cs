using System.Globalization;
using System.Text;

namespace RobotPlanner.Core.Planning;

/// <summary>Puts names and numbers into messages.</summary>
internal static class Wording
{
    private const int MaxLetters = 80;
    private const int Digits = 5;

    // Keeps 0.1 + 0.2 from being rounded up to 0.30001.
    private const double Noise = Battery.Rounding / 4;

    /// <summary>Text from outside, in quotes, cut short and on one line.</summary>
    public static string Quote(string? text) => $"'{Shorten(text)}'";

    /// <summary>Text from outside, cut short and with no control characters.</summary>
    public static string Shorten(string? text)
    {
        var kept = new StringBuilder();
        foreach (var letter in (text ?? "").EnumerateRunes())
        {
            if (kept.Length >= MaxLetters)
            {
                return kept.Append("...").ToString();
            }

            kept.Append(Rune.IsControl(letter) ? "?" : letter.ToString());
        }

        return kept.ToString();
    }

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>Rounded up, so that the figure printed is itself enough.</summary>
    public static string AtLeast(double value) => Number(RoundUp(value, DecimalsFor(value)));

    /// <summary>Rounded down, so that a lack never prints as two equal figures.</summary>
    public static string AtMost(double value) => Number(Round(value * (1 + Noise), DecimalsFor(value), Math.Floor));

    public static double RoundUp(double value, double decimals) => Round(value * (1 - Noise), decimals, Math.Ceiling);

    private static double DecimalsFor(double value) => Digits - 1 - Math.Floor(Math.Log10(value));

    private static double Round(double value, double decimals, Func<double, double> round) =>
        Math.Pow(10, decimals) is var scale && double.IsNormal(scale) ? round(value * scale) / scale : value;
}
