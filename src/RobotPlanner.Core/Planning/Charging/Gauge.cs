using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Risk;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>Judges legs against the battery. Immutable and thread-safe.</summary>
/// <remarks>
/// Each arc has a <i>drain</i>: its worst case or, with a risk, a share of that. It is never negative, so recovered
/// energy is never counted on. A leg's <i>bound</i> rises with the sum of its drains. The searches therefore only add
/// up drains, and compare them with the most that a charge allows.
/// </remarks>
/// <param name="Drain">The drains.</param>
/// <param name="Chargers">The least drains to, from and between chargers.</param>
internal sealed record Gauge(Measure Drain, ChargerCosts Chargers)
{
    /// <summary>Turns drains into bounds; null where they are the same.</summary>
    public RiskBound? Risk { get; init; }

    /// <summary>The factor of the request's profile on every energy.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>Whether a leg's bound is just the worst case of its energy.</summary>
    public bool IsWorstCase => Drain is EnergyMeasure;

    /// <summary>The bound of a leg with this drain.</summary>
    public double Bound(double drain) => Factor * (Risk?.Bound(drain) ?? drain);

    /// <summary>The greatest drain whose bound fits a charge.</summary>
    public double Range(double charge)
    {
        var bound = Battery.Range(charge / Factor);
        return Risk?.MostCost(bound) ?? bound;
    }

    /// <summary>By how much a leg's bound grows if the robot drives on.</summary>
    public double Extra(double legDrain, double furtherDrain) =>
        IsWorstCase ? Bound(furtherDrain) : Bound(legDrain + furtherDrain) - Bound(legDrain);

    /// <summary>The drains from a place to each charger, or backward, from each to it; infinite for no way.</summary>
    public double[] ChargerDrains(Place place, bool backward)
    {
        var drains = ChargerCosts.Unreachable(Chargers.Count);
        foreach (var join in place.Joins)
        {
            var own = backward ? Drain.Arriving(join) : Drain.Leaving(join);
            var found = Chargers.At(backward ? join.Behind : join.Ahead, backward);
            for (var charger = 0; charger < drains.Length; charger++)
            {
                drains[charger] = Math.Min(drains[charger], own + found[charger]);
            }
        }

        return drains;
    }

    /// <summary>The way from a place to the charger of least drain.</summary>
    public ReserveDrive ToNearestCharger(Place place)
    {
        var best = new ReserveDrive(Charger: null, double.PositiveInfinity);
        foreach (var join in place.Joins)
        {
            if (Chargers.Nearest(join.Ahead) is { } found && Drain.Leaving(join) + found.Cost is var drain
                && drain < best.Drain)
            {
                best = new ReserveDrive(Drain.Router.Roadmap.Chargers[found.Charger], drain);
            }
        }

        return best;
    }
}
