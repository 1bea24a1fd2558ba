using System.Runtime.CompilerServices;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>How costs become whole-number weights, whose sums do not depend on the order of adding.</summary>
/// <remarks>
/// The factor is a power of ten, so that costs typed as decimals tie where they should. Each arc weighs a little more
/// than its scaled cost, so that no cycle is free and ties go to fewer arcs.
/// </remarks>
internal sealed class WeightScale
{
    /// <summary>The high bits of a weight that stay clear, so that two infinities can be added.</summary>
    public const int SpareBits = 3;

    /// <summary>A bound on the share of a cost that working it out in doubles can lose, for each arc.</summary>
    public const double RelativeError = 1e-15;

    // More digits than these in the cheapest arc would only keep the rounding noise of its score.
    private const int UsefulDigits = 12;

    // 64 bits are enough while a step is below the first of these, or below that share of the cheapest arc.
    private const double NegligibleStep = 1e-9;
    private const double NegligibleShare = 1e-8;

    private const int GreatestExponent = 300;

    private readonly Int128 wholeFactor = Int128.One;
    private readonly int surcharge;

    /// <summary>Chooses the scale for a roadmap.</summary>
    /// <param name="costs">The range of its costs.</param>
    /// <param name="waypoints">A bound on the arcs of any chain.</param>
    /// <param name="slotBits">The low bits that solvers need beside a chain's weight.</param>
    public WeightScale(CostRange costs, int waypoints, int slotBits)
    {
        SlotBits = slotBits;
        IsSigned = costs.Lowest < 0;

        // Reweighting can add the size of another chain, and needs each cycle to weigh at least 1 for each of its arcs.
        var longest = IsSigned ? 2 * costs.Longest : costs.Longest;
        surcharge = IsSigned ? 2 : 1;

        var useful = longest > 0 ? Math.Min(UsefulDigits - Magnitude(costs.Smallest), GreatestExponent) : 0;
        if (IsSigned)
        {
            // A roadmap's cycles may be below zero by rounding. That must stay well under half a step for each arc.
            useful = Math.Min(useful, Magnitude(0.4 / GainingCycle.ToleratedGain(-costs.Lowest)));
        }

        var exponent = Math.Min(useful, Fitting(64));
        IsWide = useful >= 0
            && exponent < useful
            && 1 / PowerOfTen(exponent) > Math.Max(NegligibleStep, NegligibleShare * costs.Smallest);
        if (IsWide)
        {
            exponent = Math.Max(0, Math.Min(useful, Fitting(128)));
            for (var i = 0; i < exponent; i++)
            {
                wholeFactor *= 10;
            }
        }

        Factor = PowerOfTen(exponent);

        // Where costs cancel, adding doubles loses a share of the terms, however small their sum is.
        Error = ((surcharge + 0.5) / Factor) - (RelativeError * 2 * waypoints * costs.Lowest);

        int Fitting(int bits) =>
            Magnitude(((0.99 * Math.ScaleB(1, bits - SpareBits - slotBits)) - (2.0 * surcharge * waypoints)) / longest);
    }

    /// <summary>Whether the costs span so much that weights take 128 bits, not 64.</summary>
    public bool IsWide { get; }

    /// <summary>Whether any cost is negative.</summary>
    public bool IsSigned { get; }

    public int SlotBits { get; }

    /// <summary>The weight of one unit of cost.</summary>
    public double Factor { get; }

    /// <summary>The most by which one arc's weight misstates its cost.</summary>
    public double Error { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Narrow(double cost) => double.ConvertToIntegerNative<long>(Math.Round(cost * Factor)) + surcharge;

    public Int128 Wide(double cost)
    {
        // Scaling the whole part as a double would blur a huge cost by more than a small one is worth.
        var whole = Math.Truncate(cost);
        return ((long)whole * wholeFactor) + (Int128)Math.Round((cost - whole) * Factor) + surcharge;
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
