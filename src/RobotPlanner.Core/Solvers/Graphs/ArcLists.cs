using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>An arc as seen from one of its ends.</summary>
/// <param name="other">The waypoint at its other end.</param>
/// <param name="arc">Its index in the roadmap.</param>
internal readonly struct Hop(int other, int arc)
{
    public readonly int Other = other;
    public readonly int Arc = arc;

    public static Hop None => new(-1, -1);

    public bool IsNone => Arc < 0;
}

/// <summary>Each waypoint's arcs in one direction, side by side, with their weights.</summary>
/// <param name="First">Where each waypoint's arcs begin, and last where all end.</param>
/// <param name="Hops">The arcs.</param>
/// <param name="Weights">Their weights, in the same order.</param>
internal sealed record ArcLists<T>(int[] First, Hop[] Hops, T[] Weights)
    where T : unmanaged
{
    /// <summary>Whether lists of the same shape have the same arcs and weights.</summary>
    public bool Matches(ArcLists<T> other) =>
        MemoryMarshal.AsBytes(Weights.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(other.Weights.AsSpan()))
        && MemoryMarshal.AsBytes(Hops.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(other.Hops.AsSpan()));

    /// <summary>The same arcs, listed at their other ends and without self-loops.</summary>
    [MethodImpl(Compile.Hot)]
    public ArcLists<T> Reverse()
    {
        var count = First.Length - 1;
        var first = new int[count + 1];
        for (var at = 0; at < count; at++)
        {
            for (var i = First[at]; i < First[at + 1]; i++)
            {
                first[Hops[i].Other] += Hops[i].Other == at ? 0 : 1;
            }
        }

        for (var at = 0; at < count; at++)
        {
            first[at + 1] += first[at];
        }

        var hops = HugePages.Allocate<Hop>(first[count]);
        var weights = HugePages.Allocate<T>(first[count]);
        for (var at = count - 1; at >= 0; at--)
        {
            for (var i = First[at]; i < First[at + 1]; i++)
            {
                if (Hops[i].Other != at)
                {
                    var place = --first[Hops[i].Other];
                    hops[place] = new Hop(at, Hops[i].Arc);
                    weights[place] = Weights[i];
                }
            }
        }

        return new(first, hops, weights);
    }
}
