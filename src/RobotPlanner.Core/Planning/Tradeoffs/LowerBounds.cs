using System.Numerics;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>
/// The least cost by one measure from any waypoint to the goal, through the via points that are still to come and
/// whatever the battery and the avoid list. It is read from the tables where there are any. For one thread.
/// </summary>
internal sealed class LowerBounds : IDisposable
{
    private readonly (GoalCosts Costs, double Arriving)[] toGoal;
    private readonly GoalCosts[] toVias;
    private readonly ViaOrders orders;

    public LowerBounds(Measure measure, Itinerary itinerary, ViaOrders allowed)
    {
        toGoal = [.. itinerary.Goal.Joins.Select(join => (CostsTo(join), measure.Arriving(join)))];
        toVias = [.. itinerary.Vias.Select(via => CostsTo(via.Place.Joins[0]))];
        var costs = new double[toVias.Length + 1, toVias.Length + 1];
        for (var from = 0; from < toVias.Length; from++)
        {
            var waypoint = itinerary.Vias[from].Waypoint;
            costs[from, toVias.Length] = Directly(waypoint);
            for (var to = 0; to < toVias.Length; to++)
            {
                costs[from, to] = toVias[to].From(waypoint);
            }
        }

        orders = allowed.WithCosts(costs);

        GoalCosts CostsTo(Join join) => measure.Router.CostsTo(join.Behind);
    }

    /// <summary>The cost from a waypoint at a stage of the <see cref="ViaOrders"/>; infinite for no way.</summary>
    public double From(int waypoint, int stage)
    {
        var least = stage == orders.LastStage ? Directly(waypoint) : double.PositiveInfinity;
        for (var left = orders.NextVias(stage); left != 0; left &= left - 1)
        {
            var via = BitOperations.TrailingZeroCount(left);
            least = Math.Min(least, toVias[via].From(waypoint) + orders.CostToGo(orders.StageAfter(stage, via), via));
        }

        return least;
    }

    public void Dispose()
    {
        foreach (var costs in toVias.Concat(toGoal.Select(end => end.Costs)))
        {
            costs.Dispose();
        }
    }

    private double Directly(int waypoint)
    {
        var least = double.PositiveInfinity;
        foreach (var (costs, arriving) in toGoal)
        {
            least = Math.Min(least, costs.From(waypoint) + arriving);
        }

        return least;
    }
}
