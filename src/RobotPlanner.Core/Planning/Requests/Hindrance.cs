namespace RobotPlanner.Core.Planning;

/// <summary>What keeps a pose from joining the roadmap.</summary>
internal enum Hindrance
{
    Distance,
    Level,
    Wall,
}
