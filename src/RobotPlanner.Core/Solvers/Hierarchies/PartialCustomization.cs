using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// Weighs again only the shortcuts that closures and new prices can have changed, from the lowest up.
/// </summary>
/// <remarks>
/// A shortcut's weight is the least of its arcs and its <i>lower triangles</i>: the pairs of shortcuts that join its
/// ends through a waypoint below both. So a change spreads only through triangles that were the least, or now are.
/// </remarks>
internal sealed class PartialCustomization<T>
    where T : unmanaged, INumber<T>
{
    /// <summary>The most steps of a full customization that an update may keep its caller waiting for.</summary>
    public const double MostWork = 2e9;

    // Looking at one triangle here takes as long as this many steps of a full customization.
    private const int StepsPerTriangle = 16;

    // A full customization takes as long as this many steps for each waypoint, beside the topology's work.
    private const int StepsPerWaypoint = 500;

    private readonly Topology topology;
    private readonly Metric<T> old;
    private readonly Metric<T> metric;

    // The ranks that have shortcuts in doubt, the lowest first, and which of each row's shortcuts those are.
    private readonly PriorityQueue<int, int> ranks = new();
    private readonly bool[]?[] doubts;
    private readonly Stack<(int Supernode, int From, int To)> below = new();
    private long triangles;

    private PartialCustomization(Metric<T> old, ArcLists<T> arcs)
    {
        this.old = old;
        topology = old.Topology;
        metric = new(old, arcs);
        doubts = new bool[]?[topology.Count];
    }

    /// <summary>
    /// The metric for other arcs that fit the same topology. It is customized in full where that is quicker, and null
    /// where both ways take too long.
    /// </summary>
    public static Metric<T>? Update(Metric<T> old, ArcLists<T> arcs)
    {
        var fullWork = old.Topology.Work + ((double)StepsPerWaypoint * old.Topology.Count);
        var update = new PartialCustomization<T>(old, arcs);
        return update.TryRun(Math.Min(fullWork, MostWork) / StepsPerTriangle) ? update.metric
            : fullWork <= MostWork ? new(old.Topology, arcs, old.Infinity, new Workers())
            : null;
    }

    [MethodImpl(Compile.Hot)]
    private bool TryRun(double mostTriangles)
    {
        DoubtChangedArcs();
        while (triangles <= mostTriangles && ranks.TryDequeue(out var rank, out _))
        {
            Mend(rank, doubts[rank]!);
        }

        return ranks.Count == 0;
    }

    [MethodImpl(Compile.Hot)]
    private void DoubtChangedArcs()
    {
        var (first, hops, weights) = metric.Arcs;
        var (_, oldHops, oldWeights) = old.Arcs;
        for (var at = 0; at < topology.Count; at++)
        {
            for (var place = first[at]; place < first[at + 1]; place++)
            {
                var head = hops[place].Other != at ? hops[place].Other : oldHops[place].Other;
                if (head != at && (hops[place].Other != oldHops[place].Other || weights[place] != oldWeights[place]))
                {
                    var (from, to) = (topology.Ranks[at], topology.Ranks[head]);
                    Doubt(Math.Max(from, to), topology.FindInRow(from, to));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Doubt(int rank, int shortcut) => (doubts[rank] ?? Enqueue(rank))[shortcut] = true;

    private bool[] Enqueue(int rank)
    {
        ranks.Enqueue(rank, -rank);
        return doubts[rank] = new bool[old.Row(rank).Length];
    }

    [MethodImpl(Compile.Hot)]
    private void Mend(int rank, Span<bool> doubted)
    {
        var supernode = topology.SupernodeOf[rank];
        var front = topology.Front(topology.Supernodes[supernode]);
        var before = old.Row(rank);
        var own = before.Length / 2;
        Span<T> row = default;
        for (var i = 0; i < doubted.Length; i++)
        {
            if (doubted[i])
            {
                var weight = i < own ? Weigh(supernode, own, i) : Weigh(supernode, i - own, own);
                doubted[i] = weight != before[i];
                if (doubted[i])
                {
                    row = row.IsEmpty ? metric.Replace(rank) : row;
                    row[i] = weight;
                }
            }
        }

        // Each changed shortcut forms a lower triangle with every shortcut of the other direction.
        for (var i = 0; i < row.Length; i++)
        {
            for (var other = 0; doubted[i] && other < own; other++)
            {
                var (from, to) = i < own ? (other, i) : (i - own, other);
                var (was, now) = (before[own + from] + before[to], row[own + from] + row[to]);
                if (from != to && T.Min(was, now) < metric.Infinity)
                {
                    var lower = front[Math.Max(from, to)];
                    var shortcut = topology.FindInRow(front[from], front[to]);
                    if (T.Min(was, now) <= old.Row(lower)[shortcut])
                    {
                        Doubt(lower, shortcut);
                    }
                }
            }

            triangles += doubted[i] ? own : 0;
        }
    }

    /// <summary>Weighs the shortcut between two positions in a supernode's front, one of which is a member.</summary>
    [MethodImpl(Compile.Hot)]
    private T Weigh(int supernode, int from, int to)
    {
        var front = topology.Front(topology.Supernodes[supernode]);
        var least = LightestArc(topology.Waypoints[front[from]], topology.Waypoints[front[to]]);

        // Only a descendant that has both ends on its boundary can hold a triangle, and then so can its parent.
        below.Push((supernode, from, to));
        while (below.TryPop(out var visit))
        {
            ref readonly var node = ref topology.Supernodes[visit.Supernode];
            var start = Math.Max(node.BoundarySize, Math.Max(visit.From, visit.To) + 1);
            for (var position = start; position < node.FrontSize; position++)
            {
                var row = metric.Row(node.RankAt(position));
                least = MinPlus<T>.Min(least, row[position + visit.From] + row[visit.To]);
            }

            triangles += node.FrontSize - start;
            for (var child = visit.Supernode + 1; child < node.End; child = topology.Supernodes[child].End)
            {
                triangles++;
                var positions = topology.PositionsInParent(topology.Supernodes[child]);
                if (positions.IndexOf(visit.From) is >= 0 and var childFrom
                    && positions.IndexOf(visit.To) is >= 0 and var childTo)
                {
                    below.Push((child, childFrom, childTo));
                }
            }
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T LightestArc(int from, int to)
    {
        var (first, hops, weights) = metric.Arcs;
        var least = metric.Infinity;
        for (var place = first[from]; place < first[from + 1]; place++)
        {
            least = hops[place].Other == to ? T.Min(least, weights[place]) : least;
        }

        return least;
    }
}
