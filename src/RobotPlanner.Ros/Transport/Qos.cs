namespace RobotPlanner.Ros;

/// <summary>How a topic's messages are delivered. Immutable.</summary>
public sealed record Qos
{
    /// <summary>Reliable, volatile, depth 10: the default of ROS.</summary>
    public static Qos Default { get; } = new();

    /// <summary>Reliable, transient local, depth 1: a late subscriber gets the last message.</summary>
    public static Qos Latched { get; } = new() { TransientLocal = true, Depth = 1 };

    /// <summary>Best effort, volatile, depth 5. A subscription with it matches every publisher.</summary>
    public static Qos SensorData { get; } = new() { Reliable = false, Depth = 5 };

    /// <summary>Whether lost messages are sent again. True by default.</summary>
    public bool Reliable { get; init; } = true;

    /// <summary>Whether a subscriber gets messages from before it joined. False by default.</summary>
    public bool TransientLocal { get; init; }

    /// <summary>How many of the latest messages are kept: at least 1, and 10 by default.</summary>
    public int Depth
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 10;
}
