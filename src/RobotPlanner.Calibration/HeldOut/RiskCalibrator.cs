using System.Collections.Immutable;
using MathNet.Numerics.Statistics;
using RobotPlanner.Calibration.Distributions;
using RobotPlanner.Core.Risk;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.HeldOut;

/// <summary>
/// Finds the factors of <see cref="RiskBound"/>. Each tenth of the runs is held out in turn, and each length of stretch
/// gets a factor of its own, so nothing is assumed of how the arcs of a run depend on each other.
/// </summary>
internal sealed class RiskCalibrator
{
    /// <summary>The arcs in a typical leg. The supported risk and the trial are for this length.</summary>
    public const int TypicalLeg = 5;

    public const int FewestRuns = 5;

    /// <summary>A length is calibrated if the runs hold this many disjoint stretches of it.</summary>
    public const int FewestStretches = 15;

    private const int Folds = 10;

    // Levels go down to the supported risk over this. Below them the worst case rules.
    private const double MostExtrapolation = 10;

    // The reach is the one that gives the tightest bounds at this risk.
    private const double ChoosingRisk = 0.02;

    // A level's factor divides the others, so it must stay clear of zero.
    private const double LeastFactor = 0.01;

    private static readonly int[] Lengths = [1, 2, 3, 5, 8, 13, 21];
    private static readonly double[] Reaches = [0, 0.25, 0.5];
    private static readonly double[] Risks = [0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 5e-3, 2e-3, 1e-3, 5e-4, 2e-4, 1e-4];

    private readonly HeldOutRuns heldOut;
    private readonly double reach;
    private readonly List<Leg> legs = [];

    private RiskCalibrator(HeldOutRuns heldOut, double reach)
    {
        this.heldOut = heldOut;
        this.reach = reach;
        foreach (var arcs in Lengths.Where(arcs => heldOut.Disjoint(arcs) >= FewestStretches))
        {
            var stretches = heldOut.Stretches(arcs, energy => RiskBound.Cut(energy, reach));
            var size = Digits.Round(stretches.Select(stretch => stretch.Cost).Median());
            if (size > (legs.Count == 0 ? RiskCalibration.Least : legs[^1].Size))
            {
                var costPerUse = stretches.Sum(stretch => stretch.Cost) / stretches.Sum(stretch => stretch.Used);
                legs.Add(new Leg(arcs, size, new Overruns(stretches, heldOut.Disjoint(arcs)), costPerUse));
            }
        }
    }

    /// <summary>The mean of bound over energy used; infinite where no length can be calibrated.</summary>
    private double Looseness => legs.Select(leg => leg.Overruns.Factor(ChoosingRisk) * leg.CostPerUse)
        .DefaultIfEmpty(double.PositiveInfinity).Average();

    /// <summary>Null where the runs are too few.</summary>
    /// <param name="roadmap">The roadmap that was driven.</param>
    /// <param name="runs">In the order of time, so that a fold is a period and drift widens the bounds.</param>
    /// <param name="tailFactor">That of the fit to be calibrated.</param>
    public static RiskCalibration? Calibrate(Roadmap roadmap, Run[] runs, double tailFactor)
    {
        if (runs.Length < FewestRuns)
        {
            return null;
        }

        var heldOut = new HeldOutRuns();
        var folds = runs.Index().GroupBy(run => run.Index * Folds / runs.Length, run => run.Item).ToArray();
        foreach (var fold in folds)
        {
            var rest = folds.Where(other => other != fold).SelectMany(other => other).SelectMany(run => run.Traversals);
            heldOut.Add(fold, new SampleFit(roadmap, rest, tailFactor));
        }

        var best = Reaches.Select(reach => new RiskCalibrator(heldOut, reach)).MinBy(one => one.Looseness)!;
        return double.IsFinite(best.Looseness) ? best.ToCalibration(runs.Length) : null;
    }

    private static double Written(double factor) => Digits.Round(Math.Min(factor, RiskCalibration.Most), direction: 1);

    private RiskCalibration ToCalibration(int runs)
    {
        var supported = legs.LastOrDefault(leg => leg.Arcs <= TypicalLeg, legs[0]).Overruns.SupportedRisk;
        var calibration = new RiskCalibration(runs, Written(supported), reach, [.. legs.Select(leg => leg.Size)], []);
        foreach (var risk in Risks.Where(risk => risk >= supported / MostExtrapolation))
        {
            calibration = calibration with { Levels = calibration.Levels.Add(NextLevel(calibration, risk)) };
        }

        return calibration;
    }

    /// <summary>
    /// The arcs get the factor that suits the most forgiving length. Their costs stop at their worst cases, so the
    /// factor that each length needs on top is then measured on those very costs.
    /// </summary>
    private RiskLevel NextLevel(RiskCalibration sofar, double risk)
    {
        var factor = Written(Math.Max(LeastFactor, legs.Min(leg => leg.Overruns.Factor(risk))));
        var plain = new RiskLevel(risk, factor, [.. legs.Select(_ => 1.0)]);
        var bound = RiskBound.For(sofar with { Levels = [plain] }, risk);
        var before = sofar.Levels.LastOrDefault(plain);
        var legFactors = ImmutableArray.CreateBuilder<double>();
        foreach (var (index, leg) in legs.Index())
        {
            var stretches = heldOut.Stretches(leg.Arcs, energy => bound.Cost(energy, isModelled: false));
            var needed = new Overruns(stretches, heldOut.Disjoint(leg.Arcs)).Factor(risk);
            legFactors.Add(Written(Math.Max(1, Math.Max(needed, before.Overall(index) / factor))));
        }

        return plain with { LegFactors = legFactors.DrainToImmutable() };
    }

    /// <summary>One calibrated length of stretch.</summary>
    /// <param name="Arcs">The length.</param>
    /// <param name="Size">The median sum of cuts.</param>
    /// <param name="Overruns">What the stretches used, over their sums of cuts.</param>
    /// <param name="CostPerUse">All their cuts over all that they used.</param>
    private sealed record Leg(int Arcs, double Size, Overruns Overruns, double CostPerUse);
}
