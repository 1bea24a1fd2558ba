namespace RobotPlanner.Core.Planning;

/// <summary>How a planner joins poses to its roadmap, and how long it searches. Immutable.</summary>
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

    /// <summary>
    /// The walls that no way on or off, and no rounded corner, may pass; null, the default, for none.
    /// </summary>
    public IObstacleMap? Obstacles { get; init; }

    /// <summary>
    /// The most partial routes, or their like in work, that one search for the best safe route or for alternatives
    /// may take: 1 or more, a million by default. Past it the answer is still safe, but may not be the best.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is 0 or less.</exception>
    public int MaxPartialRoutes
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = 1_000_000;
}
