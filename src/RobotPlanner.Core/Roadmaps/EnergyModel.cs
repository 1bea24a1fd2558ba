using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>Prices the arcs that state no energy. Immutable.</summary>
/// <param name="PerMetre">The energy of one metre of travel.</param>
public sealed record EnergyModel(FuzzyEnergy PerMetre)
{
    /// <summary>Added for each metre that an arc rises; zero by default.</summary>
    public FuzzyEnergy PerMetreClimbed { get; init; }

    /// <summary>Added for each metre that an arc falls: negative where energy is recovered; zero by default.</summary>
    public FuzzyEnergy PerMetreDescended { get; init; }

    /// <summary>Added once for an arc whose ends are on different floors; zero by default.</summary>
    public FuzzyEnergy PerFloorChange { get; init; }

    /// <summary>Factors on <see cref="PerMetre"/>, finite and 0 or more, by surface name.</summary>
    public ImmutableDictionary<string, double> Surfaces { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>Prices one direction of travel, or says why it cannot.</summary>
    /// <param name="from">Where the arc starts.</param>
    /// <param name="to">Where it ends.</param>
    /// <param name="length">Its length in metres; null for the straight line.</param>
    /// <param name="surface">Its surface; null for none.</param>
    /// <param name="energy">The price.</param>
    /// <param name="error">What is missing or wrong.</param>
    public bool TryPrice(
        Waypoint from,
        Waypoint to,
        double? length,
        string? surface,
        out FuzzyEnergy energy,
        [NotNullWhen(false)] out string? error)
    {
        energy = default;
        if ((length ?? from.DistanceTo(to)) is not { } metres)
        {
            var unplaced = from.Position is null ? from : to;
            error = $"waypoint '{unplaced.Id}' has no position, so the arc needs a length or an energy";
            return false;
        }

        var factor = 1.0;
        if (surface is not null && !Surfaces.TryGetValue(surface, out factor))
        {
            error = $"surface '{surface}' is not in the energy model{Spelling.Hint(surface, Surfaces.Keys)}";
            return false;
        }

        var weighted = metres * factor;
        if (weighted >= 0 && double.IsFinite(weighted))
        {
            energy = PerMetre.Scale(weighted)
                + PerMetreClimbed.Scale(Roadmap.Climb(from, to))
                + PerMetreDescended.Scale(Roadmap.Climb(to, from))
                + (from.Floor == to.Floor ? default : PerFloorChange);
            if (energy is { WorstCase: <= Arc.MaxEnergy, BestCase: >= -Arc.MaxEnergy })
            {
                error = null;
                return true;
            }
        }

        energy = default;
        error = FormattableString.Invariant($"the energy model prices this arc outside 0 to {Arc.MaxEnergy:0e0}");
        return false;
    }
}
