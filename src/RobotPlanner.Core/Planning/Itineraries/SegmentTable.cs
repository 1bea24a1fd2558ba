using RobotPlanner.Core.Planning.Poses;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>The segments between the places of an itinerary by one measure, and the best route over them.</summary>
internal sealed class SegmentTable
{
    private readonly Segment?[,] segments;

    public SegmentTable(Itinerary itinerary, SegmentFinder finder)
    {
        var ends = itinerary.Vias.Length;
        Itinerary = itinerary;
        segments = new Segment?[ends + 1, ends + 1];
        var costs = new double[ends + 1, ends + 1];
        Place[] targets = itinerary.AnyOrder ? [.. Enumerable.Range(0, ends + 1).Select(itinerary.Target)] : [];
        for (var from = 0; from <= ends; from++)
        {
            var found = itinerary.AnyOrder ? finder.Find(itinerary.Source(from), targets) : null;
            for (var to = 0; to <= ends; to++)
            {
                (segments[from, to], costs[from, to]) = found is not null ? found[to]
                    : to == Following(from) ? finder.Find(itinerary.Source(from), itinerary.Target(to))
                    : (null, double.PositiveInfinity);
            }
        }

        Orders = itinerary.IsHeuristic ? new OneOrder(costs, OrderHeuristic.Find(costs))
            : itinerary.AnyOrder ? new EveryOrder(costs)
            : new OneOrder(costs, [.. Enumerable.Range(0, ends)]);
        Best = Orders.FindBest() is { } order ? Follow(order) : null;
    }

    public Itinerary Itinerary { get; }

    public ViaOrders Orders { get; }

    /// <summary>The best route without charging stops; null where there is none.</summary>
    public RouteOutline? Best { get; }

    /// <summary>The segment between two points, which one of the <see cref="Orders"/> must use.</summary>
    public Segment Between(int from, int to) => segments[from, to]!;

    /// <summary>Two places that must be connected and are not; null where no single pair is to blame.</summary>
    public (string From, string To)? FindGap()
    {
        var ends = Orders.Ends;
        for (var i = 0; i <= ends; i++)
        {
            var from = (i + ends) % (ends + 1);
            for (var to = 0; to <= ends; to++)
            {
                var isNeeded = Itinerary.AnyOrder ? from == ends || to == ends : to == Following(from);
                if (isNeeded && segments[from, to] is null)
                {
                    return (Itinerary.Source(from).Name, Itinerary.Target(to).Name);
                }
            }
        }

        return null;
    }

    /// <summary>The point after this one, in the order listed.</summary>
    private int Following(int point) => (point + 1) % (Itinerary.Vias.Length + 1);

    private RouteOutline Follow(int[] order)
    {
        var chosen = new Segment[order.Length + 1];
        for (var i = 0; i < chosen.Length; i++)
        {
            chosen[i] = Between(i == 0 ? Orders.Ends : order[i - 1], i == order.Length ? Orders.Ends : order[i]);
        }

        return new RouteOutline(chosen, [], Itinerary.Ids(order), Orders);
    }
}
