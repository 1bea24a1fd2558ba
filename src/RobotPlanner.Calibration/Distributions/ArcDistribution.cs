using MathNet.Numerics;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>One arc's energy as a three-parameter log-normal distribution whose parameters are uncertain.</summary>
/// <param name="LogMean">The logarithm of the mean.</param>
/// <param name="Spread">The second L-moment over the mean.</param>
/// <param name="Skew">The third L-moment over the second.</param>
internal readonly record struct ArcDistribution(Estimate LogMean, Estimate Spread, Estimate Skew)
{
    /// <summary>The standard normal score of the 99.9th percentile.</summary>
    public const double TailScore = 3.090232;

    /// <summary>The standard normal score of the upper quartile.</summary>
    public const double QuartileScore = 0.674490;

    public double Mean => Math.Exp(LogMean.Value);

    /// <summary>The quantile at a standard normal score. It may be negative.</summary>
    public double Quantile(double score) => Mean * (1 + (Spread.Value * Standardised(score, Skew.Value)));

    /// <summary>The standard error of <see cref="Quantile"/> that the spread and the skew cause.</summary>
    public double ShapeError(double score)
    {
        var standard = Standardised(score, Skew.Value);
        var bySkew = Spread.Value * (Standardised(score, Skew.Value + Skew.Error) - standard);
        return Mean * double.Hypot(Spread.Error * standard, bySkew);
    }

    /// <summary>The quantile of the distribution with mean 0 and second L-moment 1.</summary>
    internal static double Standardised(double score, double skew)
    {
        // Hosking's rational approximation of the shape from the L-skewness. It holds to 0.94; zero is the normal.
        skew = Math.Abs(skew) < 1e-4 ? 1e-4 : Math.Clamp(skew, -0.7, 0.7);
        var shape = skew * Polynomial.Evaluate(skew * skew, 2.0466534, -3.6544371, 1.8396733, -0.20360244)
            / Polynomial.Evaluate(skew * skew, 1, -2.0182173, 1.2420401, -0.21741801);
        return (Math.Exp(shape * (score - (shape / 2))) - 1) / SpecialFunctions.Erf(shape / 2);
    }
}
