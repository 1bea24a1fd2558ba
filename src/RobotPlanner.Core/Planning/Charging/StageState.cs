using System.Numerics;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>What a <see cref="StopSearch"/> knows of the places at one stage.</summary>
internal sealed class StageState
{
    private readonly StopNetwork network;

    // For each via point, the settled labels that have charged and, apart, those that have not: a first leg that is
    // still growing can outrank one that has ended, and yet not be better.
    private readonly List<(Merit Merit, double Left)>?[] settled;

    public StageState(StopNetwork network, int stage)
    {
        this.network = network;
        var orders = network.Orders;
        var count = network.ChargerCount;
        network.Meter.Spend((long)count * network.FirstCharger, newEntries: count / 2);
        Best = new Merit[count];
        settled = new List<(Merit, double)>?[2 * network.FirstCharger];
        Array.Fill(Best, new Merit(double.PositiveInfinity, 0));
        ToGo = stage == orders.LastStage ? network.FromChargers(orders.Ends) : ChargerCosts.Unreachable(count);
        for (var left = orders.NextVias(stage); left != 0; left &= left - 1)
        {
            var via = BitOperations.TrailingZeroCount(left);
            var costs = network.FromChargers(via);
            var rest = orders.CostToGo(orders.StageAfter(stage, via), via);
            for (var charger = 0; charger < count; charger++)
            {
                ToGo[charger] = Math.Min(ToGo[charger], costs[charger] + rest);
            }
        }
    }

    /// <summary>For each charger, the best label so far. All leave with a full battery, so no other matters.</summary>
    public Merit[] Best { get; }

    /// <summary>For each charger, the least cost on to the goal, whatever the battery.</summary>
    public double[] ToGo { get; }

    /// <summary>Whether a label is worth going on from, which at a via point is then remembered.</summary>
    public bool TrySettle(in StopLabel label)
    {
        if (label.Place >= network.FirstCharger)
        {
            return Best[label.Place - network.FirstCharger] == label.Merit;
        }

        if (IsBeaten(label))
        {
            return false;
        }

        (settled[Slot(label)] ??= []).Add((label.Merit, label.Left));
        return true;
    }

    /// <summary>Whether a label settled at the same via point is as good, and has as much left.</summary>
    public bool IsBeaten(in StopLabel label)
    {
        if (settled[Slot(label)] is not { } rivals)
        {
            return false;
        }

        network.Meter.Spend(rivals.Count);
        foreach (var (merit, left) in rivals)
        {
            if (left >= label.Left && merit.CompareTo(label.Merit) <= 0)
            {
                return true;
            }
        }

        return false;
    }

    private static int Slot(in StopLabel label) => (2 * label.Place) + (label.HasCharged ? 1 : 0);
}
