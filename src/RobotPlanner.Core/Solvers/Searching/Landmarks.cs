using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Searching;

/// <summary>
/// The weights from and to a few far-flung waypoints. By the triangle inequality they bound any chain's weight from
/// below, which steers a search towards its target (A* with landmarks). They need no coordinates. Immutable.
/// </summary>
internal sealed class Landmarks
{
    private const int Count = 8;
    private const int PerWaypoint = 2 * Count;

    // For each waypoint and landmark, the weight from the landmark, and the negated weight to it. Along any arc each
    // rises by no more than the arc weighs, also where it is infinite.
    private readonly long[] levels;

    /// <summary>Takes each landmark as far as can be from those before it.</summary>
    public Landmarks(WeightedGraph<long> graph, Workers workers)
    {
        levels = HugePages.Allocate<long>(graph.Count * PerWaypoint);
        var nearest = new long[graph.Count];
        long[][] weights = [new long[graph.Count], new long[graph.Count]];

        // The first round only finds an edge of the roadmap, from a waypoint that is hardly on an island.
        var landmark = Enumerable.Range(0, graph.Count).MaxBy(at => Math.Min(graph.First[at + 1] - graph.First[at], 3));
        for (var round = -1; round < Count; round++)
        {
            workers.Run(2, worthThreads: true, (_, side) =>
            {
                var search = Search<long>.Start(graph, new SearchRequest(landmark, Backward: side == 1));
                search.ReadWeights(weights[side]);
                search.Dispose();
            });
            landmark = Record(Math.Max(round, 0), weights[0], weights[1], nearest, graph.Infinity);
            workers.Report((round + 2.0) / (Count + 2));
        }
    }

    /// <summary>Their size; too large for any limit where one array cannot hold them.</summary>
    public static long BytesFor(int waypoints) =>
        waypoints <= Array.MaxLength / PerWaypoint ? (long)waypoints * PerWaypoint * sizeof(long) : long.MaxValue;

    /// <summary>A weight that no chain between the two is below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Bound(int from, int to)
    {
        var start = new ReadOnlySpan<long>(levels, from * PerWaypoint, PerWaypoint);
        var end = new ReadOnlySpan<long>(levels, to * PerWaypoint, PerWaypoint);
        var most = Vector256.Max(
            Vector256.Max(Rise(start, end, 0), Rise(start, end, 4)),
            Vector256.Max(Rise(start, end, 8), Rise(start, end, 12)));
        var half = Vector128.Max(Vector128.Max(most.GetLower(), most.GetUpper()), Vector128<long>.Zero);
        return Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(1, 0))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Rise(ReadOnlySpan<long> start, ReadOnlySpan<long> end, int offset) =>
        Vector256.Create(end[offset..]) - Vector256.Create(start[offset..]);

    /// <summary>Stores one landmark's weights, and returns the next landmark.</summary>
    [MethodImpl(Compile.Hot)]
    private int Record(int index, long[] outward, long[] inward, long[] nearest, long infinity)
    {
        var farthest = 0;
        for (var at = 0; at < nearest.Length; at++)
        {
            levels[(at * PerWaypoint) + (2 * index)] = outward[at];
            levels[(at * PerWaypoint) + (2 * index) + 1] = -inward[at];
            var apart = Math.Min(outward[at], inward[at]);
            nearest[at] = apart == infinity ? -1 : index == 0 ? apart : Math.Min(nearest[at], apart);
            farthest = nearest[at] > nearest[farthest] ? at : farthest;
        }

        return farthest;
    }
}
