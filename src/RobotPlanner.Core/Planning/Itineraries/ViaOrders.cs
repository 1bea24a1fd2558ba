using System.Numerics;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>The orders in which via points may be passed, as stages that a route moves through from stage 0.</summary>
/// <remarks>
/// Via points are numbered from 0. The number after the last stands for the start where a segment leaves it, and for
/// the goal where a segment reaches it.
/// </remarks>
/// <param name="costs">The cost from each point to each other; infinite for no segment.</param>
internal abstract class ViaOrders(double[,] costs)
{
    /// <summary>The number of the start and of the goal, which is also how many via points there are.</summary>
    public int Ends { get; } = costs.GetLength(0) - 1;

    /// <summary>The stage at which every via point has been passed. No stage is greater.</summary>
    public abstract int LastStage { get; }

    public double Cost(int from, int to) => costs[from, to];

    /// <summary>The via points that may come next, a bit for each; none at the last stage.</summary>
    public abstract ulong NextVias(int stage);

    public abstract int StageAfter(int stage, int via);

    /// <summary>The least cost to the goal from the via point that brought a route to this stage.</summary>
    public abstract double CostToGo(int stage, int via);

    /// <summary>A lower bound on the cost from a via point to the goal, at whatever stage it is passed.</summary>
    public abstract double LeastToGoal(int via);

    /// <summary>The same orders with other costs.</summary>
    public abstract ViaOrders WithCosts(double[,] costs);

    /// <summary>The cheapest order; null where none leads from the start to the goal.</summary>
    public int[]? FindBest()
    {
        var order = new int[Ends];
        var stage = 0;
        var at = Ends;
        for (var i = 0; i < order.Length; i++)
        {
            if (!double.IsFinite(BestNext(stage, at, out order[i])))
            {
                return null;
            }

            at = order[i];
            stage = StageAfter(stage, at);
        }

        return double.IsFinite(Cost(at, Ends)) ? order : null;
    }

    /// <summary>
    /// The least cost to the goal from a point, and where to go first, given those of all later stages.
    /// </summary>
    protected double BestNext(int stage, int at, out int next)
    {
        next = Ends;
        var best = stage == LastStage ? Cost(at, Ends) : double.PositiveInfinity;
        for (var left = NextVias(stage); left != 0; left &= left - 1)
        {
            var via = BitOperations.TrailingZeroCount(left);
            var cost = Cost(at, via) + CostToGo(StageAfter(stage, via), via);
            if (cost < best)
            {
                best = cost;
                next = via;
            }
        }

        return best;
    }
}
