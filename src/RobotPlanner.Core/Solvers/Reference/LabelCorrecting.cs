using System.Runtime.CompilerServices;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Tables;

namespace RobotPlanner.Core.Solvers.Reference;

/// <summary>
/// The generic algorithm that <see cref="FuzzyFloydWarshall"/> is a special case of. Each pair has a label, the fuzzy
/// energy of some path between them. While a label is worse than the two through a third waypoint added up, their sum
/// replaces it.
/// </summary>
internal sealed class LabelCorrecting
{
    private readonly WeightedGraph graph;
    private readonly Label?[][] labels;

    public LabelCorrecting(WeightedGraph graph, Workers workers)
    {
        this.graph = graph;
        labels = [.. Enumerable.Range(0, graph.Count).Select(DirectLabels)];

        // The number of rounds is not known beforehand, so each stands for half of the progress that is left.
        var mended = true;
        for (var left = 1.0; mended; left /= 2)
        {
            mended = false;
            for (var from = 0; from < graph.Count; from++)
            {
                workers.ThrowIfCancelled();
                workers.Report(1 - left + (left / 2 * from / graph.Count));
                mended |= MendLabels(labels[from]);
            }
        }
    }

    public static long WorkingBytes(int waypoints) => (long)waypoints * waypoints * Unsafe.SizeOf<Label?>();

    /// <summary>Writes, for each pair, the first arc after which the rest of the label is again a label.</summary>
    public void Fill(RouteTable table)
    {
        for (var from = 0; from < graph.Count; from++)
        {
            for (var to = 0; to < graph.Count; to++)
            {
                table.Write(table.Columns[from], table.Columns[to], FirstSlot(from, to));
            }
        }
    }

    private Label?[] DirectLabels(int from)
    {
        var row = new Label?[graph.Count];
        row[from] = default(Label);
        for (var place = graph.First[from]; place < graph.First[from + 1]; place++)
        {
            var hop = graph.Hops[place];
            if (graph.AmountOf(hop) is { } energy)
            {
                Offer(ref row[hop.Other], new Label(energy, graph.WeightAt(place)));
            }
        }

        return row;
    }

    private bool MendLabels(Label?[] row)
    {
        var mended = false;
        for (var via = 0; via < graph.Count; via++)
        {
            for (var to = 0; to < graph.Count; to++)
            {
                if (row[via] is { } head && labels[via][to] is { } tail)
                {
                    mended |= Offer(ref row[to], new Label(head.Energy + tail.Energy, head.Weight + tail.Weight));
                }
            }
        }

        return mended;
    }

    private bool Offer(ref Label? label, in Label offered)
    {
        if (label is { } held && !IsBetter(offered, held))
        {
            return false;
        }

        label = offered;
        return true;
    }

    // Where rounding could decide, the exact weights do, as in the other solvers.
    private bool IsBetter(in Label label, in Label other) =>
        graph.Compare(label.Energy, other.Energy) is not 0 and var order ? order < 0 : label.Weight < other.Weight;

    private int FirstSlot(int from, int to)
    {
        for (var place = graph.First[from]; place < graph.First[from + 1]; place++)
        {
            if (labels[graph.Hops[place].Other][to] is { } rest
                && graph.WeightAt(place) + rest.Weight == labels[from][to]?.Weight)
            {
                return place - graph.First[from];
            }
        }

        return -1;
    }

    private readonly record struct Label(FuzzyEnergy Energy, Int128 Weight);
}
