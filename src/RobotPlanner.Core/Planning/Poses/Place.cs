using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>A start, goal, via point or charger, with the joins by which a route may reach or leave it.</summary>
internal sealed class Place
{
    private readonly string label;

    /// <summary>Makes the place of a waypoint.</summary>
    public Place(Roadmap roadmap, int waypoint)
    {
        Joins = [Join.At(waypoint)];
        Yaw = roadmap.Waypoints[waypoint].Yaw;
        label = roadmap.Waypoints[waypoint].Id;
    }

    /// <summary>Makes the place of a start pose or a goal pose.</summary>
    public Place(SnapQuery query, Spot spot, Join[] joins)
    {
        Joins = joins;
        Yaw = query.Pose.Yaw;
        Spot = spot;
        label = query.Role;
    }

    /// <summary>A route may use any one. A goal in a closed lane has none.</summary>
    public Join[] Joins { get; }

    /// <summary>The heading there; null for any.</summary>
    public double? Yaw { get; }

    /// <summary>Where a pose meets its lane; null for a waypoint.</summary>
    public Spot? Spot { get; }

    /// <summary>The name of the closed or avoided lane that a pose is in; null where it is in none.</summary>
    public string? ClosedLane { get; init; }

    /// <summary>What messages call it.</summary>
    public string Name => Spot is null ? Wording.Quote(label)
        : ClosedLane is null ? $"the {label} pose"
        : $"the {label} pose in the closed or avoided lane {Wording.Quote(ClosedLane)}";
}
