using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Paths;

/// <summary>A point at which a path may change direction, and how the straight line from it is driven.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Floor">The floor that it is on.</param>
internal readonly record struct Corner(Position Position, string? Floor)
{
    public bool IsReverse { get; init; }

    public double? SpeedLimit { get; init; }

    /// <summary>Whether it stands for one of the route's waypoints.</summary>
    public bool IsWaypoint { get; init; }

    /// <summary>Whether the path must pass through this very point, so that it is never rounded.</summary>
    public bool IsFixed { get; init; }
}
