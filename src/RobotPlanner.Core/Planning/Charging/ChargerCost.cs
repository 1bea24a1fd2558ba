namespace RobotPlanner.Core.Planning.Charging;

/// <summary>What it costs to reach one charger.</summary>
/// <param name="Charger">Its number in the roadmap's list of chargers.</param>
/// <param name="Cost">The least drain on the battery of any way there.</param>
internal readonly record struct ChargerCost(int Charger, double Cost)
{
    /// <summary>Pairs each cost with the number of its charger, and puts the cheapest first.</summary>
    public static ChargerCost[] Sort(ReadOnlySpan<double> costs)
    {
        var sorted = new ChargerCost[costs.Length];
        for (var charger = 0; charger < sorted.Length; charger++)
        {
            sorted[charger] = new ChargerCost(charger, costs[charger]);
        }

        Array.Sort(costs.ToArray(), sorted);
        return sorted;
    }
}
