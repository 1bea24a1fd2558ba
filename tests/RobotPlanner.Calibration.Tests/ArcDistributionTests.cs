using MathNet.Numerics.Distributions;
using RobotPlanner.Calibration.Distributions;

namespace RobotPlanner.Calibration.Tests;

public class ArcDistributionTests
{
    [Theory]
    [InlineData(0.05)]
    [InlineData(0.5)]
    [InlineData(1.0)]
    public void The_moments_of_a_shifted_log_normal_give_back_its_quantiles(double sigma)
    {
        const int count = 100_000;
        double True(double probability) => 3 + LogNormal.InvCDF(0, sigma, probability);
        var moments = LMoments.Of([.. Enumerable.Range(0, count).Select(rank => True((rank + 0.5) / count))]);

        var found = new ArcDistribution(new(Math.Log(moments.Mean), 0), new(moments.Spread, 0), new(moments.Skew, 0));

        Assert.Equal(1, found.Quantile(ArcDistribution.TailScore) / True(0.999), 0.002);
        Assert.Equal(1, found.Quantile(-ArcDistribution.QuartileScore) / True(0.25), 0.002);
    }
}
