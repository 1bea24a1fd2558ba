using System.Globalization;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>Keeps fitted numbers short enough to read in a file.</summary>
internal static class Digits
{
    /// <summary>Rounds to four significant digits: to nearest (0), up (1) or down (-1).</summary>
    public static double Round(double value, int direction = 0)
    {
        var rounded = double.Parse(value.ToString("e3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (value - rounded) * direction > 0
            ? Round(rounded + (direction * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 3)))
            : rounded;
    }
}
