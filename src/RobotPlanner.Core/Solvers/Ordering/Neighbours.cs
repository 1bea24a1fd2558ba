using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Ordering;

/// <summary>A list of nodes for each node, side by side.</summary>
/// <param name="First">Where each list begins, and last where all end.</param>
/// <param name="Nodes">The lists.</param>
internal sealed record Neighbours(int[] First, int[] Nodes)
{
    public int Count => First.Length - 1;

    public ReadOnlySpan<int> this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Nodes, First[node], First[node + 1] - First[node]);
    }

    /// <summary>Takes the lists as arcs, and lists who is joined to whom in either direction, once each.</summary>
    [MethodImpl(Compile.Hot)]
    public Neighbours Undirected()
    {
        var first = new int[Count + 1];
        foreach (var head in Nodes)
        {
            first[head]++;
        }

        for (var node = 0; node < Count; node++)
        {
            first[node] += this[node].Length;
            first[node + 1] += first[node];
        }

        var nodes = GC.AllocateUninitializedArray<int>(2 * Nodes.Length);
        for (var node = Count - 1; node >= 0; node--)
        {
            foreach (var head in this[node])
            {
                nodes[--first[head]] = node;
                nodes[--first[node]] = head;
            }
        }

        // The lists close up over repeats and self-loops.
        var listedBy = new int[Count];
        var length = 0;
        for (var node = 0; node < Count; node++)
        {
            var listed = nodes.AsSpan(first[node]..first[node + 1]);
            first[node] = length;
            listedBy[node] = node + 1;
            foreach (var other in listed)
            {
                nodes[length] = other;
                length += listedBy[other] == node + 1 ? 0 : 1;
                listedBy[other] = node + 1;
            }
        }

        first[Count] = length;
        return new(first, nodes);
    }
}
