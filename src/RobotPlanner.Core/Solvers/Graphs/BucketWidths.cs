using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>
/// Widths for the buckets of a graph's searches, as powers of two. They change the speed and never a chain.
/// </summary>
/// <param name="SafeBits">No arc is lighter, so the waypoints in a bucket cannot improve each other.</param>
/// <param name="FastBits">Few arcs are lighter, and a bucket holds many waypoints.</param>
internal sealed record BucketWidths(int SafeBits, int FastBits)
{
    private const int Magnitudes = 128;

    [MethodImpl(Compile.Hot)]
    public static BucketWidths For<T>(ArcLists<T> lists)
        where T : unmanaged, IBinaryInteger<T>
    {
        var counts = new int[Magnitudes];
        var total = 0;
        var waypoints = lists.First.Length - 1;
        for (var at = 0; at < waypoints; at++)
        {
            for (var i = lists.First[at]; i < lists.First[at + 1]; i++)
            {
                if (lists.Hops[i].Other != at)
                {
                    counts[int.CreateTruncating(T.Log2(lists.Weights[i]))]++;
                    total++;
                }
            }
        }

        // With at most about one light arc a waypoint, improvements within a bucket die out.
        var safe = Math.Max(0, counts.AsSpan().IndexOfAnyExcept(0));
        var fast = safe;
        var lighter = counts[safe];
        while (lighter < Math.Min(total / 2, waypoints * 3L / 2))
        {
            lighter += counts[++fast];
        }

        return new(safe, fast);
    }
}
