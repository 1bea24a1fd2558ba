namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>
/// Orders more via points than <see cref="EveryOrder"/> can. Its order may not be the best, but it can be driven
/// whenever any can. Points are numbered as in <see cref="ViaOrders"/>.
/// </summary>
internal static class OrderHeuristic
{
    // Each pass improves the order. The bounds only keep the time short on contrived costs.
    private const int MaxPasses = 50;
    private const int FirstPointsTried = 8;
    private const double LeastGain = 1e-12;

    public static int[] Find(double[,] costs)
    {
        var ends = costs.GetLength(0) - 1;
        var vias = Enumerable.Range(0, ends).ToArray();
        return Openings(costs, vias, ends).Take(FirstPointsTried)
            .Select(first => Improve(costs, NearestNeighbour(costs, vias, first)))
            .MinBy(tour => tour.Zip(tour.Skip(1), (from, to) => costs[from, to]).Sum())?[1..^1] ?? vias;
    }

    /// <summary>The points from which all the others can still be reached, the nearest first.</summary>
    private static IEnumerable<int> Openings(double[,] costs, IReadOnlyList<int> left, int at) =>
        left.Where(via => left.All(other => double.IsFinite(costs[via, other]))).OrderBy(via => costs[at, via]);

    /// <summary>A tour with the start and the goal at its ends.</summary>
    private static int[] NearestNeighbour(double[,] costs, int[] vias, int first)
    {
        List<int> tour = [vias.Length, first], left = [.. vias.Where(via => via != first)];
        while (left.Count > 0)
        {
            tour.Add(Openings(costs, left, tour[^1]).FirstOrDefault(left[0]));
            left.Remove(tour[^1]);
        }

        return [.. tour, vias.Length];
    }

    private static int[] Improve(double[,] costs, int[] tour)
    {
        var improved = true;
        for (var pass = 0; improved && pass < MaxPasses; pass++)
        {
            improved = false;
            for (var first = 1; first < tour.Length - 1; first++)
            {
                improved |= TryReverse(costs, tour, first) | TrySwapRuns(costs, tour, first);
            }
        }

        return tour;
    }

    /// <summary>
    /// Reverses a run that begins at <paramref name="first"/>, if that pays with one-way costs (2-opt).
    /// </summary>
    private static bool TryReverse(double[,] costs, int[] tour, int first)
    {
        double forward = 0, backward = 0;
        for (var last = first + 1; last < tour.Length - 1; last++)
        {
            forward += costs[tour[last - 1], tour[last]];
            backward += costs[tour[last], tour[last - 1]];
            var (before, after) = (tour[first - 1], tour[last + 1]);
            if (Pays(
                costs[before, tour[first]] + forward + costs[tour[last], after],
                costs[before, tour[last]] + backward + costs[tour[first], after]))
            {
                tour.AsSpan(first..(last + 1)).Reverse();
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Swaps a run that begins at <paramref name="first"/> with the run after it, if that pays (3-opt).
    /// </summary>
    private static bool TrySwapRuns(double[,] costs, int[] tour, int first)
    {
        for (var second = first + 1; second < tour.Length - 1; second++)
        {
            for (var after = second + 1; after < tour.Length; after++)
            {
                if (Pays(
                    Link(first, first) + Link(second, second) + Link(after, after),
                    Link(first, second) + Link(after, first) + Link(second, after)))
                {
                    int[] swapped = [.. tour[second..after], .. tour[first..second]];
                    swapped.CopyTo(tour, first);
                    return true;
                }
            }
        }

        return false;

        double Link(int fromBefore, int to) => costs[tour[fromBefore - 1], tour[to]];
    }

    private static bool Pays(double now, double changed) => changed < now * (now > 0 ? 1 - LeastGain : 1 + LeastGain);
}
