using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Prices a metre of the way between a pose and the roadmap. Thread-safe.</summary>
internal sealed class ConnectorPricing(Roadmap roadmap)
{
    private readonly Lazy<FuzzyEnergy> average = new(() => AverageEnergy(roadmap));

    /// <summary>
    /// The energy of the dearest of the nearest arcs that state one, and no less than the energy model's, which may be
    /// only a guess. Without a model, the roadmap's average stands in for arcs that have no length or recover energy.
    /// </summary>
    public FuzzyEnergy EnergyPerMetre(List<int> nearestArcs)
    {
        var model = roadmap.Settings.EnergyModel?.PerMetre;
        var stated = DearestRate(
            nearestArcs, arc => model is not null && roadmap.Arcs[arc].IsModelled ? null : roadmap.Arcs[arc].Energy);
        var least = model ?? (stated is { BestCase: >= 0 } ? default : average.Value);
        return Greater(stated ?? default, least.AtLeast(0));
    }

    /// <summary>
    /// The time of the slowest of the nearest arcs that state one, and no less than the time model's.
    /// </summary>
    public FuzzyEnergy TimePerMetre(List<int> nearestArcs) => Greater(
        DearestRate(nearestArcs, arc => roadmap.Arcs.ItemRef(arc).Time) ?? default,
        roadmap.Settings.TimeModel?.PerMetre ?? default);

    private static FuzzyEnergy Greater(FuzzyEnergy a, FuzzyEnergy b) =>
        new(Greater(a.Lower, b.Lower), Greater(a.Upper, b.Upper));

    private static Trapezoid Greater(Trapezoid a, Trapezoid b) =>
        new(Math.Max(a.A, b.A), Math.Max(a.B, b.B), Math.Max(a.C, b.C), Math.Max(a.D, b.D));

    private static FuzzyEnergy AverageEnergy(Roadmap roadmap)
    {
        var energy = FuzzyEnergy.Zero;
        var metres = 0.0;
        for (var arc = 0; arc < roadmap.Arcs.Length; arc++)
        {
            if (roadmap.ArcLength(arc) is > Spot.SamePlace and var length)
            {
                energy += roadmap.Arcs.ItemRef(arc).Energy.AtLeast(0);
                metres += length;
            }
        }

        return metres > 0 ? energy.Scale(1 / metres) : default;
    }

    private FuzzyEnergy? DearestRate(List<int> arcs, Func<int, FuzzyEnergy?> amountOf)
    {
        FuzzyEnergy? dearest = null;
        foreach (var arc in arcs)
        {
            if (amountOf(arc) is { } amount && roadmap.ArcLength(arc) is > Spot.SamePlace and var metres)
            {
                var rate = amount.Scale(1 / metres);
                dearest = dearest is { } held && Rank(held).CompareTo(Rank(rate)) >= 0 ? held : rate;
            }
        }

        return dearest;

        (double, double) Rank(FuzzyEnergy rate) => (rate.WorstCase, rate.Score(roadmap.Heights));
    }
}
