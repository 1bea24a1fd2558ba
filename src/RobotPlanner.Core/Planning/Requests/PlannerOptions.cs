namespace RobotPlanner.Core.Planning;

/// <summary>How a planner joins poses to its roadmap. Immutable.</summary>
public sealed record PlannerOptions
{
    internal const double DefaultSnapDistance = 2;

    /// <summary>
    /// The most metres, seen from above, between a pose and the lane it joins: 0 or more, 2 by default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not a number.</exception>
    public double SnapDistance
    {
        get;
        init => field = value >= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Expected a snap distance of 0 or more.");
    } = DefaultSnapDistance;

    /// <summary>The walls that no way on or off, and no rounded corner, may pass; null, the default, for none.</summary>
    public IObstacleMap? Obstacles { get; init; }
}
