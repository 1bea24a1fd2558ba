using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>
/// Predicts an arc's mean energy from its length, climb, change of floor and surface: a Bayesian linear regression on
/// the measured arcs' means, with errors in proportion to the energy.
/// </summary>
internal sealed class MeanRegression
{
    // These are the first columns. Each measured surface adds one, for how far its rate is from the common one.
    private const int PerMetre = 0;
    private const int PerClimb = 1;
    private const int PerFloorChange = 2;
    private const int PerArc = 3;
    private const int FirstSurface = 4;

    private const int MostSurfaces = 32;
    private const int Rounds = 5;

    // Relative standard deviations, assumed until the data say otherwise: of arcs about the regression, of surfaces
    // about the common rate, and of the fixed cost of an arc about zero.
    private const double Assumed = 0.3;

    // However well the measured arcs agree, one that nobody has driven may be this far off.
    private const double LeastScatter = 0.15;

    // The standard deviation of a coefficient of which nothing is assumed.
    private const double Unknown = 1e4;

    // With Unknown, this lets a metre climbed cost some hundred metres driven: an unmeasured slope of a millimetre
    // is then no obstacle to a prediction, and a ramp is.
    private const double ClimbScale = 0.01;

    // A prediction whose relative error from the coefficients is above this is a guess, and is not made.
    private const double MostError = 1;

    private readonly Roadmap roadmap;
    private readonly Dictionary<string, int> surfaces;
    private readonly double unitEnergy;
    private readonly double unitLength;
    private readonly Vector<double>? coefficients;
    private readonly Matrix<double>? covariance;
    private readonly double scatter = Assumed * Assumed;

    /// <param name="roadmap">The arcs' lengths, heights and surfaces.</param>
    /// <param name="measured">The logarithm of each measured arc's mean.</param>
    public MeanRegression(Roadmap roadmap, IEnumerable<(int Arc, Estimate LogMean)> measured)
    {
        this.roadmap = roadmap;
        var rows = measured.Where(row => roadmap.ArcLength(row.Arc) is not null).ToArray();
        surfaces = rows.CountBy(row => SurfaceOf(row.Arc)).OrderByDescending(pair => pair.Value).Take(MostSurfaces)
            .Index().ToDictionary(pair => pair.Item.Key, pair => FirstSurface + pair.Index);
        if (rows.Length == 0)
        {
            return;
        }

        unitEnergy = Math.Exp(rows.Select(row => row.LogMean.Value).Median());
        unitLength = rows.Select(row => Metres(row.Arc)).Where(metres => metres > 0).DefaultIfEmpty(1).Median();
        var design = Matrix<double>.Build.DenseOfRowVectors(rows.Select(row => Features(row.Arc)));
        var means = CreateVector.DenseOfEnumerable(rows.Select(row => Math.Exp(row.LogMean.Value) / unitEnergy));
        var noise = rows.Select(row => row.LogMean.Variance).ToArray();
        var fitted = means;
        for (var round = 0; round < Rounds; round++)
        {
            // An arc over three standard deviations out is given the variance that would put it at three.
            var weights = means.MapIndexed((i, mean) =>
                1 / Math.Max(fitted[i] * fitted[i] * (scatter + noise[i]), Math.Pow(mean - fitted[i], 2) / 9));
            (coefficients, covariance, var freedom) = Solve(design, means, weights);
            fitted = (design * coefficients).PointwiseMaximum(means / 100);
            scatter = Scatter(means.PointwiseDivide(fitted).PointwiseLog(), noise, rows.Length - freedom);
        }
    }

    /// <summary>The logarithm of an arc's mean; null where the measured arcs say too little about it.</summary>
    public Estimate? Predict(int arc)
    {
        if (coefficients is null || covariance is null || roadmap.ArcLength(arc) is null)
        {
            return null;
        }

        var features = Features(arc);
        var mean = features * coefficients;
        var variance = Math.Abs(features * (covariance * features)) / (mean * mean);
        var newSurface = surfaces.ContainsKey(SurfaceOf(arc)) ? 0 : Assumed * Assumed;
        return mean > 0 && variance <= MostError * MostError
            ? new Estimate(Math.Log(mean * unitEnergy), variance + scatter + newSurface)
            : null;
    }

    private static (Vector<double> Coefficients, Matrix<double> Covariance, double Freedom) Solve(
        Matrix<double> design, Vector<double> means, Vector<double> weights)
    {
        var weighted = design.MapIndexed((row, _, value) => value * weights[row]);
        var information = weighted.TransposeThisAndMultiply(design);
        var evidence = weighted.TransposeThisAndMultiply(means);

        // The second term keeps the system solvable when two columns say the same.
        var prior = Matrix<double>.Build.DenseDiagonal(design.ColumnCount, design.ColumnCount, column =>
            Math.Pow(column < PerArc ? Unknown : Assumed, -2) + (1e-12 * information[column, column]));
        var system = information + prior;
        var covariance = system.Inverse();
        var coefficients = covariance * evidence;

        // No cost is negative: a column that comes out so is held at zero, and the rest are fitted again.
        while (coefficients.SubVector(0, FirstSurface).MinimumIndex() is var column && coefficients[column] < 0)
        {
            system.ClearRow(column);
            system.ClearColumn(column);
            system[column, column] = 1;
            evidence[column] = 0;
            coefficients = system.Solve(evidence);
        }

        return (coefficients, covariance, (covariance * information).Trace());
    }

    /// <summary>The variance of arcs about the regression that sampling does not explain.</summary>
    private static double Scatter(Vector<double> residuals, double[] noise, double freedom)
    {
        // One freak arc must not blur every prediction.
        var most = Math.Max(1, 6 * residuals.PointwiseAbs().Median());
        var squares = residuals.Sum(residual => Math.Min(residual * residual, most * most));
        freedom = Math.Max(0, freedom);
        var unexplained = Math.Max(0, squares - (freedom * noise.Average()));
        return Math.Max(LeastScatter * LeastScatter, (unexplained + (Assumed * Assumed)) / (freedom + 1));
    }

    private string SurfaceOf(int arc) => roadmap.Arcs[arc].Surface ?? "";

    /// <summary>The length, times the factor that the roadmap's energy model has for the surface.</summary>
    private double Metres(int arc) => (roadmap.ArcLength(arc) ?? 0)
        * (roadmap.Settings.EnergyModel?.Surfaces.GetValueOrDefault(SurfaceOf(arc), 1) ?? 1);

    private Vector<double> Features(int arc)
    {
        var from = roadmap.Waypoints[roadmap.Arcs[arc].From];
        var to = roadmap.Waypoints[roadmap.Arcs[arc].To];
        var features = Vector<double>.Build.Dense(FirstSurface + surfaces.Count);
        features[PerMetre] = Metres(arc) / unitLength;
        features[PerClimb] = Roadmap.Climb(from, to) / unitLength * ClimbScale;
        features[PerFloorChange] = from.Floor == to.Floor ? 0 : 1;
        features[PerArc] = 1;
        if (surfaces.TryGetValue(SurfaceOf(arc), out var column))
        {
            features[column] = features[PerMetre];
        }

        return features;
    }
}
