using System.Runtime.CompilerServices;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>How costs become whole-number weights, whose sums do not depend on the order of adding.</summary>
/// <remarks>
/// The factor is a power of ten, so that costs typed as decimals tie where they should. Each arc weighs one more than
/// its scaled cost, so that no cycle is free and ties go to fewer arcs.
/// </remarks>
internal sealed class WeightScale
{
    /// <summary>The high bits of a weight that stay clear, so that two infinities can be added.</summary>
    public const int SpareBits = 3;

    /// <summary>A bound on the share of a cost that working it out in doubles can lose, for each arc.</summary>
    public const double RelativeError = 1e-15;

    // More digits than these in the cheapest arc would only keep the rounding noise of its score.
    private const int UsefulDigits = 12;

    // 64 bits do while a step is below the first of these, or below that share of the cheapest arc.
    private const double NegligibleStep = 1e-9;
    private const double NegligibleShare = 1e-8;

    private const int GreatestExponent = 300;

    private readonly Int128 wholeFactor = Int128.One;

    /// <summary>Chooses the scale for a roadmap.</summary>
    /// <param name="cheapest">The least cost above zero; infinite for none.</param>
    /// <param name="longest">A bound on the cost of any chain.</param>
    /// <param name="waypoints">A bound on the arcs of any chain.</param>
    /// <param name="slotBits">The low bits that solvers need beside a chain's weight.</param>
    public WeightScale(double cheapest, double longest, int waypoints, int slotBits)
    {
        var useful = longest > 0 ? Math.Min(UsefulDigits - Magnitude(cheapest), GreatestExponent) : 0;
        var exponent = Math.Min(useful, Fitting(64));
        IsWide = 1 / PowerOfTen(exponent) > Math.Max(NegligibleStep, NegligibleShare * cheapest);
        if (IsWide)
        {
            exponent = Math.Max(0, Math.Min(useful, Fitting(128)));
            for (var i = 0; i < exponent; i++)
            {
                wholeFactor *= 10;
            }
        }

        Factor = PowerOfTen(exponent);

        int Fitting(int bits) =>
            Magnitude(((0.99 * Math.ScaleB(1, bits - SpareBits - slotBits)) - (2.0 * waypoints)) / longest);
    }

    /// <summary>Whether the costs span so much that weights take 128 bits, not 64.</summary>
    public bool IsWide { get; }

    /// <summary>The weight of one unit of cost.</summary>
    public double Factor { get; }

    /// <summary>The most by which one arc's weight misstates its cost.</summary>
    public double Error => 1.5 / Factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Narrow(double cost) => double.ConvertToIntegerNative<long>(Math.Round(cost * Factor)) + 1;

    public Int128 Wide(double cost)
    {
        // Scaling the whole part as a double would blur a huge cost by more than a small one is worth.
        var whole = Math.Floor(cost);
        return ((long)whole * wholeFactor) + (Int128)Math.Round((cost - whole) * Factor) + 1;
    }

    // Both use only multiplication and division, which round alike on every platform; Math.Log10 and Math.Pow do not.
    private static int Magnitude(double value)
    {
        var exponent = 0;
        for (; value >= 10 && exponent < GreatestExponent; exponent++)
        {
            value /= 10;
        }

        for (; value < 1 && exponent > -GreatestExponent; exponent--)
        {
            value *= 10;
        }

        return exponent;
    }

    private static double PowerOfTen(int exponent)
    {
        var power = 1.0;
        for (var i = 0; i < Math.Abs(exponent); i++)
        {
            power *= 10;
        }

        return exponent < 0 ? 1 / power : power;
    }
}
