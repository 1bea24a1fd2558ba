namespace RobotPlanner.Ros.Messages;

/// <summary>A ROS message, or one half of a service. Implementations are generated from .msg and .srv files.</summary>
/// <typeparam name="TSelf">The implementing class.</typeparam>
public interface IRosMessage<TSelf>
    where TSelf : IRosMessage<TSelf>
{
    /// <summary>The full name, such as <c>nav_msgs/msg/Path</c> or <c>nav_msgs/srv/GetPlan_Request</c>.</summary>
    static abstract string RosTypeName { get; }

    /// <summary>The fewest bytes that a value takes on the wire; at least 1.</summary>
    static abstract int MinimumSize { get; }

    /// <summary>Reads the fields in order.</summary>
    /// <exception cref="InvalidDataException">The bytes are not a value of this type.</exception>
    static abstract TSelf Read(ref CdrReader reader);

    /// <summary>Writes the fields in order.</summary>
    void Write(CdrWriter writer);
}
