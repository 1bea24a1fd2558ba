using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Sparse;

/// <summary>
/// Whom each node is joined to when it is eliminated: its <i>uppers</i>, which are all its ancestors in a tree.
/// </summary>
/// <remarks>
/// Nodes are numbered by <i>step</i>: depth first from the roots, the largest subtree last. Uppers have earlier steps,
/// and at any step few of the earlier nodes are still needed.
/// </remarks>
/// <param name="Columns">The table column of each step.</param>
/// <param name="Steps">The step of each table column.</param>
/// <param name="Uppers">The uppers of each step, as steps.</param>
internal sealed record EliminationTree(int[] Columns, int[] Steps, Neighbours Uppers)
{
    private const int None = -1;

    /// <summary>
    /// Works out the tree; null where the work would pass the budget of <see cref="MinimumDegree.Order"/>.
    /// </summary>
    public static EliminationTree? Of(Neighbours graph, double budget, Workers workers)
    {
        var parents = new int[graph.Count];
        if (MinimumDegree.Order(graph, budget, workers) is not { } order
            || FindUppers(graph, order, parents, budget) is not { } uppers)
        {
            return null;
        }

        return Renumber(order, uppers, NumberDepthFirst(parents));
    }

    /// <summary>
    /// Gives each node, by its rank in the order, its later neighbours and what its children pass up.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static Neighbours? FindUppers(Neighbours graph, int[] order, int[] parents, double budget)
    {
        var count = graph.Count;
        var (ranks, listedBy, firstChild, sibling) = (new int[count], new int[count], new int[count], new int[count]);
        for (var rank = 0; rank < count; rank++)
        {
            ranks[order[rank]] = rank;
            listedBy[rank] = firstChild[rank] = None;
        }

        var (first, uppers, length) = (new int[count + 1], GC.AllocateUninitializedArray<int>(32 * count), 0);
        for (var rank = 0; rank < count; rank++)
        {
            if (uppers.Length - length < count)
            {
                Array.Resize(ref uppers, 2 * uppers.Length);
            }

            listedBy[rank] = rank;
            foreach (var neighbour in graph[order[rank]])
            {
                if (ranks[neighbour] > rank)
                {
                    listedBy[uppers[length++] = ranks[neighbour]] = rank;
                }
            }

            for (var child = firstChild[rank]; child != None; child = sibling[child])
            {
                for (int i = first[child], end = first[child + 1]; i < end; i++)
                {
                    if (listedBy[uppers[i]] != rank)
                    {
                        listedBy[uppers[length++] = uppers[i]] = rank;
                    }
                }
            }

            first[rank + 1] = length;
            budget -= (double)(length - first[rank]) * (length - first[rank]);
            if (budget < 0)
            {
                return null;
            }

            var parent = count;
            for (var i = first[rank]; i < length; i++)
            {
                parent = Math.Min(parent, uppers[i]);
            }

            parents[rank] = parent;
            if (parent < count)
            {
                sibling[rank] = firstChild[parent];
                firstChild[parent] = rank;
            }
        }

        return new(first, uppers);
    }

    /// <summary>The step of each rank. Roots have the count as their parent.</summary>
    [MethodImpl(Compile.Hot)]
    private static int[] NumberDepthFirst(int[] parents)
    {
        var count = parents.Length;
        var (sizes, largestChild, largestSize) = (new int[count + 1], new int[count + 1], new int[count + 1]);
        for (var rank = 0; rank < count; rank++)
        {
            var parent = parents[rank];
            sizes[parent] += ++sizes[rank];
            if (sizes[rank] > largestSize[parent])
            {
                largestChild[parent] = rank;
                largestSize[parent] = sizes[rank];
            }
        }

        var (steps, nextFree) = (new int[count + 1], new int[count + 1]);
        steps[count] = None;
        sizes[count]++;
        for (var rank = count - 1; rank >= 0; rank--)
        {
            var parent = parents[rank];
            var isLast = largestChild[parent] == rank;
            steps[rank] = isLast ? steps[parent] + sizes[parent] - sizes[rank] : nextFree[parent];
            nextFree[parent] += isLast ? 0 : sizes[rank];
            nextFree[rank] = steps[rank] + 1;
        }

        return steps;
    }

    [MethodImpl(Compile.Hot)]
    private static EliminationTree Renumber(int[] order, Neighbours uppers, int[] stepOfRank)
    {
        var count = order.Length;
        var (columns, steps, first) = (new int[count], new int[count], new int[count + 1]);
        for (var rank = 0; rank < count; rank++)
        {
            columns[steps[order[rank]] = stepOfRank[rank]] = order[rank];
            first[stepOfRank[rank] + 1] = uppers[rank].Length;
        }

        for (var step = 0; step < count; step++)
        {
            first[step + 1] += first[step];
        }

        var nodes = GC.AllocateUninitializedArray<int>(first[count]);
        for (var rank = 0; rank < count; rank++)
        {
            var place = first[stepOfRank[rank]];
            foreach (var upper in uppers[rank])
            {
                nodes[place++] = stepOfRank[upper];
            }
        }

        return new(columns, steps, new(first, nodes));
    }
}
