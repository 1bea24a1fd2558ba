using System.Drawing;
using System.Globalization;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>The colours, text styles and number formats that all parts of a picture share.</summary>
internal static class Palette
{
    public static readonly Color Ink = Rgb(0x1f2937);
    public static readonly Color Muted = Rgb(0x5b6472);
    public static readonly Color Rule = Rgb(0xd5d9df);
    public static readonly Color Closed = Rgb(0x7b8491);
    public static readonly Color Charger = Rgb(0x14874a);
    public static readonly Color Route = Rgb(0x1565d8);
    public static readonly Color RouteBand = Rgb(0xa6d0ff);
    public static readonly Color RouteCore = Rgb(0xeef5ff);
    public static readonly Color Danger = Rgb(0xc62828);

    public static readonly TextStyle Body = new(14, Ink);
    public static readonly TextStyle Small = new(13, Muted);
    public static readonly TextStyle Heading = new(16, Ink) { IsBold = true };

    // Lightness falls all the way, so the order survives colour blindness and grey print.
    private static readonly Color[] RampStops =
        [Rgb(0xf4b63c), Rgb(0xec7a2d), Rgb(0xc93d4e), Rgb(0x85216b), Rgb(0x33104f)];

    /// <summary>The colour for a share from 0 (least) to 1 (most).</summary>
    public static Color Ramp(double share)
    {
        var place = Math.Clamp(share, 0, 1) * (RampStops.Length - 1);
        var index = Math.Min((int)place, RampStops.Length - 2);
        var (low, high) = (RampStops[index], RampStops[index + 1]);
        int Mix(byte from, byte to) => (int)Math.Round(double.Lerp(from, to, place - index));
        return Color.FromArgb(Mix(low.R, high.R), Mix(low.G, high.G), Mix(low.B, high.B));
    }

    /// <summary>A number to a few significant digits, with an exponent only where it is huge or tiny.</summary>
    public static string Figure(double value, int digits = 3)
    {
        var rounded =
            double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (Math.Abs(value) is >= 1000 and < 1e9 ? Math.Round(value) : rounded)
            .ToString("G9", CultureInfo.InvariantCulture);
    }

    /// <summary>The greatest of 1, 2 and 5 times a power of ten that is at most <paramref name="most"/>.</summary>
    public static double RoundStep(double most)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    }

    private static Color Rgb(int value) => Color.FromArgb(byte.MaxValue, Color.FromArgb(value));
}
