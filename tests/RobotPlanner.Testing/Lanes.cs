using System.Numerics;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Testing;

/// <summary>Distances to lanes as seen from above, by brute force and with none of the planner's geometry.</summary>
public static class Lanes
{
    /// <summary>The distance to the line between two different points.</summary>
    public static double Distance(Position point, Position from, Position to)
    {
        var lane = new Complex(to.X - from.X, to.Y - from.Y);
        var relative = new Complex(point.X - from.X, point.Y - from.Y) / lane;
        return (relative - Math.Clamp(relative.Real, 0, 1)).Magnitude * lane.Magnitude;
    }

    /// <summary>The distance to the nearest arc that answers to none of the names.</summary>
    public static double Distance(Position point, Roadmap roadmap, params string[] closed) =>
        Enumerable.Range(0, roadmap.Arcs.Length).Except(closed.SelectMany(name => roadmap.FindArcs(name)))
            .Select(index => roadmap.Arcs[index])
            .Select(arc => (From: roadmap.Waypoints[arc.From], To: roadmap.Waypoints[arc.To]))
            .Min(ends => Distance(point, ends.From.Position!.Value, ends.To.Position!.Value));
}
