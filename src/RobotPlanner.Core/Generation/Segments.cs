using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>Segments in the plane, whose points are complex numbers.</summary>
internal static class Segments
{
    private static readonly Complex[] Corners = [new(-0.5, -0.5), new(0.5, -0.5), new(0.5, 0.5), new(-0.5, 0.5)];

    /// <summary>The distance from a point to a segment.</summary>
    public static double Distance(Complex point, Complex start, Complex end)
    {
        var along = start == end ? 0 : Math.Clamp(((point - start) / (end - start)).Real, 0, 1);
        return (point - start - (along * (end - start))).Magnitude;
    }

    /// <summary>Whether two segments cross, other than at their ends.</summary>
    public static bool Cross(Complex a, Complex b, Complex c, Complex d)
    {
        static double Side(Complex from, Complex to, Complex point) =>
            ((point - from) * Complex.Conjugate(to - from)).Imaginary;

        return Side(a, b, c) * Side(a, b, d) < 0 && Side(c, d, a) * Side(c, d, b) < 0;
    }

    /// <summary>The distance from a segment to the unit square around a point.</summary>
    public static double DistanceToSquare(Complex start, Complex end, Complex middle)
    {
        static double ToSquare(Complex point) =>
            double.Hypot(Math.Max(0, Math.Abs(point.Real) - 0.5), Math.Max(0, Math.Abs(point.Imaginary) - 0.5));

        var (from, to) = (start - middle, end - middle);
        var least = Math.Min(ToSquare(from), ToSquare(to));
        for (var i = 0; i < Corners.Length; i++)
        {
            least = Cross(from, to, Corners[i], Corners[(i + 1) % Corners.Length])
                ? 0
                : Math.Min(least, Distance(Corners[i], from, to));
        }

        return least;
    }
}
