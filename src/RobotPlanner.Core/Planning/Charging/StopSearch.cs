using System.Numerics;
using RobotPlanner.Core.Planning.Itineraries;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>Places charging stops exactly, together with the order of the via points where that is free.</summary>
/// <remarks>
/// It is A* over labels, which go from place to place: the start, the via points, the chargers and the goal. The least
/// cost that is still to go, battery aside, bounds both the total and the number of stops to come.
/// </remarks>
internal sealed class StopSearch
{
    // Keeps rounding from raising a lower bound above the truth.
    private const double Rounding = 1e-9;

    private readonly StopNetwork network;
    private readonly ViaOrders orders;
    private readonly double fullRange;
    private readonly double reserve;
    private readonly bool ranksByFirstLeg;
    private readonly bool canChargeAtAll;
    private readonly ulong firstLegVias;
    private readonly StageState?[] stages;
    private readonly List<StopLabel> labels = [];

    // An index stands for a label to settle. Its complement stands for driving on from a settled label to the chargers,
    // which is put off because the search often ends first, and without tables it costs a search of the roadmap.
    private readonly PriorityQueue<int, Merit> queue = new();

    private StopSearch(StopNetwork network, double fullRange, double reserve, bool ranksByFirstLeg)
    {
        this.network = network;
        this.fullRange = fullRange;
        this.reserve = reserve;
        this.ranksByFirstLeg = ranksByFirstLeg;
        orders = network.Orders;
        stages = new StageState?[orders.LastStage + 1];
        network.Meter.ReleaseEntries();

        // Without this, a point that is too far from every charger would be found out only by trying every order.
        canChargeAtAll = !IsTooFar(orders.Ends);
        firstLegVias = Enumerable.Range(0, orders.Ends).Where(IsTooFar)
            .Aggregate(0UL, (set, via) => set | (1UL << via));

        bool IsTooFar(int point) => network.LeastLeg(point, reserve) * (1 - Rounding) > fullRange;
    }

    private int RankOfStop => ranksByFirstLeg ? 0 : 1;

    /// <summary>
    /// The places to head for, the goal last, on the safe route of fewest stops and then least drain; null where
    /// no route is safe.
    /// </summary>
    public static List<int>? FindPlaces(StopNetwork network, double firstRange, double fullRange, double reserve)
    {
        var search = new StopSearch(network, fullRange, reserve, ranksByFirstLeg: false);
        if (search.Run(firstRange) is not { } last)
        {
            return null;
        }

        var places = new List<int>();
        for (var label = last; label.Parent >= 0; label = search.labels[label.Parent])
        {
            places.Add(label.Place);
        }

        places.Reverse();
        return places;
    }

    /// <summary>
    /// The least first range for which <see cref="FindPlaces"/> finds a route; null where that is too much work.
    /// </summary>
    public static double? FindLeastDrain(StopNetwork network, double fullRange, double reserve)
    {
        try
        {
            return new StopSearch(network, fullRange, reserve, ranksByFirstLeg: true).Run(double.MaxValue)?.Merit.Rank;
        }
        catch (RefusalException)
        {
            // The request is known to be over budget, which tells its sender more than a refusal would.
            return null;
        }
    }

    private StopLabel? Run(double range)
    {
        Add(new StopLabel(default, range, Stage: 0, orders.Ends, Parent: -1, HasCharged: false), toGo: 0);
        while (queue.TryDequeue(out var index, out var bound))
        {
            if (index < 0)
            {
                DriveToChargers(~index);
                continue;
            }

            var label = labels[index];
            if (label.Place == orders.Ends && index > 0)
            {
                return label;
            }

            if (StageAt(label.Stage).TrySettle(label))
            {
                DriveOn(index);
                if (canChargeAtAll && (orders.NextVias(label.Stage) & firstLegVias) == 0)
                {
                    queue.Enqueue(~index, bound with { Rank = Math.Max(bound.Rank, label.Merit.Rank + RankOfStop) });
                }
            }
        }

        return null;
    }

    /// <summary>Goes on to each via point that may come next, or after the last of them to the goal.</summary>
    private void DriveOn(int index)
    {
        var label = labels[index];
        network.Meter.Spend(orders.Ends + 1);
        var lastSegment = label.Stage == orders.LastStage
            ? network.Cost(label.Place, orders.Ends)
            : double.PositiveInfinity;
        if (lastSegment + reserve <= label.Left)
        {
            var merit = new Merit(After(label, lastSegment + reserve).Rank, label.Merit.Total + lastSegment);
            Add(label with { Merit = merit, Place = orders.Ends, Parent = index }, toGo: 0);
        }

        for (var left = orders.NextVias(label.Stage); left != 0; left &= left - 1)
        {
            var via = BitOperations.TrailingZeroCount(left);
            var cost = network.Cost(label.Place, via);
            var stage = orders.StageAfter(label.Stage, via);
            if (cost <= label.Left && orders.CostToGo(stage, via) is < double.PositiveInfinity and var toGo)
            {
                var next = new StopLabel(After(label, cost), label.Left - cost, stage, via, index, label.HasCharged);
                if (stages[stage]?.IsBeaten(next) != true)
                {
                    Add(next, toGo);
                }
            }
        }
    }

    private void DriveToChargers(int index)
    {
        var label = labels[index];
        var nearest = network.CostsFrom(label.Place, label.Left);
        var stage = StageAt(label.Stage);
        var tried = 0;
        for (; tried < nearest.Length && nearest[tried].Cost <= label.Left; tried++)
        {
            var (charger, cost) = nearest[tried];
            var (rank, total) = After(label, cost);
            var merit = new Merit(rank + RankOfStop, total);
            if (merit.CompareTo(stage.Best[charger]) < 0
                && stage.ToGo[charger] is < double.PositiveInfinity and var toGo)
            {
                stage.Best[charger] = merit;
                var place = network.FirstCharger + charger;
                Add(new StopLabel(merit, fullRange, label.Stage, place, index, HasCharged: true), toGo);
            }
        }

        network.Meter.Spend(tried);
    }

    private Merit After(in StopLabel label, double cost) =>
        new(label.Merit.Rank + (ranksByFirstLeg && !label.HasCharged ? cost : 0), label.Merit.Total + cost);

    private void Add(in StopLabel label, double toGo)
    {
        var lack = ((toGo + reserve) * (1 - Rounding)) - label.Left;
        var stopsToCome = lack > 0 && !ranksByFirstLeg ? Math.Ceiling(lack / fullRange) : 0;
        network.Meter.Spend(0, newEntries: 1);
        queue.Enqueue(labels.Count, new Merit(label.Merit.Rank + stopsToCome, label.Merit.Total + toGo));
        labels.Add(label);
    }

    private StageState StageAt(int stage) => stages[stage] ??= new StageState(network, stage);
}
