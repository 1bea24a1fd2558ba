using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using static System.FormattableString;

namespace RobotPlanner.Core.Fuzzy;

/// <summary>Four energies with <c>A &lt;= B &lt;= C &lt;= D</c>. The default value is zero.</summary>
public readonly record struct Trapezoid : IAdditionOperators<Trapezoid, Trapezoid, Trapezoid>
{
    internal Trapezoid(double a, double b, double c, double d) => (A, B, C, D) = (a, b, c, d);

    /// <summary>The least possible value.</summary>
    public double A { get; }

    /// <summary>Where the most likely values begin.</summary>
    public double B { get; }

    /// <summary>Where the most likely values end.</summary>
    public double C { get; }

    /// <summary>The greatest possible value.</summary>
    public double D { get; }

    /// <summary>Adds point by point.</summary>
    public static Trapezoid operator +(Trapezoid left, Trapezoid right) =>
        new(left.A + right.A, left.B + right.B, left.C + right.C, left.D + right.D);

    /// <summary>Adds point by point.</summary>
    public static Trapezoid Add(Trapezoid left, Trapezoid right) => left + right;

    /// <summary>Makes a shape from 4 numbers, 3 (a triangle) or 1 (a crisp value).</summary>
    /// <exception cref="ArgumentException">The numbers are no such shape, or one is negative.</exception>
    public static Trapezoid Create(params ReadOnlySpan<double> points) =>
        TryCreate(points, out var shape, out var error) ? shape : throw new ArgumentException(error);

    /// <summary>Like <see cref="Create"/>, but says why not where that would throw.</summary>
    public static bool TryCreate(
        ReadOnlySpan<double> points, out Trapezoid shape, [NotNullWhen(false)] out string? error) =>
        TryCreate(points, isSigned: false, out shape, out error);

    /// <summary>Like <see cref="Create"/>, but a number may be negative, for energy that is recovered.</summary>
    /// <exception cref="ArgumentException">The numbers are no such shape.</exception>
    public static Trapezoid CreateSigned(params ReadOnlySpan<double> points) =>
        TryCreate(points, isSigned: true, out var shape, out var error) ? shape : throw new ArgumentException(error);

    /// <summary>The four numbers, in order.</summary>
    public double[] ToArray() => [A, B, C, D];

    /// <summary>The four numbers as a list, such as <c>[1, 2, 3, 4.5]</c>.</summary>
    public override string ToString() => Invariant($"[{A}, {B}, {C}, {D}]");

    internal static bool TryCreate(
        ReadOnlySpan<double> points, bool isSigned, out Trapezoid shape, [NotNullWhen(false)] out string? error)
    {
        error = FindFault(points, isSigned);
        shape = error is not null ? default
            : points.Length == 1 ? new(points[0], points[0], points[0], points[0])
            : new(points[0], points[1], points[^2], points[^1]);

        // Adding zero turns a negative zero into a plain one.
        shape += default(Trapezoid);
        return error is null;
    }

    internal Trapezoid AtLeast(double least) =>
        new(Math.Max(A, least), Math.Max(B, least), Math.Max(C, least), Math.Max(D, least));

    internal Trapezoid Scale(double factor) => new(A * factor, B * factor, C * factor, D * factor);

    /// <summary>The membership of <paramref name="x"/> at height 1.</summary>
    internal double Membership(double x) =>
        x < A || x > D ? 0
        : x < B ? (x - A) / (B - A)
        : x > C ? (D - x) / (D - C)
        : 1;

    /// <summary>The least upper bound of the membership beyond <paramref name="x"/>, at height 1.</summary>
    internal double PossibilityAbove(double x) => x >= D ? 0 : x <= C ? 1 : (D - x) / (D - C);

    /// <summary>The values whose membership at height 1 reaches <paramref name="level"/>.</summary>
    internal Interval Cut(double level) => new(double.Lerp(A, B, level), double.Lerp(D, C, level));

    private static string? FindFault(ReadOnlySpan<double> points, bool isSigned)
    {
        if (points.Length is not (1 or 3 or 4))
        {
            return Invariant($"expected 4 numbers, 3 (a triangle) or 1, found {points.Length}");
        }

        for (var i = 0; i < points.Length; i++)
        {
            if (!double.IsFinite(points[i]))
            {
                return Invariant($"expected a finite energy, found {points[i]}");
            }

            if (points[i] < 0 && !isSigned)
            {
                return Invariant($"an energy cannot be negative, found {points[i]}");
            }

            if (i > 0 && points[i] < points[i - 1])
            {
                return Invariant($"expected numbers that never decrease, found {points[i]} after {points[i - 1]}");
            }
        }

        return null;
    }
}
