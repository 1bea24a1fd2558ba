using RobotPlanner.Core.Planning.Itineraries;
using static RobotPlanner.Core.Planning.Tradeoffs.ParetoFront;

namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>Finds the safe routes that no other beats by both of two measures, or the best safe route by one.</summary>
/// <remarks>
/// It is multi-objective A*. A label is one way to reach a state. Labels are settled in order of their least possible
/// cost by the first measure, so one is dropped if a label settled before it at the same state is no worse by the
/// second measure and has drained no more.
/// </remarks>
/// <param name="graph">The states, with their lower bounds.</param>
/// <param name="workLimit">The most labels to make, or their like in other work. No clock is read.</param>
/// <param name="cancellation">Abandons the search.</param>
internal sealed class ParetoSearch(StateGraph graph, long workLimit, CancellationToken cancellation) : IDisposable
{
    // Drains that differ by less than this share are equal. It is far below the share by which a leg may pass a charge.
    private const double DrainTie = 1e-14;

    private const int ComparisonsPerLabel = 64;
    private const int None = -1;

    private readonly PooledList<Label> labels = new();
    private readonly PriorityQueue<int, Priority> queue = new();

    // For each state, the latest of a linked list of its settled labels.
    private readonly List<int> settled = [];
    private long comparisons;

    /// <summary>Whether the search ended early, for passing its limit on work.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>A tighter lower bound on the first cost; null for none.</summary>
    public LagrangianBound? Bound { get; init; }

    /// <summary>
    /// The routes by rising first cost and falling second cost, each found only when it is asked for.
    /// </summary>
    /// <param name="firstToBeat">The first cost that a route must stay below.</param>
    public IEnumerable<RouteOutline> Run(double firstToBeat)
    {
        var secondToBeat = double.PositiveInfinity;
        labels.Add(new Label { State = StateGraph.Start, Parent = None });
        queue.Enqueue(0, default);
        while (queue.TryDequeue(out var index, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (labels.Count + graph.Count + (comparisons / ComparisonsPerLabel) > workLimit)
            {
                GaveUp = true;
                yield break;
            }

            var label = labels[index];
            if (IsNoWorse(secondToBeat, label.Second + graph[label.State].SecondToGo))
            {
                continue;
            }

            if (label.State == StateGraph.Goal)
            {
                secondToBeat = label.Second;
                yield return graph.ToOutline(PathTo(index));
            }
            else if (!IsBeaten(label))
            {
                Settle(index);
                Extend(index, firstToBeat, secondToBeat);
            }
        }
    }

    public void Dispose() => labels.Dispose();

    /// <summary>Rounds off the last twelve bits, so that rounding noise does not decide the order of labels.</summary>
    private static double Coarse(double cost) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(cost) + 0x800) & ~0xFFFL);

    private static bool Beats(in Label label, in Label other) =>
        label.Drain <= other.Drain * (1 + DrainTie) && IsNoWorse(label.Second, other.Second);

    private void Extend(int index, double firstToBeat, double secondToBeat)
    {
        var label = labels[index];
        var (firstEdge, endEdge) = graph.EdgesFrom(label.State);
        comparisons += endEdge - firstEdge;
        for (var number = firstEdge; number < endEdge; number++)
        {
            ref readonly var edge = ref graph.EdgeAt(number);
            ref readonly var target = ref graph[edge.Target];
            var next = new Label
            {
                State = edge.Target,
                Parent = index,
                Edge = number,
                First = label.First + edge.First,
                Second = label.Second + edge.Second,
                Drain = edge.IsCharge ? 0 : label.Drain + edge.Drain,
            };
            var (first, second) = (next.First + target.FirstToGo, next.Second + target.SecondToGo);
            if (next.Drain <= target.MostDrain && !IsNoWorse(firstToBeat, first) && !IsNoWorse(secondToBeat, second)
                && Bound?.RulesOut(next.State, next.First, next.Drain, firstToBeat) != true && !IsBeaten(next))
            {
                queue.Enqueue(labels.Count, new Priority(Coarse(first), Coarse(second), next.Drain - target.MostDrain));
                labels.Add(next);
            }
        }
    }

    private bool IsBeaten(in Label label)
    {
        var latest = label.State < settled.Count ? settled[label.State] : None;
        for (var rival = latest; rival != None; rival = labels[rival].Next)
        {
            comparisons++;
            if (Beats(labels[rival], label))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Puts a label on its state's list, and takes off those that could drop no label that it does not.
    /// </summary>
    private void Settle(int index)
    {
        ref var label = ref labels[index];
        while (settled.Count <= label.State)
        {
            settled.Add(None);
        }

        label.Next = settled[label.State];
        settled[label.State] = index;
        for (ref var link = ref label.Next; link != None;)
        {
            if (Beats(label, labels[link]))
            {
                link = labels[link].Next;
            }
            else
            {
                link = ref labels[link].Next;
            }
        }
    }

    private List<int> PathTo(int index)
    {
        List<int> path = [];
        for (var label = labels[index]; label.Parent != None; label = labels[label.Parent])
        {
            path.Add(label.Edge);
        }

        path.Reverse();
        return path;
    }

    private readonly record struct Priority(double First, double Second, double Drain) : IComparable<Priority>
    {
        public int CompareTo(Priority other) => First != other.First ? (First < other.First ? -1 : 1)
            : Second != other.Second ? (Second < other.Second ? -1 : 1)
            : Drain.CompareTo(other.Drain);
    }

    private struct Label
    {
        public int State;
        public int Parent;

        /// <summary>The edge from the parent's state.</summary>
        public int Edge;

        /// <summary>The next label on the list of those settled at the same state.</summary>
        public int Next;

        public double First;
        public double Second;

        /// <summary>The drain since the last charge.</summary>
        public double Drain;
    }
}
