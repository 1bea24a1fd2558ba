using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Tests;

/// <summary>A chain of arcs whose true energy distributions are known exactly.</summary>
internal sealed class SyntheticSite
{
    private static readonly Dictionary<string, Func<Random, Law>> Laws = new()
    {
        ["log-normal 0.1"] = _ => LogNormalLaw(0.1),
        ["log-normal 0.3"] = _ => LogNormalLaw(0.3),
        ["log-normal 0.5"] = _ => LogNormalLaw(0.5),
        ["log-normal 0.8"] = _ => LogNormalLaw(0.8),
        ["gamma 2"] = _ => GammaLaw(2),
        ["gamma 9"] = _ => GammaLaw(9),
        ["Weibull 1.5"] = _ => WeibullLaw(1.5),
        ["1 + Weibull 0.8"] = _ => Shifted(WeibullLaw(0.8)),
        ["15% cost triple"] = _ => Mixture(0.15, 3),
        ["5% cost double"] = _ => Mixture(0.05, 2),
        ["2% cost triple"] = _ => Mixture(0.02, 3),
        ["each arc its own"] = random => random.Next(4) switch
        {
            0 => LogNormalLaw(0.1 + (0.3 * random.NextDouble())),
            1 => GammaLaw(3 + (20 * random.NextDouble())),
            2 => WeibullLaw(1.5 + random.NextDouble()),
            _ => Mixture(0.05, 1.5 + random.NextDouble()),
        },
    };

    private readonly Random random;
    private readonly (Law Law, double Scale)[] truth;

    public SyntheticSite(string family, int arcs, int seed)
    {
        random = new Random(seed);
        var lengths = Enumerable.Range(0, arcs).Select(_ => 2 + (18 * random.NextDouble())).ToArray();
        Roadmap = Chain(lengths);

        // Each arc is some 15% off what its length suggests.
        truth =
            [.. lengths.Select(metres => (Laws[family](random), 0.03 * metres * LogNormal.Sample(random, 0, 0.15)))];
    }

    public static IEnumerable<string> Families => Laws.Keys;

    public Roadmap Roadmap { get; }

    /// <summary>Arcs of the given lengths, end to end, each with a crisp energy of 1.</summary>
    public static Roadmap Chain(params double[] lengths) => new(
        [.. Enumerable.Range(0, lengths.Length + 1).Select(i => new Waypoint($"w{i}"))],
        [.. lengths.Select((metres, i) => new Arc(i, i + 1, FuzzyEnergy.Crisp(1)) { Length = metres })]);

    public List<Traversal> Log(int samplesPerArc) =>
    [
        .. truth.SelectMany((arc, index) => Enumerable.Range(0, samplesPerArc)
            .Select(_ => new Traversal(index, arc.Scale * arc.Law.Draw(random)))),
    ];

    /// <summary>The share of all future traversals of an arc that take at most this energy.</summary>
    public double Coverage(int arc, double energy) => truth[arc].Law.Cdf(energy / truth[arc].Scale);

    public double Quantile(int arc, double probability) =>
        Bisection.FindRoot(energy => Coverage(arc, energy) - probability, 1e-9, 1000, 1e-7, 200);

    private static Law LogNormalLaw(double sigma) =>
        new(random => LogNormal.Sample(random, 0, sigma), x => LogNormal.CDF(0, sigma, x));

    private static Law GammaLaw(double shape) =>
        new(random => Gamma.Sample(random, shape, shape), x => Gamma.CDF(shape, shape, x));

    private static Law WeibullLaw(double shape) =>
        new(random => Weibull.Sample(random, shape, 1), x => Weibull.CDF(shape, 1, x));

    private static Law Shifted(Law extra) =>
        new(random => 1 + (0.1 * extra.Draw(random)), x => x <= 1 ? 0 : extra.Cdf((x - 1) / 0.1));

    private static Law Mixture(double share, double factor)
    {
        var usual = LogNormalLaw(0.1);
        return new(
            random => usual.Draw(random) * (random.NextDouble() < share ? factor : 1),
            x => double.Lerp(usual.Cdf(x), usual.Cdf(x / factor), share));
    }

    private sealed record Law(Func<Random, double> Draw, Func<double, double> Cdf);
}
