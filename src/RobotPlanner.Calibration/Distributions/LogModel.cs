using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Distributions;

/// <summary>Gives each arc a distribution, from its own samples and from what the other arcs suggest.</summary>
internal sealed class LogModel
{
    private readonly Roadmap roadmap;
    private readonly LMoments[] moments;
    private readonly ShapePool shapes;
    private readonly MeanRegression regression;
    private readonly Func<int, bool> isRaised;

    /// <param name="roadmap">The arcs.</param>
    /// <param name="samples">Each arc's energies, ascending.</param>
    /// <param name="isRaised">Whether an arc's samples were raised, so that their level is no guide to others.</param>
    public LogModel(Roadmap roadmap, double[][] samples, Func<int, bool> isRaised)
    {
        this.roadmap = roadmap;
        this.isRaised = isRaised;
        moments = [.. samples.Select(LMoments.Of)];
        shapes = new ShapePool(samples, moments);
        var measured = moments.Index().Where(arc => arc.Item.Mean > 0 && !isRaised(arc.Index));
        regression = new MeanRegression(roadmap, measured.Select(arc => (arc.Index, OwnLogMean(arc.Item))));
    }

    /// <summary>The logarithm of the mean that the other arcs suggest for an arc; null where they cannot say.</summary>
    public Estimate? Predict(int arc) => isRaised(arc) ? null : regression.Predict(arc);

    /// <summary>Null for an arc with no prediction from the regression, and no sample above zero.</summary>
    public ArcDistribution? DistributionOf(int arc)
    {
        var own = moments[arc];
        var predicted = Predict(arc);
        var logMean = (own.Mean > 0, predicted) switch
        {
            (true, { } prior) => OwnLogMean(own).Towards(prior),
            (true, null) => OwnLogMean(own),

            // What makes a lane dear one way, a door perhaps, is likely there on the way back.
            (false, { } prior) when own.Count == 0 =>
                prior with { Value = Math.Max(prior.Value, Math.Log(MeanBack(arc))) },

            // Zeros have no logarithm. The prediction joins them as one more sample.
            (false, { } prior) => prior with { Value = prior.Value - Math.Log(own.Count + 1) },
            (false, null) => predicted,
        };
        return logMean is { } level ? new ArcDistribution(level, shapes.SpreadOf(own), shapes.SkewOf(own)) : null;
    }

    /// <summary>The mean measured the other way along the same lane, unless that way climbs; else zero.</summary>
    private double MeanBack(int index)
    {
        var arc = roadmap.Arcs[index];
        return Roadmap.Climb(roadmap.Waypoints[arc.To], roadmap.Waypoints[arc.From]) > 0 ? 0
            : roadmap.ArcsFrom(arc.To).ToArray()
                .Where(back => roadmap.Arcs[back] is var other
                    && (other.To, other.Length, other.Surface) == (arc.From, arc.Length, arc.Surface))
                .Select(back => moments[back].Mean).DefaultIfEmpty().Max();
    }

    private Estimate OwnLogMean(LMoments arc)
    {
        // A standard deviation is about twice the second L-moment in a moderately skewed distribution.
        var variation = 2 * shapes.SpreadOf(arc).Value;
        return new(Math.Log(arc.Mean), variation * variation / arc.Count);
    }
}
