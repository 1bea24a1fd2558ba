using RobotPlanner.Ros.Types;

namespace RobotPlanner.Ros.Dds;

/// <summary>What an endpoint carries. It mirrors <c>rp_traffic</c> in the bridge.</summary>
internal enum Traffic
{
    Messages,
    Requests,
    Replies,
}

/// <summary>The DDS topic, type and QoS that stand for a ROS topic or one direction of a service.</summary>
internal sealed record EndpointSpec(string Topic, MessageType Type, Qos Qos, Traffic Traffic = Traffic.Messages)
{
    /// <summary>
    /// All clients of a service share one reply history, and a dead client keeps it from emptying until its lease runs
    /// out. The depth is how many later replies may be sent before a lost one can no longer be sent again.
    /// </summary>
    private static readonly Qos ServiceQos = new() { Depth = 4096 };

    public int LifespanSeconds { get; init; }

    /// <summary>Without any user data, Cyclone processes that expect a type hash warn about each endpoint.</summary>
    public string UserData { get; init; } = Type.Hash is null ? "impl=robot_planner;" : $"typehash={Type.Hash};";

    public string DdsType => Type.Name.Split('/') is [var package, var kind, var name]
        ? $"{package}::{kind}::dds_::{name}_"
        : throw new RosException($"'{Type.Name}' is not a type name of the form package/msg/Type");

    public static EndpointSpec ForTopic(string name, MessageType type, Qos qos) => new("rt" + name, type, qos);

    public static EndpointSpec ForRequests(string name, MessageType type) =>
        new($"rq{name}Request", type, ServiceQos, Traffic.Requests);

    public static EndpointSpec ForReplies(string name, MessageType type) =>
        new($"rr{name}Reply", type, ServiceQos, Traffic.Replies);
}
