namespace RobotPlanner.Core.Planning;

/// <summary>Where a robot is, or should go, in metres. A request refuses one that is not finite.</summary>
/// <param name="X">Along the frame's x axis.</param>
/// <param name="Y">Along the frame's y axis.</param>
public readonly record struct Pose(double X, double Y)
{
    /// <summary>
    /// The height, which only serves to tell floors apart. Leave it null, the default, where it cannot be trusted, as
    /// from a robot that reports 0 on every floor.
    /// </summary>
    public double? Z { get; init; }

    /// <summary>The heading in radians; null, the default, for any. A goal's heading ends the path.</summary>
    public double? Yaw { get; init; }

    /// <summary>The floor's name; null, the default, or empty to tell it from the position.</summary>
    public string? Floor { get; init; }

    /// <summary>
    /// The coordinate frame, which must be the roadmap's; null, the default, or empty means that it is.
    /// </summary>
    public string? Frame { get; init; }
}
