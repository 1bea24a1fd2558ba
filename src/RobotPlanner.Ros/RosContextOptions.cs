namespace RobotPlanner.Ros;

/// <summary>How a <see cref="RosContext"/> joins the ROS graph. Immutable.</summary>
public sealed record RosContextOptions
{
    /// <summary>Higher domains have ports beyond 65535.</summary>
    internal const int HighestDomain = 232;

    /// <summary>Remappings, parameters and log levels for all its nodes. None by default.</summary>
    public RosArguments Arguments { get; init; } = RosArguments.None;

    /// <summary>The domain, from 0 to 232. By default <c>ROS_DOMAIN_ID</c>, or else 0.</summary>
    public int? DomainId
    {
        get;
        init => field = value is null or (>= 0 and <= HighestDomain)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>
    /// Whether to use the direct bridge with unicast on 127.0.0.1 alone, whatever the discovery variables, Fast DDS
    /// profiles, <c>RMW_IMPLEMENTATION</c> and <c>ROBOT_PLANNER_BACKEND</c> say. False by default.
    /// </summary>
    public bool LoopbackOnly { get; init; }

    /// <summary>Where log lines go besides <c>/rosout</c>. Standard error by default.</summary>
    public TextWriter? Console { get; init; }
}
