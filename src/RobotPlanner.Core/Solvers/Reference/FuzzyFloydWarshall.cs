using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Solvers.Graphs;

namespace RobotPlanner.Core.Solvers.Reference;

/// <summary>
/// Floyd-Warshall on fuzzy numbers with a predecessor matrix, as in the 2019 paper on all-pairs shortest paths in an
/// interval-valued fuzzy network (doi:10.3233/JIFS-190711). The fast solvers are held to it. Of paths that tie, it
/// keeps the first that it finds.
/// </summary>
internal sealed class FuzzyFloydWarshall
{
    public FuzzyFloydWarshall(WeightedGraph graph)
    {
        var count = graph.Count;
        Distances = new FuzzyEnergy?[count, count];
        Predecessors = new int?[count, count];
        for (var i = 0; i < count; i++)
        {
            Distances[i, i] = FuzzyEnergy.Zero;
            foreach (var arc in graph.Hops.AsSpan(graph.First[i]..graph.First[i + 1]))
            {
                Offer(i, arc.Other, graph.AmountOf(arc), predecessor: i);
            }
        }

        for (var k = 0; k < count; k++)
        {
            for (var i = 0; i < count; i++)
            {
                for (var j = 0; j < count; j++)
                {
                    Offer(i, j, Distances[i, k] + Distances[k, j], Predecessors[k, j]);
                }
            }
        }

        // A path must be better by more than rounding, or a cycle of no energy could seem to gain.
        void Offer(int i, int j, FuzzyEnergy? path, int? predecessor)
        {
            if (path is { } sum && (Distances[i, j] is not { } held || graph.Compare(sum, held) < 0))
            {
                Distances[i, j] = sum;
                Predecessors[i, j] = predecessor;
            }
        }
    }

    /// <summary>The energy of a best path from each waypoint to each; null where there is none.</summary>
    public FuzzyEnergy?[,] Distances { get; }

    /// <summary>The waypoint before the goal on that path; null where it has no arc.</summary>
    public int?[,] Predecessors { get; }
}
