namespace RobotPlanner.Core.Planning.Tours;

/// <summary>The ways between the places of an errand by one objective, and the best journey over them.</summary>
internal sealed class Tour
{
    private readonly Way?[,] ways;

    public Tour(Errand errand, WayFinder finder)
    {
        var ends = errand.Vias.Length;
        (Errand, ways) = (errand, new Way?[ends + 1, ends + 1]);
        var costs = new double[ends + 1, ends + 1];
        Anchor[] targets = errand.AnyOrder ? [.. Enumerable.Range(0, ends + 1).Select(errand.Target)] : [];
        for (var from = 0; from <= ends; from++)
        {
            var found = errand.AnyOrder ? finder.Find(errand.Source(from), targets) : null;
            for (var to = 0; to <= ends; to++)
            {
                ways[from, to] = found is not null ? found[to]
                    : to == Following(from) ? finder.Find(errand.Source(from), errand.Target(to))
                    : null;
                costs[from, to] = ways[from, to]?.Cost ?? double.PositiveInfinity;
            }
        }

        Orders = errand.IsHeuristic ? new OneOrder(costs, OrderHeuristic.Find(costs))
            : errand.AnyOrder ? new EveryOrder(costs)
            : new OneOrder(costs, [.. Enumerable.Range(0, ends)]);
        Best = Orders.FindBest() is { } order ? Follow(order) : null;
    }

    public Errand Errand { get; }

    public ViaOrders Orders { get; }

    /// <summary>The best journey without charging stops; null where there is none.</summary>
    public Journey? Best { get; }

    /// <summary>The way between two points, which one of the <see cref="Orders"/> must use.</summary>
    public Way Between(int from, int to) => ways[from, to]!;

    /// <summary>Two places that must be connected and are not; null where no single pair is to blame.</summary>
    public (Anchor From, Anchor To)? FindGap()
    {
        var ends = Orders.Ends;
        for (var i = 0; i <= ends; i++)
        {
            var from = (i + ends) % (ends + 1);
            for (var to = 0; to <= ends; to++)
            {
                if (ways[from, to] is null && (Errand.AnyOrder ? from == ends || to == ends : to == Following(from)))
                {
                    return (Errand.Source(from), Errand.Target(to));
                }
            }
        }

        return null;
    }

    /// <summary>The point after this one, in the order listed.</summary>
    private int Following(int point) => (point + 1) % (Errand.Vias.Length + 1);

    private Journey Follow(int[] order)
    {
        var chosen = new Way[order.Length + 1];
        for (var i = 0; i < chosen.Length; i++)
        {
            chosen[i] = Between(i == 0 ? Orders.Ends : order[i - 1], i == order.Length ? Orders.Ends : order[i]);
        }

        return new Journey(chosen, [], Errand.Ids(order), Errand.IsHeuristic);
    }
}
