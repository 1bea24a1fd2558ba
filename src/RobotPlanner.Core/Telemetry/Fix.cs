using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Telemetry;

/// <summary>Where a robot believed itself to be at one moment.</summary>
/// <param name="Time">Seconds, on the clock of the whole recording.</param>
/// <param name="Position">In the roadmap's frame.</param>
/// <param name="Yaw">The way that the robot faced, in radians; null where that was not recorded.</param>
internal readonly record struct Fix(double Time, Position Position, double? Yaw = null);
