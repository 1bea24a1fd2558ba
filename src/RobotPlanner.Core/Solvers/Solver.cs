namespace RobotPlanner.Core.Solvers;

/// <summary>An algorithm that builds all-pairs tables. All give the same chains, and differ only in speed.</summary>
public enum Solver
{
    /// <summary>Whichever is fastest for the roadmap.</summary>
    Auto = 0,

    /// <summary>Mends labels until none can be improved. The readable reference, for a few hundred waypoints.</summary>
    LabelCorrecting = 1,

    /// <summary>Floyd-Warshall, for small and for dense roadmaps.</summary>
    FloydWarshall = 2,

    /// <summary>Sweeps over a contraction hierarchy, for large roadmaps with few arcs at each waypoint.</summary>
    Sparse = 3,
}
