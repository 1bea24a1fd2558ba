using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>One pose of a path for a controller to follow.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Yaw">The way that the robot faces, in radians; always finite.</param>
public readonly record struct PathPose(Position Position, double Yaw)
{
    // A path can have many poses, so no limit is held as 0 to keep them small.
    private readonly double speedLimit;

    /// <summary>Whether the robot drives backwards from here to the next pose.</summary>
    public bool IsReverse { get; init; }

    /// <summary>The highest speed from here to the next pose, in metres a second; null for no limit.</summary>
    public double? SpeedLimit { get => speedLimit > 0 ? speedLimit : null; init => speedLimit = value ?? 0; }
}
