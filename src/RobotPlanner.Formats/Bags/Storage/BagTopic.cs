namespace RobotPlanner.Formats.Bags.Storage;

/// <summary>A topic of a bag, with its message type as in <c>nav_msgs/msg/Odometry</c>.</summary>
internal sealed record BagTopic(string Name, string Type);

/// <summary>Takes a message's bytes, and the time in seconds at which the recorder received it.</summary>
internal delegate void MessageHandler(double logTime, ReadOnlySpan<byte> payload);

/// <summary>Gives the handler for a topic's messages, or null to have them skipped unread.</summary>
internal delegate MessageHandler? TopicChooser(BagTopic topic);
