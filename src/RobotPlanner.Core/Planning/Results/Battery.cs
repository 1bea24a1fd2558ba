namespace RobotPlanner.Core.Planning;

/// <summary>Decides what fits a charge.</summary>
internal static class Battery
{
    /// <summary>The share by which a sum may pass a charge through rounding alone, as 0.1 + 0.2 passes 0.3.</summary>
    public const double Rounding = 1e-12;

    /// <summary>The greatest sum of worst cases that fits a charge.</summary>
    public static double Range(double charge) => Math.Min(charge * (1 + Rounding), double.MaxValue);
}
