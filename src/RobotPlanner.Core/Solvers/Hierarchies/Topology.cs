using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Ordering;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// The part of a customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016) that knows no weights: the
/// ranks of the waypoints, and the shortcuts that contracting them adds. Closed arcs count, so it serves every
/// objective and outlasts closures and prices. Immutable.
/// </summary>
/// <remarks>
/// Rank 0 is the top. Ranks follow a depth-first walk of the tree of supernodes, the largest subtree last, so that a
/// pass over them needs few earlier ones at any time. Every <i>upper</i> neighbour of a waypoint is its ancestor.
/// </remarks>
internal sealed class Topology
{
    private readonly int[] fronts;
    private readonly int[] positionsInParent;

    // The end of each arc by its place, closed or not.
    private readonly Neighbours arcs;

    private Topology(Neighbours arcs, EliminationTree tree)
    {
        this.arcs = arcs;
        Work = tree.Work;
        Supernodes = new Supernode[tree.Groups.Count];
        Waypoints = new int[arcs.Count];
        Ranks = new int[arcs.Count];
        SupernodeOf = new int[arcs.Count];
        FirstShortcut = new int[arcs.Count + 1];
        fronts = new int[tree.Boundaries.First[^1] + arcs.Count];
        positionsInParent = new int[fronts.Length];
        ShortcutOfArc = new int[arcs.Nodes.Length];

        var groups = NumberDepthFirst(tree.Parents);
        var rank = 0;
        var frontStart = 0;
        for (var index = 0; index < groups.Length; index++)
        {
            Add(index, tree.Groups[groups[index]], tree.Boundaries[groups[index]], rank, frontStart);
            rank += Supernodes[index].MemberCount;
            frontStart += Supernodes[index].FrontSize;
        }

        PlaceArcs();
    }

    /// <summary>The steps that customizing it takes.</summary>
    public double Work { get; }

    /// <summary>The supernodes, each before its descendants.</summary>
    public Supernode[] Supernodes { get; }

    /// <summary>The waypoint of each rank.</summary>
    public int[] Waypoints { get; }

    /// <summary>The rank of each waypoint.</summary>
    public int[] Ranks { get; }

    /// <summary>The supernode of each rank.</summary>
    public int[] SupernodeOf { get; }

    /// <summary>
    /// Where each rank's row of shortcuts starts, and last where all end. A row has the upward shortcuts, to the upper
    /// neighbours in the order of the front, and then the downward ones from them.
    /// </summary>
    public int[] FirstShortcut { get; }

    /// <summary>The shortcut between the ends of each arc, by its place; -1 for a self-loop.</summary>
    public int[] ShortcutOfArc { get; }

    /// <summary>The most waypoints on a way from a leaf to a root.</summary>
    public int Height { get; private set; }

    public int LargestFront { get; private set; }

    public int Count => Ranks.Length;

    public long Bytes => (long)sizeof(int) * ((4L * Count) + (2L * fronts.Length) + (2L * ShortcutOfArc.Length))
        + ((long)Unsafe.SizeOf<Supernode>() * Supernodes.Length);

    /// <summary>Orders and contracts a graph; null where customizing would take more steps than the budget.</summary>
    public static Topology? Of(WeightedGraph graph, double budget, Workers workers)
    {
        var arcs = ListArcs(graph);
        var tree = EliminationTree.Choose(arcs.Undirected(), budget, workers);
        return tree?.Shortcuts < Array.MaxLength / 4 ? new(arcs, tree) : null;
    }

    /// <summary>Whether a graph has the arcs that this was made for, whichever of them are closed.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Fits(WeightedGraph graph)
    {
        var fits = graph.First.AsSpan().SequenceEqual(arcs.First);
        var (first, heads) = arcs;
        var hops = graph.Hops;
        for (var at = 0; fits && at < Count; at++)
        {
            for (var place = first[at]; place < first[at + 1]; place++)
            {
                fits &= hops[place].Other == heads[place] || hops[place].Other == at;
            }
        }

        return fits;
    }

    /// <summary>The ranks in a supernode's front, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Front(scoped in Supernode node) => new(fronts, node.FrontStart, node.FrontSize);

    /// <summary>Where each waypoint of a supernode's boundary stands in its parent's front, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PositionsInParent(in Supernode node) =>
        new(positionsInParent, node.FrontStart, node.BoundarySize);

    /// <summary>
    /// Whether a supernode is the last child of its parent, which is the one with the most descendants.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLastChild(in Supernode node) => node.End == Supernodes[node.Parent].End;

    /// <summary>How many waypoints a supernode and its descendants have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SubtreeSize(in Supernode node) =>
        (node.End < Supernodes.Length ? Supernodes[node.End].FirstRank : Count) - node.FirstRank;

