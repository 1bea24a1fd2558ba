using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Points and lines, mostly as seen from above.</summary>
internal static class Geometry
{
    /// <summary>
    /// The metres within which two points are one place. It covers rounded and single-precision coordinates.
    /// </summary>
    public const double SamePlace = 1e-3;

    public static double PlanDistance(Position a, Position b) => Length(a.X - b.X, a.Y - b.Y);

    public static double Length(double x, double y) => Math.Sqrt((x * x) + (y * y));

    public static Position Between(Position a, Position b, double fraction) =>
        new(a.X + ((b.X - a.X) * fraction), a.Y + ((b.Y - a.Y) * fraction), a.Z + ((b.Z - a.Z) * fraction));

    /// <summary>How far along a segment, from 0 to 1, its point nearest to another lies, seen from above.</summary>
    public static double Project(Position a, Position b, Position point)
    {
        var (x, y) = (b.X - a.X, b.Y - a.Y);
        var square = (x * x) + (y * y);
        return square > 0 ? Math.Clamp((((point.X - a.X) * x) + ((point.Y - a.Y) * y)) / square, 0, 1) : 0;
    }
}
