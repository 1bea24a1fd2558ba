using RobotPlanner.Calibration.Distributions;

namespace RobotPlanner.Calibration.Tests;

public class LMomentsTests
{
    private static readonly double[] Sorted = [0, 1, 1.5, 2, 2, 4, 11];

    [Fact]
    public void They_are_the_means_over_all_pairs_and_triples()
    {
        var ranks = Enumerable.Range(0, Sorted.Length).ToArray();
        var pairs = from i in ranks from j in ranks where i < j select (Sorted[j] - Sorted[i]) / 2;
        var triples = from i in ranks
                      from j in ranks
                      from k in ranks
                      where i < j && j < k
                      select (Sorted[k] - (2 * Sorted[j]) + Sorted[i]) / 3;

        AssertClose(new LMoments(7, Sorted.Average(), pairs.Average(), triples.Average()), LMoments.Of(Sorted));
    }

    [Fact]
    public void Leaving_one_out_gives_the_moments_of_the_rest() => Assert.All(
        LMoments.LeavingOneOut(Sorted),
        (moments, left) => AssertClose(LMoments.Of([.. Sorted.Where((_, rank) => rank != left)]), moments));

    private static void AssertClose(LMoments expected, LMoments actual)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.Equal(expected.Mean, actual.Mean, 1e-9);
        Assert.Equal(expected.Second, actual.Second, 1e-9);
        Assert.Equal(expected.Third, actual.Third, 1e-9);
    }
}
