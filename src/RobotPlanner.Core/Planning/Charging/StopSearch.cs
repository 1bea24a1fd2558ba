using System.Numerics;
using RobotPlanner.Core.Planning.Tours;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>Places charging stops exactly, together with the order of the via points where that is free.</summary>
/// <remarks>
/// A label is one safe way to reach a place at a stage. Labels are settled by rank, and within a rank by their total
/// plus the least that is still to go, as in A*. A charge fills the battery, so a charger needs only its first label at
/// each stage. A via point also keeps each later one that has more energy left than all before it.
/// </remarks>
internal sealed class StopSearch
{
    private readonly StopNetwork network;
    private readonly ViaOrders orders;
    private readonly double fullRange;
    private readonly double reserve;
    private readonly bool ranksByFirstLeg;
    private readonly Stage?[] stages;
    private readonly List<Label> labels = [];

    // An index stands for a label to settle, and its complement for the stops after a settled one. Those rank later,
    // so the search often ends without having looked at them.
    private readonly PriorityQueue<int, Key> queue = new();

    private StopSearch(StopNetwork network, double capacity, double reserve, bool ranksByFirstLeg)
    {
        (this.network, this.reserve, this.ranksByFirstLeg) = (network, reserve, ranksByFirstLeg);
        (orders, fullRange) = (network.Orders, Battery.Range(capacity));
        stages = new Stage?[orders.LastStage + 1];
    }

    /// <summary>
    /// The places to head for, the goal last, on the safe route of fewest stops and then least worst case; null where
    /// no route is safe.
    /// </summary>
    public static List<int>? FindPlaces(StopNetwork network, double budget, double capacity, double reserve)
    {
        var search = new StopSearch(network, capacity, reserve, ranksByFirstLeg: false);
        if (search.Run(Battery.Range(budget)) is not { } last)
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

    /// <summary>The least budget for which <see cref="FindPlaces"/> finds a route; infinite for none.</summary>
    public static double FindLeastBudget(StopNetwork network, double capacity, double reserve) =>
        new StopSearch(network, capacity, reserve, ranksByFirstLeg: true).Run(double.MaxValue)?.Rank ?? double.PositiveInfinity;

    private Label? Run(double range)
    {
        Add(new Label(Rank: 0, Total: 0, range, Stage: 0, orders.Ends, Parent: -1, HasCharged: false), toGo: 0);
        while (queue.TryDequeue(out var index, out var key))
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

            if (TrySettle(label))
            {
                DriveOn(index);
                queue.Enqueue(~index, key with { Rank = ranksByFirstLeg ? key.Rank : key.Rank + 1 });
            }
        }

        return null;
    }

    private bool TrySettle(in Label label)
    {
        if (label.Place >= network.FirstCharger)
        {
            return StageAt(label.Stage).Best[label.Place - network.FirstCharger] == new Key(label.Rank, label.Total);
        }

        ref var mostLeft = ref MostLeft(label);
        if (label.Left <= mostLeft)
        {
            return false;
        }

        mostLeft = label.Left;
        return true;
    }

    /// <summary>Goes on to each via point that may come next, or after the last of them to the goal.</summary>
    private void DriveOn(int index)
    {
        var label = labels[index];
        network.Meter.Spend(orders.Ends + 1);
        var lastLeg = label.Stage == orders.LastStage ? network.Cost(label.Place, orders.Ends) : double.PositiveInfinity;
        if (lastLeg + reserve <= label.Left)
        {
            var arrival = Drive(label, lastLeg) with { Place = orders.Ends, Parent = index };
            Add(arrival with { Rank = RankAfter(arrival, reserve) }, toGo: 0);
        }

        for (var left = orders.NextVias(label.Stage); left != 0; left &= left - 1)
        {
            var via = BitOperations.TrailingZeroCount(left);
            var (cost, stage) = (network.Cost(label.Place, via), orders.StageAfter(label.Stage, via));
            if (cost <= label.Left && orders.CostToGo(stage, via) is < double.PositiveInfinity and var toGo)
            {
                var next = Drive(label, cost) with { Stage = stage, Place = via, Parent = index };
                if (next.Left > MostLeft(next))
                {
                    Add(next, toGo);
                }
            }
        }
    }

