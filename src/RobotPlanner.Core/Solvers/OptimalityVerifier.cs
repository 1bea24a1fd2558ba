using System.Runtime.CompilerServices;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Kernels;
using RobotPlanner.Core.Solvers.Reference;
using static System.FormattableString;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Checks that a router's chains are optimal, from the roadmap's own energies and not the solvers' weights.
/// </summary>
/// <remarks>
/// Labels that are the costs of real chains are optimal exactly when <c>D[i,j] &lt;= D[i,k] + D[k,j]</c> for all
/// <c>i</c>, <c>j</c> and <c>k</c>, and none is above a direct arc. Both follow, by induction along the chain from
/// <c>i</c> to <c>k</c>, once <c>D[i,j] &lt;= cost(i,k) + D[k,j]</c> holds for every arc. So that is what is checked.
/// </remarks>
internal sealed class OptimalityVerifier
{
    private const int Unknown = -1;
    private const int OnTheWay = -2;
    private const int MostForReference = 100;

    private readonly Roadmap roadmap;
    private readonly Lane[] lanes;
    private readonly double arcError;
    private readonly int[] firstArcs;
    private readonly int[] lengths;
    private readonly double[] labels;
    private readonly int[] way;

    private OptimalityVerifier(Roadmap roadmap, Lane[] lanes, double arcError)
    {
        this.roadmap = roadmap;
        this.lanes = lanes;
        this.arcError = arcError;
        var count = roadmap.Waypoints.Length;
        firstArcs = new int[count];
        lengths = new int[count];
        labels = new double[count];
        way = new int[count];
    }

    /// <summary>Writes each waypoint's first arc towards a goal, or -1.</summary>
    public delegate void FirstArcReader(int goal, Span<int> arcs);

    /// <summary>
    /// The first fault towards each goal that has one, in the order of the goals; none for optimal chains.
    /// </summary>
    /// <remarks>
    /// Chains that pass are also held to the plain Floyd-Warshall, on a roadmap that is small enough.
    /// </remarks>
    public static IReadOnlyList<string> Verify(Router router, Workers workers)
    {
        var faults = Verify(router.Graph, router.ReadFirstArcs, workers);
        return faults.Count > 0 || router.Graph.Count > MostForReference ? faults : [.. CompareWithReference(router)];
    }

    public static IReadOnlyList<string> Verify(WeightedGraph graph, FirstArcReader read, Workers workers)
    {
        var roadmap = graph.Roadmap;
        Lane[] lanes =
        [
            .. roadmap.Arcs.Select((arc, i) => new Lane(arc.From, arc.IsDrivable ? arc.To : -1, graph.Costs[i])),
        ];
        var verifiers = new OptimalityVerifier?[Math.Min(workers.Threads, graph.Count)];
        var faults = new string?[graph.Count];
        workers.RunAndReport(graph.Count, worthThreads: true, (worker, goal) =>
        {
            var verifier = verifiers[worker] ??= new(roadmap, lanes, graph.Scale.Error);
            read(goal, verifier.firstArcs);
            faults[goal] = verifier.AddUpLabels(goal) ?? verifier.FindShorterWay(goal);
        });
        return [.. faults.OfType<string>()];
    }

    private static IEnumerable<string> CompareWithReference(Router router)
    {
        var reference = new FuzzyFloydWarshall(router.Graph);
        var waypoints = router.Roadmap.Waypoints;
        for (var goal = 0; goal < waypoints.Length; goal++)
        {
            for (var from = 0; from < waypoints.Length; from++)
            {
                if (router.FindChain(from, goal) is { } chain
                    && reference.Distances[from, goal] is { } best
                    && router.Graph.Compare(best, router.AmountOf(chain)) < 0)
                {
                    var before = waypoints[reference.Predecessors[from, goal]!.Value].Id;
                    yield return Fault(router.Roadmap, from, goal, $"is beaten by Floyd-Warshall's through {before}");
                    break;
                }
            }
        }
    }

    private static string Fault(Roadmap roadmap, int from, int goal, string what) =>
        $"the chain from {roadmap.Waypoints[from].Id} to {roadmap.Waypoints[goal].Id} {what}";

    /// <summary>Follows each chain as far as a waypoint whose label is known, and adds up on the way back.</summary>
    [MethodImpl(Compile.Hot)]
    private string? AddUpLabels(int goal)
    {
        Array.Fill(lengths, Unknown);
        Array.Fill(labels, double.PositiveInfinity);
        lengths[goal] = 0;
        labels[goal] = 0;
        for (var from = 0; from < labels.Length; from++)
        {
            var at = from;
            var depth = 0;
            for (; lengths[at] == Unknown && firstArcs[at] >= 0; at = lanes[firstArcs[at]].To)
            {
                if (lanes[firstArcs[at]].From != at || lanes[firstArcs[at]].To < 0)
                {
                    return Fault(
                        at, goal, $"starts with {roadmap.ArcName(firstArcs[at])}, which cannot be driven from there");
                }

                lengths[at] = OnTheWay;
                way[depth++] = at;
            }

            if (depth > 0 && lengths[at] < 0)
            {
                return Fault(
                    from, goal, $"{(lengths[at] == OnTheWay ? "loops" : "stops")} at {roadmap.Waypoints[at].Id}");
            }

            while (depth > 0)
            {
                var lane = lanes[firstArcs[way[--depth]]];
                labels[lane.From] = lane.Cost + labels[lane.To];
                lengths[lane.From] = lengths[lane.To] + 1;
            }
        }

        return null;
    }

    [MethodImpl(Compile.Hot)]
    private string? FindShorterWay(int goal)
    {
        for (var arc = 0; arc < lanes.Length; arc++)
        {
            var (from, to, cost) = lanes[arc];
            if (to < 0 || cost + labels[to] >= labels[from])
            {
                continue;
            }

            var other = cost + labels[to];
            var perArc = arcError + (WeightScale.RelativeError * Math.Abs(other));
            var rounding = (lengths[from] + lengths[to] + 2) * perArc;
            if (labels[from] - other > rounding)
            {
                var held = lengths[from] < 0 ? "is missing" : Invariant($"costs {labels[from]}");
                return Fault(from, goal, Invariant($"{held}, but one by {roadmap.ArcName(arc)} costs {other}"));
            }
        }

        return null;
    }

    private string Fault(int from, int goal, string what) => Fault(roadmap, from, goal, what);

    /// <summary>An arc, with -1 as its end if it cannot be driven.</summary>
    private readonly record struct Lane(int From, int To, double Cost);
}
