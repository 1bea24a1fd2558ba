using Xunit.Abstractions;

namespace RobotPlanner.Calibration.Tests;

/// <summary>Holds the fit to distributions whose quantiles are known, and prints its accuracy.</summary>
public class FitAccuracyTests(ITestOutputHelper output)
{
    public static TheoryData<string, int> Sites =>
        SyntheticSite.Families.Aggregate(new TheoryData<string, int>(), (sites, family) =>
        {
            sites.Add(family, 10);
            sites.Add(family, 100);
            return sites;
        });

    [Theory]
    [MemberData(nameof(Sites))]
    public void Worst_cases_cover_future_traversals_and_close_in_on_the_truth(string family, int arcs) =>
        Check(family, arcs, coveredFrom: 5);

    // A lone arc has none to borrow from. A rare event that its log does not hold cannot be foreseen, so the families
    // that have one are held to their coverage only from the size at which the log is sure to hold it.
    // Until then, finding the event also widens the gap.
    [Theory]
    [InlineData("log-normal 0.1", 5)]
    [InlineData("log-normal 0.5", 5)]
    [InlineData("gamma 2", 5)]
    [InlineData("Weibull 1.5", 5)]
    [InlineData("15% cost triple", 30)]
    [InlineData("2% cost triple", 300)]
    public void So_does_that_of_a_lone_arc(string family, int coveredFrom) => Check(family, arcs: 1, coveredFrom);

    private void Check(string family, int arcs, int coveredFrom)
    {
        int[] sizes = [5, 30, 300];
        var fits = sizes.Select(samples => FitAccuracy.Measure(family, arcs, samples, firstSeed: 1)).ToArray();
        output.WriteLine(
            $"| {family} | {arcs} | {string.Join(" / ", fits.Select(fit => $"{100 * fit.Coverage:F2}"))} "
            + $"| {string.Join(" / ", fits.Select(fit => $"{fit.MedianRatio:F2}"))} "
            + $"| {100 * fits[^1].WithinQuarter:F0} "
            + $"| {string.Join(" / ", fits.Select(fit => $"{fit.Gap:F2}"))} |");

        Assert.All(fits.Where((_, i) => sizes[i] >= coveredFrom), fit => Assert.InRange(fit.Coverage, 0.99, 1));
        Assert.InRange(fits[^1].MedianRatio, 0.9, 1.15);

        // So wide a distribution leaves the percentile of 300 samples a standard error of over 15%, by any method
        // that is not told the family.
        Assert.InRange(fits[^1].WithinQuarter, family == "log-normal 0.8" ? 0.75 : 0.9, 1);
        Assert.True(fits[2].Gap < fits[1].Gap && fits[2].Gap < fits[0].Gap);
        Assert.True(coveredFrom > 30 || fits[1].Gap < fits[0].Gap);
    }
}
