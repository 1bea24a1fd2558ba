using System.Diagnostics.CodeAnalysis;

namespace RobotPlanner.Core.Fuzzy;

/// <summary>The heights of the lower and the upper trapezoid. The default value is 1 and 1.</summary>
/// <remarks>
/// They belong to a whole roadmap and not to each energy, because scores add up along a path only while every arc
/// has the same heights.
/// </remarks>
public readonly record struct MembershipHeights
{
    // A height of 1 is held as 0, which makes default(MembershipHeights) valid and equal to Create(1, 1).
    private readonly double lower;
    private readonly double upper;

    private MembershipHeights(double lower, double upper)
    {
        this.lower = lower == 1 ? 0 : lower;
        this.upper = upper == 1 ? 0 : upper;
    }

    /// <summary>The height of the lower trapezoid: above 0, and at most <see cref="Upper"/>.</summary>
    public double Lower => lower == 0 ? 1 : lower;

    /// <summary>The height of the upper trapezoid: at most 1.</summary>
    public double Upper => upper == 0 ? 1 : upper;

    /// <summary>Makes heights with <c>0 &lt; lower &lt;= upper &lt;= 1</c>.</summary>
    /// <exception cref="ArgumentException">They are out of that range.</exception>
    public static MembershipHeights Create(double lower, double upper) =>
        TryCreate(lower, upper, out var heights, out var error) ? heights : throw new ArgumentException(error);

    /// <summary>Makes heights with <c>0 &lt; lower &lt;= upper &lt;= 1</c>, or says why not.</summary>
    public static bool TryCreate(
        double lower, double upper, out MembershipHeights heights, [NotNullWhen(false)] out string? error)
    {
        var valid = lower > 0 && lower <= upper && upper <= 1;
        heights = valid ? new MembershipHeights(lower, upper) : default;
        error = valid
            ? null
            : FormattableString.Invariant($"expected heights with 0 < lower <= upper <= 1, found {lower} and {upper}");
        return valid;
    }
}
