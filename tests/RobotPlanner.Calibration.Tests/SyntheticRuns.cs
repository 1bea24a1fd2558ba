using MathNet.Numerics.Distributions;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Tests;

/// <summary>Runs along a chain of arcs, whose energies share a log-normal factor for each run.</summary>
/// <param name="shared">The standard deviation of the logarithm of that factor.</param>
/// <param name="own">That of each traversal's own factor.</param>
/// <param name="seed">Any number.</param>
internal sealed class SyntheticRuns(double shared, double own, int seed)
{
    private const int Arcs = 24;

    private readonly Random random = new(seed);

    public static Roadmap Roadmap { get; } = SyntheticSite.Chain([.. Enumerable.Range(0, Arcs).Select(Metres)]);

    public Traversal[] Drive(int arcs)
    {
        var first = random.Next(Arcs - arcs + 1);
        var load = LogNormal.Sample(random, 0, shared);
        return
        [
            .. Enumerable.Range(first, arcs)
                .Select(arc => new Traversal(arc, 0.1 * Metres(arc) * load * LogNormal.Sample(random, 0, own))),
        ];
    }

    public List<Traversal> Log(int runs, int arcs = 10) =>
        [.. Enumerable.Range(0, runs).SelectMany(run => Drive(arcs).Select(row => row with { Run = run }))];

    private static double Metres(int arc) => 6 + (arc * 7 % 9);
}
