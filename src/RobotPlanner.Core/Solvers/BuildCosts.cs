using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Hierarchies;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// Rough times in nanoseconds for the ways to fill a table, fitted to the <c>crossover</c> benchmark.
/// </summary>
/// <param name="graph">What the table is for.</param>
/// <param name="lanes">The keys in a vector.</param>
/// <param name="threads">The threads that can run at once.</param>
internal sealed class BuildCosts(WeightedGraph graph, int lanes, int threads)
{
    private readonly double waypoints = graph.Count;
    private readonly double arcs = graph.Hops.Length;
    private readonly double perKey = (graph.Scale.IsWide ? 4.0 : 1.0) / lanes;

    public double FloydWarshall => 0.3 * perKey * waypoints * waypoints * waypoints / threads;

    /// <summary>One search of the whole graph.</summary>
    public double Search => (20 * waypoints) + (2 * arcs);

    public double RepeatedSearch => waypoints * Search / threads;

    /// <summary>What building a hierarchy takes even where it adds no shortcut.</summary>
    public double LeastHierarchy => (1000 * waypoints) + (200 * arcs);

    /// <summary>The steps of customization, as <see cref="Topology.Work"/> counts them, that fit in a time.</summary>
    public double WorkIn(double nanoseconds) => nanoseconds / (graph.Scale.IsWide ? 2.5 : 0.4);
}