    private void DriveToChargers(int index)
    {
        var label = labels[index];
        var (hops, stage) = (network.HopsFrom(label.Place, label.Left), StageAt(label.Stage));
        var tried = 0;
        for (; tried < hops.Length && hops[tried].Cost <= label.Left; tried++)
        {
            var (charger, cost) = hops[tried];
            var key = new Key(ranksByFirstLeg ? RankAfter(label, cost) : label.Rank + 1, label.Total + cost);
            if (key.CompareTo(stage.Best[charger]) < 0 && stage.ToGo[charger] < double.PositiveInfinity)
            {
                stage.Best[charger] = key;
                var place = network.FirstCharger + charger;
                Add(new Label(key.Rank, key.Total, fullRange, label.Stage, place, index, HasCharged: true), stage.ToGo[charger]);
            }
        }

        network.Meter.Spend(tried);
    }

    private Label Drive(in Label label, double cost) =>
        label with { Rank = RankAfter(label, cost), Total = label.Total + cost, Left = label.Left - cost };

    private double RankAfter(in Label label, double cost) => ranksByFirstLeg && !label.HasCharged ? label.Rank + cost : label.Rank;

    private void Add(in Label label, double toGo)
    {
        network.Meter.Spend(0, newEntries: 1);
        queue.Enqueue(labels.Count, new Key(label.Rank, label.Total + toGo));
        labels.Add(label);
    }

    // A first leg that is still growing can outrank, and yet not be better than, one that has ended.
    private ref double MostLeft(in Label label) =>
        ref StageAt(label.Stage).MostLeft[(2 * label.Place) + (ranksByFirstLeg && !label.HasCharged ? 1 : 0)];

    private Stage StageAt(int number) => stages[number] ??= NewStage(number);

    private Stage NewStage(int number)
    {
        var count = network.ChargerCount;
        network.Meter.Spend((long)count * network.FirstCharger, newEntries: count / 2);
        var toGo = number == orders.LastStage ? network.FromChargers(orders.Ends) : Filled(count, double.PositiveInfinity);
        for (var left = orders.NextVias(number); left != 0; left &= left - 1)
        {
            var via = BitOperations.TrailingZeroCount(left);
            var (costs, rest) = (network.FromChargers(via), orders.CostToGo(orders.StageAfter(number, via), via));
            for (var charger = 0; charger < count; charger++)
            {
                toGo[charger] = Math.Min(toGo[charger], costs[charger] + rest);
            }
        }

        return new Stage(Filled(2 * network.FirstCharger, -1.0), Filled(count, new Key(double.PositiveInfinity, 0)), toGo);
    }

    private static T[] Filled<T>(int length, T value)
    {
        var array = new T[length];
        Array.Fill(array, value);
        return array;
    }

    /// <summary>One way to reach a place.</summary>
    /// <param name="Rank">Its number of stops or, in the search for the least budget, the cost of its first leg.</param>
    /// <param name="Total">Its worst case from the start.</param>
    /// <param name="Left">How far the battery still goes.</param>
    /// <param name="Stage">Which via points it has passed.</param>
    /// <param name="Place">Where it is.</param>
    /// <param name="Parent">The index of the label before it.</param>
    /// <param name="HasCharged">Whether it has made a stop.</param>
    private readonly record struct Label(double Rank, double Total, double Left, int Stage, int Place, int Parent, bool HasCharged);

    private readonly record struct Key(double Rank, double Total) : IComparable<Key>
    {
        public int CompareTo(Key other) => Rank != other.Rank
            ? (Rank < other.Rank ? -1 : 1)
            : Total < other.Total ? -1 : Total > other.Total ? 1 : 0;
    }

    /// <summary>What is known of the places at one stage.</summary>
    /// <param name="MostLeft">For each point, the most that a settled label had left.</param>
    /// <param name="Best">For each charger, the best label so far.</param>
    /// <param name="ToGo">For each charger, the least cost on to the goal, whatever the battery.</param>
    private sealed record Stage(double[] MostLeft, Key[] Best, double[] ToGo);
}
