using System.Collections.Immutable;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// The least worst cases to, from and between chargers, which are numbered as in the roadmap's list of them. They are
/// read from fields where there are any, and otherwise searched for. Thread-safe.
/// </summary>
/// <param name="router">A worst-case router.</param>
/// <param name="fields">Its fields, or null. They do not hold where something is excluded.</param>
/// <param name="exclusions">What to keep off.</param>
internal sealed class ChargerCosts(Router router, ChargerFields? fields = null, Exclusions? exclusions = null)
{
    // Rows between chargers are kept while all of them together stay under 16 MB.
    private const int MaxKeptRows = 1024;

    private readonly ImmutableArray<int> chargers = router.Roadmap.Chargers;
    private readonly Row?[]? rows = router.Roadmap.Chargers.Length is <= MaxKeptRows and var count
        ? new Row?[count]
        : null;

    public Router Router => router;

    public int Count => chargers.Length;

    public long TableBytes => fields?.Bytes ?? 0;

    /// <summary>Works out ahead of any request as much as fits in so many bytes.</summary>
    public static ChargerCosts Prepare(Router router, long room, int threads, CancellationToken cancellation) => new(
        router, router.Mode == RouterMode.Tables ? ChargerFields.TryBuild(router, room, threads, cancellation) : null);

    /// <summary>The costs by a router that follows this one's after an update.</summary>
    public ChargerCosts WithRouter(Router next) => next == router ? this : new(next);

    /// <summary>The costs of ways that keep off some exclusions, for one request.</summary>
    public ChargerCosts Avoiding(Exclusions? avoided) =>
        avoided is { IsEmpty: false } ? new(router, fields: null, avoided) : this;

    /// <summary>
    /// The costs from a waypoint to each charger, or backward, from each charger to it; infinite for no way.
    /// </summary>
    public ReadOnlySpan<double> At(int waypoint, bool backward) =>
        fields is null ? Search(waypoint, backward, Count) : fields.At(waypoint, backward);

    /// <summary>The charger that costs least from a waypoint, the first of equals; null where it reaches none.</summary>
    public ChargerCost? Nearest(int waypoint)
    {
        var costs = fields is null ? Search(waypoint, backward: false, wanted: 1) : fields.At(waypoint, backward: false);
        var nearest = new ChargerCost(-1, double.PositiveInfinity);
        for (var charger = 0; charger < costs.Length; charger++)
        {
            nearest = costs[charger] < nearest.Cost ? new ChargerCost(charger, costs[charger]) : nearest;
        }

        return nearest.Charger < 0 ? null : nearest;
    }

    /// <summary>Makes an array of costs that are all infinite.</summary>
    public static double[] Unreachable(int count)
    {
        var costs = GC.AllocateUninitializedArray<double>(count);
        Array.Fill(costs, double.PositiveInfinity);
        return costs;
    }

    /// <summary>
    /// The costs from a place to each charger, or backward, from each charger to it; infinite for no way.
    /// </summary>
    public double[] At(Place place, bool backward) => At(place, backward, Count);

    /// <summary>The cost from a place to the nearest charger; infinite where it reaches none.</summary>
    public double ToNearest(Place place) =>
        Count == 0 ? double.PositiveInfinity : At(place, backward: false, wanted: 1).Min();

    /// <summary>The costs from a charger, the cheapest first: all within a range, and perhaps more.</summary>
    public ChargerCost[] CostsFrom(int charger, double range, WorkMeter meter)
    {
        var row = rows?[charger];
        if (row is null || row.Range < range)
        {
            row = fields is null
                ? Survey(chargers[charger], backward: false, Count, range)
                : new Row(ChargerCost.Sort(fields.At(chargers[charger], backward: false)), double.PositiveInfinity);
            meter.Spend((long)WorkMeter.StepsPerWaypoint * row.Searched);
            rows?[charger] = row;
        }

        return row.Nearest;
    }

    private double[] At(Place place, bool backward, int wanted)
    {
        var costs = Unreachable(Count);
        foreach (var join in place.Joins)
        {
            var (waypoint, energy) = backward
                ? (join.Behind, join.Arriving(router.Roadmap))
                : (join.Ahead, join.Leaving(router.Roadmap));
            var found = fields is null ? Search(waypoint, backward, wanted) : fields.At(waypoint, backward);
            for (var charger = 0; charger < costs.Length; charger++)
            {
                costs[charger] = Math.Min(costs[charger], energy.WorstCase + found[charger]);
            }
        }

        return costs;
    }

    /// <summary>Searches until it has passed a range, or found as many chargers as are wanted.</summary>
    private Row Survey(int origin, bool backward, int wanted, double range = double.PositiveInfinity)
    {
        var (nearest, searched) = (new List<ChargerCost>(), 0);
        using var sweep = router.Sweep(origin, backward, exclusions);
        for (; nearest.Count < Count && sweep.TryNext(out var waypoint, out var cost) && cost <= range; searched++)
        {
            if (chargers.AsSpan().BinarySearch(waypoint) is >= 0 and var charger)
            {
                nearest.Add(new ChargerCost(charger, cost));

                // The search goes on through the chargers that tie with the last one wanted.
                range = nearest.Count == wanted ? cost : range;
            }
        }

        return new Row([.. nearest], nearest.Count == Count ? double.PositiveInfinity : range, searched);
    }

    private double[] Search(int origin, bool backward, int wanted)
    {
        var costs = Unreachable(Count);
        foreach (var found in Survey(origin, backward, wanted).Nearest)
        {
            costs[found.Charger] = found.Cost;
        }

        return costs;
    }

    private sealed record Row(ChargerCost[] Nearest, double Range, int Searched = 0);
}
