namespace RobotPlanner.Ros;

/// <summary>How a service runs its handler, and what it does when overloaded. Immutable.</summary>
/// <typeparam name="TRequest">The request type.</typeparam>
/// <typeparam name="TResponse">The response type.</typeparam>
public sealed record ServiceOptions<TRequest, TResponse>
{
    /// <summary>The most requests that may be waiting or being handled: at least 1, and 1000 by default.</summary>
    public int MaxQueued
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 1000;

    /// <summary>The size above which a request is dropped unread, with a warning. 1 MiB by default.</summary>
    public int MaxRequestBytes { get; init; } = 1 << 20;

    /// <summary>
    /// Makes the reply to a request beyond <see cref="MaxQueued"/>, at once and on the receiving thread. By default
    /// such a request is dropped.
    /// </summary>
    public Func<TRequest, TResponse>? Refuse { get; init; }

    /// <summary>Makes the reply when the handler throws. By default there is none. The exception is logged.</summary>
    public Func<TRequest, Exception, TResponse>? Fail { get; init; }

    /// <summary>
    /// Whether requests are handled on threads of the service's own, one for each processor and at least two, and not
    /// in turn on the node's thread. False by default.
    /// </summary>
    public bool Concurrent { get; init; }

    /// <summary>
    /// Picks the requests to handle on the thread that received them, which saves a hand-off. Nothing else is received
    /// meanwhile, so the handler must then be thread safe, take well under a millisecond, never block, and neither
    /// create nor dispose anything of ROS. It may publish and log. None by default.
    /// </summary>
    public Func<TRequest, bool>? IsQuick { get; init; }
}