    /// <summary>How many waypoints are in the supernodes that are at or above both of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CommonHeight(int one, int other)
    {
        var ancestor = Math.Min(one, other);
        var last = Math.Max(one, other);
        while (ancestor != Supernode.None && Supernodes[ancestor].End <= last)
        {
            ancestor = Supernodes[ancestor].Parent;
        }

        return ancestor == Supernode.None ? 0 : Supernodes[ancestor].Depth + Supernodes[ancestor].MemberCount;
    }

    /// <summary>The shortcut from one rank to another, as an index into the row of the lower. It must exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindInRow(int from, int to)
    {
        var (upper, lower) = (Math.Min(from, to), Math.Max(from, to));
        ref readonly var node = ref Supernodes[SupernodeOf[lower]];
        var position = upper >= node.FirstRank ? node.PositionOf(upper) : Front(node).IndexOf(upper);
        return position + (from == lower ? 0 : node.PositionOf(lower));
    }

    [MethodImpl(Compile.Hot)]
    private static Neighbours ListArcs(WeightedGraph graph)
    {
        var first = graph.First;
        var hops = graph.Hops;
        var heads = GC.AllocateUninitializedArray<int>(hops.Length);
        for (var at = 0; at < graph.Count; at++)
        {
            for (var place = first[at]; place < first[at + 1]; place++)
            {
                heads[place] = hops[place].Other != at
                    ? hops[place].Other
                    : graph.Roadmap.Arcs.ItemRef(hops[place].Arc).To;
            }
        }

        return new(first, heads);
    }

    /// <summary>
    /// Links the supernodes to their parents and ends, and returns the group that each one stands for.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private int[] NumberDepthFirst(int[] parents)
    {
        // The roots hang from one more group, which comes after all and gets the index before all.
        var count = parents.Length;
        var sizes = new int[count + 1];
        var largestChild = new int[count + 1];
        var largestSize = new int[count + 1];
        for (var group = 0; group < count; group++)
        {
            var parent = parents[group];
            sizes[parent] += ++sizes[group];
            if (sizes[group] > largestSize[parent])
            {
                largestChild[parent] = group;
                largestSize[parent] = sizes[group];
            }
        }

        var groups = new int[count];
        var indices = new int[count + 1];
        var nextFree = new int[count + 1];
        indices[count] = Supernode.None;
        sizes[count]++;
        for (var group = count - 1; group >= 0; group--)
        {
            var parent = parents[group];
            var isLast = largestChild[parent] == group;
            var index = isLast ? indices[parent] + sizes[parent] - sizes[group] : nextFree[parent];
            nextFree[parent] += isLast ? 0 : sizes[group];
            nextFree[group] = index + 1;
            indices[group] = index;
            groups[index] = group;
            Supernodes[index] = new Supernode { Parent = indices[parent], End = index + sizes[group] };
        }

        return groups;
    }

    /// <summary>Ranks the members of the next supernode, and lists its front.</summary>
    [MethodImpl(Compile.Hot)]
    private void Add(int index, ReadOnlySpan<int> members, ReadOnlySpan<int> boundary, int firstRank, int frontStart)
    {
        ref var node = ref Supernodes[index];
        node.FirstRank = firstRank;
        node.FrontStart = frontStart;
        node.BoundarySize = boundary.Length;
        node.MemberCount = members.Length;
        if (node.Parent != Supernode.None)
        {
            // Picking the boundary out of the parent's front sorts it. Until then, its ranks are marked by complement.
            foreach (var waypoint in boundary)
            {
                SupernodeOf[Ranks[waypoint]] = ~SupernodeOf[Ranks[waypoint]];
            }

            ref readonly var parent = ref Supernodes[node.Parent];
            node.Depth = parent.Depth + parent.MemberCount;
            var above = Front(parent);
            for (int position = 0, end = frontStart; end < frontStart + boundary.Length; position++)
            {
                var sign = SupernodeOf[above[position]] >> 31;
                SupernodeOf[above[position]] ^= sign;
                fronts[end] = above[position];
                positionsInParent[end] = position;
                end -= sign;
            }
        }

        for (var position = boundary.Length; position < node.FrontSize; position++)
        {
            var rank = node.RankAt(position);
            Waypoints[rank] = members[node.FrontSize - 1 - position];
            Ranks[Waypoints[rank]] = rank;
            SupernodeOf[rank] = index;
            fronts[frontStart + position] = rank;
            FirstShortcut[rank + 1] = FirstShortcut[rank] + (2 * position);
        }

        Height = Math.Max(Height, node.Depth + node.MemberCount);
        LargestFront = Math.Max(LargestFront, node.FrontSize);
    }

    [MethodImpl(Compile.Hot)]
    private void PlaceArcs()
    {
        for (var at = 0; at < Count; at++)
        {
            for (var place = arcs.First[at]; place < arcs.First[at + 1]; place++)
            {
                var (from, to) = (Ranks[at], Ranks[arcs.Nodes[place]]);
                ShortcutOfArc[place] = from == to ? -1 : FirstShortcut[Math.Max(from, to)] + FindInRow(from, to);
            }
        }
    }
}
