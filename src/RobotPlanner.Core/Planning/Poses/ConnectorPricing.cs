using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Prices the way between a pose and the roadmap. Thread-safe.</summary>
internal sealed class ConnectorPricing(Roadmap roadmap)
{
    private readonly Lazy<FuzzyEnergy> average = new(() => Average(roadmap));

    /// <summary>
    /// The energy of one metre: the energy model's, or else that of the dearest of the nearest arcs, or else, where
    /// none of those has a length, the roadmap's average.
    /// </summary>
    public FuzzyEnergy PerMetre(IEnumerable<int> nearestArcs) =>
        roadmap.Settings.EnergyModel?.PerMetre
        ?? nearestArcs.Select(arc => Rate(roadmap.Arcs[arc].Energy, roadmap.ArcLength(arc)))
            .MaxBy(rate => (rate?.WorstCase, rate?.Score(roadmap.Heights)))
        ?? average.Value;

    private static FuzzyEnergy? Rate(FuzzyEnergy energy, double? metres) =>
        metres > Geometry.SamePlace ? energy.Scale(1 / metres.Value) : null;

    private static FuzzyEnergy Average(Roadmap roadmap)
    {
        var (energy, metres) = (FuzzyEnergy.Zero, 0.0);
        for (var arc = 0; arc < roadmap.Arcs.Length; arc++)
        {
            if (roadmap.ArcLength(arc) is > Geometry.SamePlace and var length)
            {
                (energy, metres) = (energy + roadmap.Arcs.ItemRef(arc).Energy, metres + length);
            }
        }

        return Rate(energy, metres) ?? FuzzyEnergy.Zero;
    }
}
