using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>
/// A start, goal, via point or charger, as the places where it meets the roadmap. A route may use any one.
/// </summary>
internal sealed class Place
{
    private readonly string label;

    /// <summary>Makes the place of a waypoint.</summary>
    public Place(Roadmap roadmap, int waypoint) =>
        (Joins, Yaw, label) = ([Join.At(waypoint)], roadmap.Waypoints[waypoint].Yaw, roadmap.Waypoints[waypoint].Id);

    /// <summary>Makes the place of the pose of the start or of the goal.</summary>
    public Place(Join[] joins, double? yaw, string role) => (Joins, Yaw, label) = (joins, yaw, role);

    public Join[] Joins { get; }

    /// <summary>The heading there; null for any.</summary>
    public double? Yaw { get; }

    /// <summary>What messages call it.</summary>
    public string Name => Joins[0].Connector is null ? Wording.Quote(label) : $"the {label} pose";
}
