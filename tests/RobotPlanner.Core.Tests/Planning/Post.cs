using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>A round obstacle on every floor.</summary>
internal sealed class Post(double x, double y, double radius) : IObstacleMap
{
    public bool Blocks(Position start, Position finish, string? floor) => Enumerable.Range(0, 101).Any(i => double.Hypot(
        double.Lerp(start.X, finish.X, i / 100.0) - x, double.Lerp(start.Y, finish.Y, i / 100.0) - y) < radius);
}
