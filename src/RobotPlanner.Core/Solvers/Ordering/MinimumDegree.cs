using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Ordering;

/// <summary>
/// Orders nodes so that eliminating them adds few shortcuts: always next the one with about the fewest neighbours
/// (approximate minimum degree, after Amestoy, Davis and Duff).
/// </summary>
/// <remarks>
/// Shortcuts are never written out. An eliminated node becomes a <i>clique</i>, which lists the nodes that it joined,
/// and swallows the cliques that it belonged to. Nodes with the same neighbours merge, and go together.
/// </remarks>
internal sealed class MinimumDegree
{
    private const int None = -1;

    private readonly Node[] nodes;
    private readonly int[] firstOfDegree;
    private readonly int[] firstOfHash;
    private readonly int[] order;
    private readonly bool[] startsGroup;
    private int[] lists;
    private int listsEnd;
    private int ordered;
    private int leastDegree;
    private long stamp;

    [MethodImpl(Compile.Hot)]
    private MinimumDegree(Neighbours graph)
    {
        var count = graph.Count;
        nodes = new Node[count];
        order = new int[count];
        startsGroup = new bool[count];
        firstOfDegree = new int[count + 1];
        firstOfHash = new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)count)];
        firstOfDegree.AsSpan().Fill(None);
        firstOfHash.AsSpan().Fill(None);
        listsEnd = graph.First[count];
        lists = GC.AllocateUninitializedArray<int>((2 * listsEnd) + count);
        Array.Copy(graph.Nodes, lists, listsEnd);

        // A node joined to a large part of the graph would be looked at in nearly every step, only to go last anyway.
        var crowded = 16 + (int)(4 * Math.Sqrt(count));
        var last = count;
        for (var i = 0; i < count; i++)
        {
            ref var node = ref nodes[i];
            node.Start = graph.First[i];
            node.Degree = node.Length = graph[i].Length;
            node.Size = 1;
            node.NextMerged = None;
            node.LastMerged = i;
            if (node.Length > crowded)
            {
                node.Kind = Kind.Gone;
                order[--last] = i;
                startsGroup[last] = true;
            }
            else
            {
                Enlist(i);
            }
        }

        Postponed = count - last;
    }

    private enum Kind
    {
        Waiting,
        Clique,
        Gone,
    }

    private int Postponed { get; }

    /// <summary>The nodes in the order to eliminate them; null once the work is sure to pass the budget.</summary>
    /// <param name="graph">Who is joined to whom.</param>
    /// <param name="budget">
    /// The most work: the sum, over the nodes, of the square of their neighbours when they go.
    /// </param>
    /// <param name="workers">For cancellation.</param>
    public static EliminationOrder? Order(Neighbours graph, double budget, Workers workers)
    {
        var state = new MinimumDegree(graph);
        return state.Run(budget, workers) ? new(state.order, state.startsGroup) : null;
    }

    [MethodImpl(Compile.Hot)]
    private bool Run(double budget, Workers workers)
    {
        while (ordered < order.Length - Postponed)
        {
            workers.ThrowIfCancelled();
            while (firstOfDegree[leastDegree] == None)
            {
                leastDegree++;
            }

            var pivot = firstOfDegree[leastDegree];
            var before = ordered;
            startsGroup[before] = true;
            Delist(pivot);
            Emit(pivot);
            var members = FormClique(pivot);
            UpdateMembers(pivot, members);
            MergeTwins(members);
            Refile(pivot, members);

            // The members are now all joined, and eliminating them will take a third of the cube of their number.
            double size = nodes[pivot].Size;
            budget -= (ordered - before) * size * size;
            if (size * size * size / 3 > budget)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Turns the pivot into the clique of its neighbours, and stamps them.</summary>
    [MethodImpl(Compile.Hot)]
    private Span<int> FormClique(int pivot)
    {
        if (lists.Length - listsEnd < nodes.Length)
        {
            Array.Resize(ref lists, 2 * lists.Length);
        }

        stamp++;
        ref var clique = ref nodes[pivot];
        clique.Kind = Kind.Clique;
        var start = listsEnd;
        for (var i = clique.Start; i < clique.Start + clique.Length; i++)
        {
            ref var other = ref nodes[lists[i]];
            var isClique = other.Kind == Kind.Clique;
            for (int j = isClique ? other.Start : i, end = j + (isClique ? other.Length : 1); j < end; j++)
            {
                ref var member = ref nodes[lists[j]];
                if (member.Kind == Kind.Waiting && member.Stamp != stamp)
                {
                    member.Stamp = stamp;
                    lists[listsEnd++] = lists[j];
                    Delist(lists[j]);
                }
            }

            other.Kind = isClique ? Kind.Gone : other.Kind;
        }

        clique.Start = start;
        clique.Length = listsEnd - start;
        return lists.AsSpan(start, clique.Length);
    }

    /// <summary>
    /// Drops from each member's list what the new clique covers, and counts its neighbours outside it.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void UpdateMembers(int pivot, Span<int> members)
    {
        foreach (var member in members)
        {
            foreach (var entry in ListOf(member))
            {
                ref var other = ref nodes[entry];
                if (other.Kind == Kind.Clique)
                {
                    other.Outside = (other.Stamp == stamp ? other.Outside : other.Size) - nodes[member].Size;
                    other.Stamp = stamp;
                }
            }
        }

        foreach (var member in members)
        {
            ref var node = ref nodes[member];
            var kept = node.Start;
            var outside = 0L;
            var hash = 0;
            foreach (var entry in ListOf(member))
            {
                ref var other = ref nodes[entry];
                var beyond = other.Kind == Kind.Gone || entry == pivot ? 0
                    : other.Kind == Kind.Clique ? other.Outside
                    : other.Stamp == stamp ? 0
                    : other.Size;
                if (beyond > 0)
                {
                    lists[kept++] = entry;
                    outside += beyond;
                    hash += entry;
                }
            }

            if (outside == 0)
            {
                // It has no neighbour but the pivot's, so eliminating it now adds nothing.
                Emit(member);
                continue;
            }

            // There is room: the member reached the pivot directly or through a clique that is now gone.
            lists[kept++] = pivot;
            node.Length = kept - node.Start;
            node.Degree = (int)Math.Min(node.Degree, outside);
            node.Hash = hash & (firstOfHash.Length - 1);
            node.Next = firstOfHash[node.Hash];
            firstOfHash[node.Hash] = member;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void MergeTwins(Span<int> members)
    {
        foreach (var member in members)
        {
            var candidate = firstOfHash[nodes[member].Hash];
            firstOfHash[nodes[member].Hash] = None;
            for (; candidate != None && nodes[candidate].Next != None; candidate = nodes[candidate].Next)
            {
                ref var node = ref nodes[candidate];
                if (node.Kind != Kind.Waiting)
                {
                    continue;
                }

                stamp++;
                foreach (var entry in ListOf(candidate))
                {
                    nodes[entry].Stamp = stamp;
                }

                for (var other = node.Next; other != None; other = nodes[other].Next)
                {
                    ref var twin = ref nodes[other];
                    if (twin.Kind == Kind.Waiting && twin.Length == node.Length && IsAllStamped(other))
                    {
                        twin.Kind = Kind.Gone;
                        node.Size += twin.Size;
                        nodes[node.LastMerged].NextMerged = other;
                        node.LastMerged = twin.LastMerged;
                    }
                }
            }
        }
    }

    /// <summary>Files the members that are left under their new degrees.</summary>
    [MethodImpl(Compile.Hot)]
    private void Refile(int pivot, Span<int> members)
    {
        var left = 0;
        var size = 0;
        foreach (var member in members)
        {
            if (nodes[member].Kind == Kind.Waiting)
            {
                members[left++] = member;
                size += nodes[member].Size;
            }
        }

        nodes[pivot].Kind = Kind.Clique;
        nodes[pivot].Length = left;
        nodes[pivot].Size = size;
        listsEnd = nodes[pivot].Start + left;
        foreach (var member in members[..left])
        {
            ref var node = ref nodes[member];
            node.Degree = Math.Min(node.Degree + size, nodes.Length - ordered) - node.Size;
            Enlist(member);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAllStamped(int node)
    {
        foreach (var entry in ListOf(node))
        {
            if (nodes[entry].Stamp != stamp)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> ListOf(int node) => new(lists, nodes[node].Start, nodes[node].Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Emit(int node)
    {
        nodes[node].Kind = Kind.Gone;
        for (; node != None; node = nodes[node].NextMerged)
        {
            order[ordered++] = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enlist(int index)
    {
        ref var node = ref nodes[index];
        node.Previous = None;
        node.Next = firstOfDegree[node.Degree];
        firstOfDegree[node.Degree] = index;
        leastDegree = Math.Min(leastDegree, node.Degree);
        if (node.Next != None)
        {
            nodes[node.Next].Previous = index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Delist(int index)
    {
        ref var node = ref nodes[index];
        (node.Previous == None ? ref firstOfDegree[node.Degree] : ref nodes[node.Previous].Next) = node.Next;
        if (node.Next != None)
        {
            nodes[node.Next].Previous = node.Previous;
        }
    }

    private struct Node
    {
        public long Stamp;
        public Kind Kind;

        // Its list: a waiting node's neighbours and cliques, or a clique's members.
        public int Start;
        public int Length;

        // How many of the graph's nodes it stands for, or a clique holds; and a clique's that are not in the newest.
        public int Size;
        public int Outside;
        public int Degree;
        public int Hash;

        // Its place among the nodes of its degree or, while it is in the newest clique, of its hash.
        public int Next;
        public int Previous;
        public int NextMerged;
        public int LastMerged;
    }
}
