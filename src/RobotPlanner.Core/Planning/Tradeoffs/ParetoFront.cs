namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>Picks the candidates that no other beats by both of two costs.</summary>
internal static class ParetoFront
{
    // Costs that differ by less than this share are equal: they are the same numbers added in another order.
    private const double Tie = 1e-12;

    public static bool IsNoWorse(double cost, double other) => cost <= other + (Tie * Math.Abs(other));

    /// <summary>The front by rising first cost, and whether all of it is given.</summary>
    /// <param name="candidates">What to pick from, with both costs.</param>
    /// <param name="most">The most to give, 2 or more. They are spread evenly, and include both extremes.</param>
    public static (List<T> Front, bool IsWhole) Of<T>(
        IEnumerable<(T Item, double First, double Second)> candidates, int most)
    {
        List<(T Item, double First, double Second)> front = [];
        foreach (var next in candidates.OrderBy(candidate => candidate.First))
        {
            if (front.Count > 0 && IsNoWorse(front[^1].Second, next.Second))
            {
                continue;
            }

            if (front.Count > 0 && IsNoWorse(next.First, front[^1].First))
            {
                front.RemoveAt(front.Count - 1);
            }

            front.Add(next);
        }

        var count = Math.Min(most, front.Count);
        var kept = Enumerable.Range(0, count).Select(i => front[i * (front.Count - 1) / Math.Max(1, count - 1)].Item);
        return ([.. kept], count == front.Count);
    }
}
