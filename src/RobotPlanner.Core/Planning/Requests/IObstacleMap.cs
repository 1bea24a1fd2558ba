using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>Knows where the walls are, so that a pose never joins the roadmap through one.</summary>
public interface IObstacleMap
{
    /// <summary>
    /// Whether a wall stands on the straight line between two points, which may be one and the same. It is called from
    /// many threads at once, with any finite points, and must not throw.
    /// </summary>
    /// <param name="start">One end.</param>
    /// <param name="finish">The other end.</param>
    /// <param name="floor">The floor that both are on; null for the unnamed one.</param>
    bool Blocks(Position start, Position finish, string? floor);
}
