using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>A round obstacle on every floor.</summary>
internal sealed class Post(double x, double y, double radius) : IObstacleMap
{
    public bool Blocks(Position start, Position finish, string? floor) =>
        Enumerable.Range(0, 101).Any(i => start.Towards(finish, i / 100.0).PlanDistanceTo(new(x, y)) < radius);
}
