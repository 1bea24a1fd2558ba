namespace RobotPlanner.Calibration.Distributions;

/// <summary>
/// The first three L-moments of a sample: unbiased measures of its level, spread and lopsidedness that, being linear in
/// the data, suffer less from one large value than variance and skewness do. Those that need more samples are zero.
/// </summary>
internal readonly record struct LMoments(int Count, double Mean, double Second, double Third)
{
    /// <summary>The second L-moment over the mean: 0 for equal values, and at most 1.</summary>
    public double Spread => Mean > 0 ? Second / Mean : 0;

    /// <summary>The third L-moment over the second: 0 for a symmetric sample, and -1 to 1.</summary>
    public double Skew => HasSkew ? Third / Second : 0;

    public bool HasSkew => Count >= 3 && Second > 1e-9 * Mean;

    public static LMoments Of(double[] sorted) =>
        From(sorted.Length, sorted.Select(Sums.Term).Aggregate(default(Sums), (total, term) => total + term));

    /// <summary>The moments with each sample left out in turn, in linear time.</summary>
    public static IEnumerable<LMoments> LeavingOneOut(double[] sorted)
    {
        // Those after the one left out move down a rank.
        var sums = sorted.Skip(1).Select(Sums.Term).Aggregate(default(Sums), (total, term) => total + term);
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            sums += rank == 0 ? default : Sums.Term(sorted[rank - 1] - sorted[rank], rank - 1);
            yield return From(sorted.Length - 1, sums);
        }
    }

    private static LMoments From(int count, Sums sums)
    {
        double n = count;

        // These are Hosking's probability-weighted moments.
        var b0 = sums.Plain / n;
        var b1 = sums.ByRank / n / (n - 1);
        var b2 = sums.ByPairs / n / (n - 1) / (n - 2);
        return new(count, n < 1 ? 0 : b0, n < 2 ? 0 : Math.Max(0, (2 * b1) - b0), n < 3 ? 0 : (6 * (b2 - b1)) + b0);
    }

    private readonly record struct Sums(double Plain, double ByRank, double ByPairs)
    {
        public static Sums operator +(Sums left, Sums right) =>
            new(left.Plain + right.Plain, left.ByRank + right.ByRank, left.ByPairs + right.ByPairs);

        public static Sums Term(double value, int rank) => new(value, value * rank, value * rank * (rank - 1));
    }
}
