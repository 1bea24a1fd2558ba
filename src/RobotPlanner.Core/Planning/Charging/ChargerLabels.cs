using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Graphs;
using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// The costs to and from the chargers by a router's hierarchy: one upward search gives them all. Unlike
/// <see cref="ChargerFields"/>, these are quickly brought up to date. Immutable.
/// </summary>
/// <remarks>
/// It has a metric of its own, of the costs themselves. The router's weights are rounded up, and a leg that just fits
/// the battery would not fit by those.
/// </remarks>
internal sealed class ChargerLabels
{
    private readonly Metric<double> metric;
    private readonly HubLabel[] leaving;
    private readonly HubLabel[] arriving;

    private ChargerLabels(Router router, Metric<double> metric)
    {
        this.metric = metric;
        leaving = [.. router.Roadmap.Chargers.Select(charger => LabelOf(charger, backward: false))];
        arriving = [.. router.Roadmap.Chargers.Select(charger => LabelOf(charger, backward: true))];
    }

    /// <summary>Labels the chargers; null where the router has no hierarchy, or there is no room or no need.</summary>
    public static ChargerLabels? TryBuild(Router router, long room, CancellationToken cancellation)
    {
        if (!Suits(router) || router.Topology is not { } topology)
        {
            return null;
        }

        var labelBytes = 2L * sizeof(double) * topology.Height * router.Roadmap.Chargers.Length;
        var workers = new Workers(cancellation: cancellation);
        return Metric<double>.BytesFor(topology) + labelBytes <= Math.Max(room, Preparation.UncountedBytes)
            ? new(router, new(topology, CostsOf(router.Graph), double.PositiveInfinity, workers))
            : null;
    }

    /// <summary>
    /// The labels for a router that follows this one's after an update; null where it took nothing over.
    /// </summary>
    public ChargerLabels? Updated(Router next) =>
        Suits(next)
        && next.Topology == metric.Topology
        && PartialCustomization<double>.Update(metric, CostsOf(next.Graph)) is { } updated
            ? new(next, updated)
            : null;

    public HubLabel LabelOf(int waypoint, bool backward) => new(metric, waypoint, backward);

    public HubLabel LabelOfCharger(int charger, bool backward) => (backward ? arriving : leaving)[charger];

    /// <summary>The costs from a label's waypoint to each charger or, if it is backward, from each charger.</summary>
    public double[] At(HubLabel label, bool backward) =>
        Array.ConvertAll(backward ? leaving : arriving, label.CostWith);

    private static bool Suits(Router router) =>
        router is { Hierarchy: not null, Roadmap.Chargers.Length: > 0 and <= ChargerFields.MaxChargers };

    private static ArcLists<double> CostsOf(WeightedGraph graph) => new(graph.First, graph.Hops, graph.CostsByPlace());
}
