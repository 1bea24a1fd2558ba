using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats;

/// <summary>A roadmap, and where in its file each waypoint and each arc stands, by index.</summary>
internal sealed record RoadmapSource(
    Roadmap Roadmap, IReadOnlyList<TextPosition> Waypoints, IReadOnlyList<TextPosition> Arcs);
