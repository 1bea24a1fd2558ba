using System.Diagnostics.CodeAnalysis;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>Chooses where a simulated robot starts, alike for the built-in robot and for Gazebo's.</summary>
internal static class StartingPoint
{
    /// <summary>
    /// Finds the waypoint named or, for an empty id, the first charger or else waypoint with a position.
    /// </summary>
    public static bool TryFind(
        Roadmap roadmap, string id, [NotNullWhen(true)] out Waypoint? start, [NotNullWhen(false)] out string? error)
    {
        var placed = roadmap.Waypoints.Where(waypoint => waypoint.Position is not null);
        start = id.Length > 0
            ? placed.FirstOrDefault(waypoint => waypoint.Id == id)
            : placed.FirstOrDefault(waypoint => waypoint.IsCharger) ?? placed.FirstOrDefault();
        error = start is not null ? null
            : id.Length == 0 ? "no waypoint has a position, so there is nowhere for a robot to drive"
            : roadmap.TryFindWaypoint(id, out _) ? $"waypoint '{id}' has no position, so a robot cannot start there"
            : $"there is no waypoint '{id}' to start at{Spelling.Hint(id, placed.Select(waypoint => waypoint.Id))}";
        return start is not null;
    }
}
