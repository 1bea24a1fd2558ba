namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>
/// Narrows the search for the best safe route without stops, by Lagrangian relaxation. For one thread.
/// </summary>
/// <remarks>
/// The budget is replaced by a price on drain, which leaves a plain shortest path by <i>priced cost</i>: the cost plus
/// the price times the drain. No safe route costs less than its priced cost minus the price of the whole budget. The
/// price is tuned as in the LARAC algorithm, whose trials also find a good safe route to beat.
/// </remarks>
internal sealed class LagrangianBound(StateGraph graph, long workLimit, CancellationToken cancellation) : IDisposable
{
    // Any price gives a valid bound, and more trials than these seldom tighten it by much.
    private const int MaxTrials = 5;

    // Keeps rounding from raising the bound above the truth.
    private const double Rounding = 1e-9;

    private readonly PooledList<Visit> visits = new();
    private readonly PriorityQueue<int, double> queue = new();
    private double price;
    private double leastPricedCost = double.NegativeInfinity;

    /// <summary>No safe route costs less than this.</summary>
    public double LeastCost => leastPricedCost - (price * Range);

    private double Range => graph[StateGraph.Goal].MostDrain;

    /// <summary>
    /// Tunes the price, and returns the edges of the best safe route that it met; null for none better.
    /// </summary>
    /// <param name="safeCost">The cost of a safe route, which is replaced by that of the route returned.</param>
    /// <param name="safeDrain">The drain of that safe route, with the reserve's.</param>
    public List<int>? Tune(ref double safeCost, double safeDrain)
    {
        List<int>? best = null;
        (double Cost, double Drain)? tooDraining = null;
        for (var trial = 0; trial <= MaxTrials; trial++)
        {
            price = tooDraining is var (lowCost, highDrain) ? (safeCost - lowCost) / (highDrain - safeDrain) : 0;
            leastPricedCost = double.NegativeInfinity;
            if (!(price >= 0 && double.IsFinite(price * Range)) || FindCheapest() is not { } path)
            {
                price = 0;
                break;
            }

            var cost = path.Sum(edge => graph.EdgeAt(edge).First);
            var drain = path.Sum(edge => graph.EdgeAt(edge).Drain);
            if (ParetoFront.IsNoWorse(safeCost + (price * safeDrain), leastPricedCost))
            {
                break;
            }

            if (drain > Range)
            {
                tooDraining = (cost, drain);
            }
            else if (cost < safeCost)
            {
                best = path;
                safeCost = cost;
                safeDrain = drain;
            }
            else
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// Whether no safe route that reaches a state with a cost and a drain can stay below a total cost.
    /// </summary>
    public bool RulesOut(int state, double cost, double drain, double costToBeat)
    {
        // The priced cost from a state is at least that of the cheapest route, less that of any way to the state.
        var toGo = state < visits.Count ? Math.Max(leastPricedCost - visits[state].Cost, ToGo(state)) : ToGo(state);
        var allowed = costToBeat + (price * Range);
        return cost + (price * drain) + toGo > allowed + (Rounding * (Math.Abs(costToBeat) + (price * Range)));
    }

    public void Dispose() => visits.Dispose();

    private double ToGo(int state) => graph[state].FirstToGo + (price * graph[state].DrainToGo);

    /// <summary>The edges of the route of least priced cost, by A*; null past the limit on work.</summary>
    private List<int>? FindCheapest()
    {
        visits.Clear();
        visits.Add(new Visit());
        queue.Clear();
        queue.Enqueue(StateGraph.Start, 0);
        while (graph.Count <= workLimit && queue.TryDequeue(out var state, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (state == StateGraph.Goal)
            {
                leastPricedCost = visits[state].Cost;
                return PathTo(state);
            }

            if (!visits[state].IsSettled)
            {
                Settle(state);
            }
        }

        return null;
    }

    private void Settle(int state)
    {
        var (firstEdge, endEdge) = graph.EdgesFrom(state);
        while (visits.Count < graph.Count)
        {
            visits.Add(new Visit { Cost = double.PositiveInfinity });
        }

        visits[state].IsSettled = true;
        for (var number = firstEdge; number < endEdge; number++)
        {
            ref readonly var edge = ref graph.EdgeAt(number);
            ref var next = ref visits[edge.Target];
            var cost = visits[state].Cost + edge.First + (price * edge.Drain);
            if (cost < next.Cost && !next.IsSettled && graph[edge.Target].MostDrain >= 0)
            {
                next = new Visit { Cost = cost, Parent = state, Edge = number };
                queue.Enqueue(edge.Target, cost + ToGo(edge.Target));
            }
        }
    }

    private List<int> PathTo(int state)
    {
        List<int> path = [];
        for (; state != StateGraph.Start; state = visits[state].Parent)
        {
            path.Add(visits[state].Edge);
        }

        path.Reverse();
        return path;
    }

    private struct Visit
    {
        /// <summary>The least priced cost found so far from the start.</summary>
        public double Cost;

        public int Parent;
        public int Edge;
        public bool IsSettled;
    }
}
