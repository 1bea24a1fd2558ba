namespace RobotPlanner.Core.Planning.Charging;

/// <summary>A way to a charger.</summary>
/// <param name="Charger">Its number in the roadmap's list of chargers.</param>
/// <param name="Cost">The way's worst case.</param>
internal readonly record struct Hop(int Charger, double Cost)
{
    /// <summary>The hops that the costs to each charger stand for, the cheapest first.</summary>
    public static Hop[] Sort(ReadOnlySpan<double> costs)
    {
        var hops = new Hop[costs.Length];
        for (var charger = 0; charger < hops.Length; charger++)
        {
            hops[charger] = new Hop(charger, costs[charger]);
        }

        Array.Sort(costs.ToArray(), hops);
        return hops;
    }
}
