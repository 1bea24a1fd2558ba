using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// The least costs from waypoints to one goal, each worked out when it is first asked for. They are the same in every
/// mode, bit for bit. For one thread; dispose it to give back its scratch.
/// </summary>
internal sealed class GoalCosts : IDisposable
{
    private readonly IGoalTree tree;
    private readonly double[] arcCosts;
    private readonly Memo<double> costs;
    private readonly Stack<(int Waypoint, int Arc)> way = new();
    private bool isDisposed;

    internal GoalCosts(WeightedGraph graph, int goal, IGoalTree tree)
    {
        this.tree = tree;
        arcCosts = graph.Costs;
        costs = Memo<double>.Rent(graph.Count);
        costs.Add(goal, 0);
    }

    /// <summary>The cost of the best chain from a waypoint; infinite where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double From(int waypoint) => costs.IsKnown(waypoint) ? costs.Values[waypoint] : AddUp(waypoint);

    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            tree.Dispose();
            costs.Return();
        }
    }

    /// <summary>Follows the chain as far as a waypoint whose cost is known, and adds up on the way back.</summary>
    private double AddUp(int at)
    {
        while (!costs.IsKnown(at))
        {
            var hop = tree.FirstHop(at);
            if (hop.IsNone)
            {
                costs.Add(at, double.PositiveInfinity);
                break;
            }

            way.Push((at, hop.Arc));
            at = hop.Other;
        }

        var cost = costs.Values[at];
        while (way.TryPop(out var step))
        {
            cost += arcCosts[step.Arc];
            costs.Add(step.Waypoint, cost);
        }

        return cost;
    }
}
