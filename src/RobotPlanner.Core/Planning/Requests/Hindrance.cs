namespace RobotPlanner.Core.Planning;

/// <summary>What keeps a pose from joining the roadmap. Of several, the last listed is reported.</summary>
internal enum Hindrance
{
    Distance,
    Closure,
    Wall,
}
