using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>One pose of a path for a controller to follow.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Yaw">The heading in radians, always finite.</param>
public readonly record struct PathPose(Position Position, double Yaw);
