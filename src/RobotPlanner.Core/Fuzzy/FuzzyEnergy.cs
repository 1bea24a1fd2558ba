using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace RobotPlanner.Core.Fuzzy;

/// <summary>
/// An interval-valued trapezoidal fuzzy energy: a lower trapezoid whose base lies within that of an upper one.
/// The default value is zero.
/// </summary>
/// <remarks>
/// Equality compares the eight numbers. Different energies can rank the same, so there are no comparison operators:
/// rank with an <see cref="EnergyComparer"/>.
/// </remarks>
public readonly record struct FuzzyEnergy :
    IAdditionOperators<FuzzyEnergy, FuzzyEnergy, FuzzyEnergy>,
    IAdditiveIdentity<FuzzyEnergy, FuzzyEnergy>
{
    // Lets a lower trapezoid that only touches the upper one pass despite rounding.
    private const double MembershipTolerance = 1e-9;

    internal FuzzyEnergy(Trapezoid lower, Trapezoid upper) => (Lower, Upper) = (lower, upper);

    /// <summary>No energy at all.</summary>
    public static FuzzyEnergy Zero => default;

    static FuzzyEnergy IAdditiveIdentity<FuzzyEnergy, FuzzyEnergy>.AdditiveIdentity => Zero;

    /// <summary>The narrow trapezoid, <c>l1</c> to <c>l4</c>.</summary>
    public Trapezoid Lower { get; }

    /// <summary>The wide trapezoid, <c>u1</c> to <c>u4</c>.</summary>
    public Trapezoid Upper { get; }

    /// <summary>The most that this can cost: <c>u4</c>.</summary>
    public double WorstCase => Upper.D;

    /// <summary>The values of highest membership: the top of the upper trapezoid, <c>u2</c> to <c>u3</c>.</summary>
    public Interval LikelyRange => new(Upper.B, Upper.C);

    /// <summary>The least that this can cost: <c>u1</c>. It is negative where energy may be recovered.</summary>
    internal double BestCase => Upper.A;

    /// <summary>Adds point by point.</summary>
    public static FuzzyEnergy operator +(FuzzyEnergy left, FuzzyEnergy right) =>
        new(left.Lower + right.Lower, left.Upper + right.Upper);

    /// <summary>Adds point by point.</summary>
    public static FuzzyEnergy Add(FuzzyEnergy left, FuzzyEnergy right) => left + right;

    /// <summary>An energy that is known exactly.</summary>
    /// <exception cref="ArgumentException">It is negative or not finite.</exception>
    public static FuzzyEnergy Crisp(double value) => FromShape(Trapezoid.Create(value));

    /// <summary>An energy with one shape as both its trapezoids.</summary>
    public static FuzzyEnergy FromShape(Trapezoid shape) => new(shape, shape);

    /// <summary>Makes an energy with <c>u1 &lt;= l1</c> and <c>l4 &lt;= u4</c>.</summary>
    /// <exception cref="ArgumentException">The lower trapezoid reaches beyond the upper one's base.</exception>
    public static FuzzyEnergy Create(Trapezoid lower, Trapezoid upper) =>
        TryCreate(lower, upper, out var energy, out var error) ? energy : throw new ArgumentException(error);

    /// <summary>Makes an energy with <c>u1 &lt;= l1</c> and <c>l4 &lt;= u4</c>, or says why not.</summary>
    public static bool TryCreate(
        Trapezoid lower, Trapezoid upper, out FuzzyEnergy energy, [NotNullWhen(false)] out string? error)
    {
        error = lower.A < upper.A
            ? Invariant($"lower must not start before upper, found {lower.A} below {upper.A}")
            : lower.D > upper.D
            ? Invariant($"lower must not end after upper, found {lower.D} above {upper.D}")
            : null;
        energy = error is null ? new(lower, upper) : default;
        return error is null;
    }

    /// <summary>Multiplies all eight numbers by a finite factor of 0 or more.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The factor is negative or not finite.</exception>
    public FuzzyEnergy Scale(double factor) => factor >= 0 && double.IsFinite(factor)
        ? new(Lower.Scale(factor), Upper.Scale(factor))
        : throw new ArgumentOutOfRangeException(nameof(factor), factor, "Expected a finite factor of 0 or more.");

    /// <summary>The membership of <paramref name="value"/> in the lower and in the upper trapezoid.</summary>
    public Interval Membership(double value, MembershipHeights heights) =>
        new(heights.Lower * Lower.Membership(value), heights.Upper * Upper.Membership(value));

    /// <summary>The lower trapezoid's cut at <paramref name="alpha"/> (0 to 1); null above its height.</summary>
    public Interval? LowerCut(double alpha, MembershipHeights heights) => Cut(Lower, alpha, heights.Lower);

    /// <summary>The upper trapezoid's cut at <paramref name="alpha"/> (0 to 1); null above its height.</summary>
    public Interval? UpperCut(double alpha, MembershipHeights heights) => Cut(Upper, alpha, heights.Upper);

    /// <summary>
    /// The signed distance from zero. It is twice the score where the heights differ, else the score.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SignedDistance(MembershipHeights heights)
    {
        var (l, u) = (Lower, Upper);
        var lowerSum = l.A + l.B + l.C + l.D;
        if (heights.Lower == heights.Upper)
        {
            return (lowerSum + (u.A + u.B + u.C + u.D)) / 8;
        }

        var ratio = heights.Lower / heights.Upper;
        var (feet, shoulders) = (u.A + u.D, u.B + u.C);
        return (lowerSum + (4 * feet) + (2 * shoulders) + (3 * ratio * (shoulders - feet))) / 8;
    }

    /// <summary>The one number that ranks this energy. It adds along a path, and a crisp value scores itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(MembershipHeights heights) =>
        SignedDistance(heights) / (heights.Lower == heights.Upper ? 1 : 2);

    /// <summary>The number that <paramref name="objective"/> minimises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(Objective objective, MembershipHeights heights) =>
        objective == Objective.WorstCase ? WorstCase : Score(heights);

    /// <summary>
    /// How possible it is that this costs more than <paramref name="budget"/>, by the lower and by the upper
    /// trapezoid. Both are 0 exactly when the worst case fits.
    /// </summary>
    public Interval OverrunPossibility(double budget, MembershipHeights heights) =>
        new(heights.Lower * Lower.PossibilityAbove(budget), heights.Upper * Upper.PossibilityAbove(budget));

    /// <summary>
    /// Whether the lower trapezoid stays under the upper one, as it should. One that does not still works.
    /// </summary>
    public bool IsNested(MembershipHeights heights) =>
        // The upper trapezoid is concave over its base, so the lower one can only poke out at a shoulder.
        heights.Lower <= (heights.Upper * Math.Min(Upper.Membership(Lower.B), Upper.Membership(Lower.C)))
            + MembershipTolerance;

    /// <summary>The eight numbers, as a roadmap file has them.</summary>
    public override string ToString() => $"{{lower: {Lower}, upper: {Upper}}}";

    /// <summary>Raises each of the eight numbers that is below a bound.</summary>
    internal FuzzyEnergy AtLeast(double least) => new(Lower.AtLeast(least), Upper.AtLeast(least));

    private static Interval? Cut(Trapezoid shape, double alpha, double height) =>
        alpha is not (>= 0 and <= 1) ? throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "Expected 0 to 1.")
        : alpha > height ? null
        : shape.Cut(alpha / height);
}
