using System.Collections.Immutable;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// The least costs to, from and between chargers, which are numbered as in the roadmap's list of them. They are read
/// from fields if there are any, else from labels, and else searched for. Thread-safe, unless it avoids something.
/// </summary>
internal sealed class ChargerCosts
{
    // Rows between chargers are kept while all of them together stay under 16 MB.
    private const int MaxKeptRows = 1024;

    private readonly ImmutableArray<int> chargers;
    private readonly Row?[]? rows;
    private readonly ChargerFields? fields;
    private readonly ChargerLabels? labels;
    private readonly Exclusions? exclusions;
    private readonly ChargerDetours? detours;

    /// <summary>Takes the costs of a router, none of which may be negative.</summary>
    public ChargerCosts(Router router)
        : this(router, ChargerLabels.TryBuild(router, room: 0, CancellationToken.None))
    {
    }

    private ChargerCosts(
        Router router, ChargerLabels? labels, ChargerFields? fields = null, Exclusions? exclusions = null)
    {
        Router = router;
        this.labels = labels;
        this.fields = fields;
        this.exclusions = exclusions;
        detours = labels is null || exclusions is null ? null : new(router, labels, exclusions);
        chargers = router.Roadmap.Chargers;
        rows = Count <= MaxKeptRows ? new Row?[Count] : null;
    }

    public Router Router { get; }

    public int Count => chargers.Length;

    public long TableBytes => fields?.Bytes ?? 0;

    /// <summary>Works out ahead of any request as much as fits in so many bytes.</summary>
    public static ChargerCosts Prepare(Router router, long room, int threads, CancellationToken cancellation)
    {
        var fields = router.Mode == RouterMode.Tables
            ? ChargerFields.TryBuild(router, room, threads, cancellation)
            : null;
        return new(router, ChargerLabels.TryBuild(router, room - (fields?.Bytes ?? 0), cancellation), fields);
    }

    /// <summary>Makes an array of costs that are all infinite.</summary>
    public static double[] Unreachable(int count)
    {
        var costs = GC.AllocateUninitializedArray<double>(count);
        Array.Fill(costs, double.PositiveInfinity);
        return costs;
    }

    /// <summary>The costs by a router that follows this one's after an update.</summary>
    public ChargerCosts WithRouter(Router next) => new(next, labels?.Updated(next));

    /// <summary>The costs of ways that keep off some exclusions, for one request.</summary>
    public ChargerCosts Avoiding(Exclusions avoided) => avoided.IsEmpty
        ? this
        : new(Router, avoided.Count <= ChargerDetours.MaxAvoided ? labels : null, fields: null, avoided);

    /// <summary>
    /// The costs from a waypoint to each charger, or backward, from each charger to it; infinite for no way.
    /// </summary>
    public ReadOnlySpan<double> At(int waypoint, bool backward) => At(waypoint, backward, Count);

    /// <summary>
    /// The charger that costs least from a waypoint, the first of equals; null where it reaches none.
    /// </summary>
    public ChargerCost? Nearest(int waypoint)
    {
        var costs = At(waypoint, backward: false, wanted: 1);
        var nearest = new ChargerCost(-1, double.PositiveInfinity);
        for (var charger = 0; charger < costs.Length; charger++)
        {
            nearest = costs[charger] < nearest.Cost ? new ChargerCost(charger, costs[charger]) : nearest;
        }

        return nearest.Charger < 0 ? null : nearest;
    }

    /// <summary>The costs from a charger, the cheapest first: all within a range, and perhaps more.</summary>
    public ChargerCost[] CostsFrom(int charger, double range, WorkMeter meter)
    {
        var row = rows?[charger];
        if (row is null || row.Range < range)
        {
            row = FindRow(charger, range);
            meter.Spend((long)WorkMeter.StepsPerWaypoint * row.Searched);
            rows?[charger] = row;
        }

        return row.Nearest;
    }

    private Row FindRow(int charger, double range)
    {
        if (fields is not null)
        {
            return new(ChargerCost.Sort(fields.At(chargers[charger], backward: false)), double.PositiveInfinity);
        }

        if (labels is null)
        {
            return Survey(chargers[charger], backward: false, Count, range);
        }

        var label = labels.LabelOfCharger(charger, backward: false);
        return detours is null
            ? new(ChargerCost.Sort(labels.At(label, backward: false)), double.PositiveInfinity)
            : new(ChargerCost.Sort(detours.At(chargers[charger], label, backward: false, range)), range);
    }

    /// <summary>
    /// The costs of at least the nearest chargers that are wanted. The others may be given as infinite.
    /// </summary>
    private ReadOnlySpan<double> At(int waypoint, bool backward, int wanted)
    {
        if (fields is not null)
        {
            return fields.At(waypoint, backward);
        }

        if (labels is not null)
        {
            var label = labels.LabelOf(waypoint, backward);
            return detours?.At(waypoint, label, backward, double.PositiveInfinity) ?? labels.At(label, backward);
        }

        var costs = Unreachable(Count);
        foreach (var found in Survey(waypoint, backward, wanted, double.PositiveInfinity).Nearest)
        {
            costs[found.Charger] = found.Cost;
        }

        return costs;
    }

    /// <summary>Searches until it has passed a range, or found as many chargers as are wanted.</summary>
    private Row Survey(int origin, bool backward, int wanted, double range)
    {
        var nearest = new List<ChargerCost>();
        var searched = 0;
        using var sweep = Router.Sweep(origin, backward, exclusions);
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

    private sealed record Row(ChargerCost[] Nearest, double Range, int Searched = 0);
}
