using QuikGraph;
using QuikGraph.Algorithms.Observers;
using QuikGraph.Algorithms.ShortestPath;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using Lane = QuikGraph.TaggedEdge<int, double>;

namespace RobotPlanner.Benchmarks;

/// <summary>QuikGraph's Dijkstra with predecessors, on one thread. Times are in seconds.</summary>
internal static class QuikGraphPeer
{
    private const int SampledStarts = 20;

    /// <summary>From every waypoint, scaled up from a sample of starts.</summary>
    public static double AllPairs(Roadmap roadmap)
    {
        var lists = new AdjacencyGraph<int, Lane>();
        lists.AddVertexRange(Enumerable.Range(0, roadmap.Waypoints.Length));
        lists.AddEdgeRange(roadmap.Arcs.Where(arc => arc.IsDrivable)
            .Select(arc => new Lane(arc.From, arc.To, arc.Energy.Score(roadmap.Heights))));
        var graph = lists.ToArrayAdjacencyGraph();

        var pairs = Family.Pairs(roadmap, SampledStarts);
        var costs = new double[pairs.Length];
        var seconds = Timing.PerCall(pairs.Length, i =>
        {
            var search = new DijkstraShortestPathAlgorithm<int, Lane>(graph, lane => lane.Tag);
            using var recording = new VertexPredecessorRecorderObserver<int, Lane>().Attach(search);
            search.Compute(pairs[i].From);
            costs[i] = search.GetDistance(pairs[i].To) is var cost and < double.MaxValue ? cost : -1;
        });
        PeerJob.Check(Router.Create(roadmap), pairs, costs);
        return seconds * roadmap.Waypoints.Length;
    }
}
