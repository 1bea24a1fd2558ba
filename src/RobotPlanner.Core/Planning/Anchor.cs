using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>
/// A start, goal, via point or charger, as the places where it meets the roadmap. A route may use any one.
/// </summary>
internal sealed class Anchor
{
    private readonly string label;

    /// <summary>Anchors a waypoint.</summary>
    public Anchor(Roadmap roadmap, int waypoint) =>
        (Joins, Yaw, label) = ([Join.At(waypoint)], roadmap.Waypoints[waypoint].Yaw, roadmap.Waypoints[waypoint].Id);

    /// <summary>Anchors the pose of the start or of the goal.</summary>
    public Anchor(Join[] joins, double? yaw, string role) => (Joins, Yaw, label) = (joins, yaw, role);

    public Join[] Joins { get; }

    /// <summary>The heading there; null for any.</summary>
    public double? Yaw { get; }

    /// <summary>What messages call it.</summary>
    public string Name => Joins[0].Access is null ? Wording.Quote(label) : $"the {label} pose";
}
