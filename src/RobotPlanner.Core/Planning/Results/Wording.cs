using System.Globalization;

namespace RobotPlanner.Core.Planning;

/// <summary>Puts names and numbers into messages.</summary>
internal static class Wording
{
    private const int MaxLetters = 80;
    private const int Digits = 5;

    // Keeps 0.1 + 0.2 from being rounded up to 0.30001.
    private const double Noise = Battery.Rounding / 4;

    /// <summary>Text from outside, for a message: in quotes, cut short and <see cref="Printable"/>.</summary>
    public static string Quote(string? text) => $"'{Printable(Cut(text ?? ""))}'";

    /// <summary>Text from outside, for a result: cut short and with no control characters.</summary>
    public static string Shorten(string text) => Escape(Cut(text), char.IsControl);

    /// <summary>Spells out the characters that would hide, break the line or steer a terminal.</summary>
    public static string Printable(string text) => Escape(text, IsHidden);

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>Rounded up, so that the figure printed is itself enough.</summary>
    public static string AtLeast(double value) => Number(RoundUp(value, DecimalsFor(value)));

    /// <summary>Rounded down, so that a lack never prints as two equal figures.</summary>
    public static string AtMost(double value) => Number(Round(value * (1 + Noise), DecimalsFor(value), Math.Floor));

    /// <summary>Never below the nearest figure, which the allowance for noise would be from 13 digits on.</summary>
    public static double RoundUp(double value, double decimals) =>
        Math.Max(Round(value - (Noise * Math.Abs(value)), decimals, Math.Ceiling), Round(value, decimals, Math.Round));

    private static string Cut(string text) => text.Length <= MaxLetters
        ? text
        : $"{text.AsSpan(0, MaxLetters - (char.IsLowSurrogate(text[MaxLetters]) ? 1 : 0))}...";

    private static string Escape(string text, Func<char, bool> isEscaped) => text.Any(isEscaped)
        ? string.Concat(text.Select(letter => isEscaped(letter) ? $"\\u{(int)letter:X4}" : letter.ToString()))
        : text;

    // A separate accent counts, since it makes two ids differ that look the same.
    private static bool IsHidden(char letter) =>
        letter != ' ' && (char.IsControl(letter) || char.IsSeparator(letter) || letter is >= '\u0300' and <= '\u036F'
            || char.GetUnicodeCategory(letter) == UnicodeCategory.Format);

    private static double DecimalsFor(double value) => Digits - 1 - Math.Floor(Math.Log10(value));

    private static double Round(double value, double decimals, Func<double, double> round) =>
        Math.Pow(10, decimals) is var scale && double.IsNormal(scale) ? round(value * scale) / scale : value;
}
