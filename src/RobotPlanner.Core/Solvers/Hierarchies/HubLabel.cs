using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>
/// The costs of the upward search from one waypoint, or backward to it. The best way between two waypoints passes a
/// common ancestor, so their two labels give its cost in one pass. Immutable.
/// </summary>
internal sealed class HubLabel
{
    private readonly Topology topology;
    private readonly int supernode;
    private readonly double[] byDepth;

    public HubLabel(Metric<double> metric, int waypoint, bool backward)
    {
        topology = metric.Topology;
        supernode = topology.SupernodeOf[topology.Ranks[waypoint]];
        byDepth = new double[topology.CommonHeight(supernode, supernode)];
        metric.Climb(topology.Ranks[waypoint], backward, byDepth);
    }

    /// <summary>
    /// The least cost between its waypoint and that of a label of the other direction; infinite for none.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double CostWith(HubLabel other)
    {
        var count = topology.CommonHeight(supernode, other.supernode);

        // Past the common ancestors the labels are for different waypoints, so the vectors must not run on into them.
        var whole = count - (count % MinPlus<double>.Overrun);
        var least = MinPlus<double>.LeastSum(byDepth.AsSpan(0, whole), other.byDepth, double.PositiveInfinity);
        for (var depth = whole; depth < count; depth++)
        {
            least = double.MinNative(least, byDepth[depth] + other.byDepth[depth]);
        }

        return least;
    }
}
