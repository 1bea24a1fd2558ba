namespace RobotPlanner.Core.Planning;

/// <summary>
/// The start or the goal of a request: a waypoint or a pose. The default value is neither, and is refused.
/// </summary>
public readonly record struct Location
{
    private Location(string? waypointId, Pose? pose)
    {
        WaypointId = waypointId;
        Pose = pose;
    }

    /// <summary>The waypoint's id; null for a pose.</summary>
    public string? WaypointId { get; }

    /// <summary>The pose; null for a waypoint.</summary>
    public Pose? Pose { get; }

    /// <summary>The waypoint with this id.</summary>
    public static implicit operator Location(string waypointId) => FromString(waypointId);

    /// <summary>A pose on or near the roadmap.</summary>
    public static implicit operator Location(Pose pose) => FromPose(pose);

    /// <summary>The waypoint with this id.</summary>
    public static Location FromString(string waypointId) => new(waypointId, null);

    /// <summary>A pose on or near the roadmap.</summary>
    public static Location FromPose(Pose pose) => new(null, pose);
}
