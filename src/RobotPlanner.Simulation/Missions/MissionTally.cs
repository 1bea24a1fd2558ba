namespace RobotPlanner.Simulation.Missions;

/// <summary>How one planner's missions went. Each is completed, refused or stranded.</summary>
/// <param name="Completed">The robot reached the goal.</param>
/// <param name="Refused">The planner found no route that it held to be safe.</param>
/// <param name="Stranded">The battery ran out on the way.</param>
/// <param name="ChargingStops">The times that the robot charged.</param>
/// <param name="Energy">All that it drew from its battery, less what came back, on failed missions too.</param>
internal readonly record struct MissionTally(
    int Completed, int Refused, int Stranded, int ChargingStops, double Energy);
