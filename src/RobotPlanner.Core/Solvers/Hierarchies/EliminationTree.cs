using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Ordering;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// What contracting a graph in some order would leave: the boundary and the parent of each group. It tells how good
/// the order is, before the better one is made into a <see cref="Topology"/>.
/// </summary>
/// <param name="Groups">The nodes of each group, in the order of contraction.</param>
/// <param name="Boundaries">The nodes of later groups that each is joined to, by arcs or by shortcuts.</param>
/// <param name="Parents">The first group of each one's boundary; the number of groups for none.</param>
/// <param name="Work">The sum over the nodes of the square of their upper neighbours: the steps to customize.</param>
internal sealed record EliminationTree(Neighbours Groups, Neighbours Boundaries, int[] Parents, double Work)
{
    // Visiting a group takes about as long as this many steps.
    private const int StepsPerGroup = 200;

    private const int NodesWorthDissection = 700;

    /// <summary>How many pairs of nodes end up joined.</summary>
    public long Shortcuts { get; private init; }

    /// <summary>
    /// Tries both orders, and takes the better. Nested dissection wins on grids and long corridors, and minimum degree
    /// on irregular roadmaps. Null where the <see cref="Work"/> of both would pass the budget.
    /// </summary>
    public static EliminationTree? Choose(Neighbours graph, double budget, Workers workers)
    {
        var trees = new EliminationTree?[graph.Count < NodesWorthDissection ? 1 : 2];
        workers.Run(trees.Length, worthThreads: true, (_, method) =>
        {
            var order = method == 0
                ? MinimumDegree.Order(graph, budget, workers)
                : NestedDissection.Order(graph, workers);
            trees[method] = order is null ? null : Contract(graph, ListGroups(order), budget);
        });
        return trees is [var first, { } second] && !(first?.Effort() <= second.Effort()) ? second : trees[0];
    }

    [MethodImpl(Compile.Hot)]
    private static Neighbours ListGroups(EliminationOrder order)
    {
        var first = new int[order.StartsGroup.AsSpan().Count(true) + 1];
        var count = 0;
        for (var i = 0; i < order.Nodes.Length; i++)
        {
            first[count] = i;
            count += order.StartsGroup[i] ? 1 : 0;
        }

        first[count] = order.Nodes.Length;
        return new(first, order.Nodes);
    }

    /// <summary>
    /// Gives each group its members' later neighbours, and what is left of its children's boundaries.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static EliminationTree? Contract(Neighbours graph, Neighbours groups, double budget)
    {
        var groupOf = new int[graph.Count];
        for (var group = 0; group < groups.Count; group++)
        {
            foreach (var node in groups[group])
            {
                groupOf[node] = group;
            }
        }

        var first = new int[groups.Count + 1];
        var boundaries = GC.AllocateUninitializedArray<int>(16 * graph.Count);
        var parents = new int[groups.Count];
        var firstChild = new int[groups.Count + 1];
        var nextSibling = new int[groups.Count];
        firstChild.AsSpan().Fill(Supernode.None);

        // A node is listed already, or too early to be listed, where its mark is the group at hand or is past all.
        var marks = new int[graph.Count];
        marks.AsSpan().Fill(Supernode.None);
        var work = 0.0;
        var shortcuts = 0L;
        for (var group = 0; group < groups.Count && work <= budget; group++)
        {
            var end = first[group];
            if (boundaries.Length - end <= graph.Count)
            {
                Array.Resize(ref boundaries, 2 * boundaries.Length);
            }

            foreach (var node in groups[group])
            {
                marks[node] = int.MaxValue;
            }

            foreach (var node in groups[group])
            {
                end = AddUnmarked(graph[node], marks, group, boundaries, end);
            }

            for (var child = firstChild[group]; child != Supernode.None; child = nextSibling[child])
            {
                end = AddUnmarked(boundaries.AsSpan(first[child]..first[child + 1]), marks, group, boundaries, end);
            }

            var parent = groups.Count;
            foreach (var node in boundaries.AsSpan(first[group]..end))
            {
                parent = Math.Min(parent, groupOf[node]);
            }

            first[group + 1] = end;
            parents[group] = parent;
            nextSibling[group] = firstChild[parent];
            firstChild[parent] = group;

            long members = groups[group].Length;
            long boundary = end - first[group];
            work += SumOfSquares(boundary + members) - SumOfSquares(boundary);
            shortcuts += (members * boundary) + (members * (members - 1) / 2);
        }

        return work <= budget ? new(groups, new(first, boundaries), parents, work) { Shortcuts = shortcuts } : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AddUnmarked(ReadOnlySpan<int> nodes, int[] marks, int mark, int[] list, int end)
    {
        foreach (var node in nodes)
        {
            var isNew = marks[node] < mark ? 1 : 0;
            list[end] = node;
            end += isNew;
            marks[node] += (mark - marks[node]) & -isNew;
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumOfSquares(double below) => (below - 1) * below * ((2 * below) - 1) / 6;

    /// <summary>The steps to customize once, and to answer a query from every hundredth node.</summary>
    [MethodImpl(Compile.Hot)]
    private double Effort()
    {
        var climbs = new double[Groups.Count + 1];
        var effort = Work;
        for (var group = Groups.Count - 1; group >= 0; group--)
        {
            double members = Groups[group].Length;
            var steps = StepsPerGroup + (members * (Boundaries[group].Length + (members / 2)));
            climbs[group] = climbs[Parents[group]] + steps;
            effort += climbs[group] * members / 100;
        }

        return effort;
    }
}
