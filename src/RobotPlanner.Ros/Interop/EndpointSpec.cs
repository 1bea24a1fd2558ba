using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros.Interop;

/// <summary>The DDS topic, type and QoS that stand for a ROS topic or one direction of a service.</summary>
internal sealed record EndpointSpec(string Topic, string Type, Qos Qos)
{
    /// <summary>
    /// All clients of a service share one reply history, and a dead client keeps it from emptying until its lease runs
    /// out. The depth is how many later replies may be sent before a lost one can no longer be sent again.
    /// </summary>
    private static readonly Qos ServiceQos = new() { Depth = 4096 };

    public int LifespanSeconds { get; init; }

    /// <summary>Marks a service's reply writer, which can send heartbeats and address its samples.</summary>
    public bool Replies { get; init; }

    public static EndpointSpec ForTopic<T>(string name, Qos qos)
        where T : IRosMessage<T> => new("rt" + name, DdsType<T>(), qos);

    public static EndpointSpec ForRequests<T>(string name)
        where T : IRosMessage<T> => new($"rq{name}Request", DdsType<T>(), ServiceQos);

    public static EndpointSpec ForReplies<T>(string name)
        where T : IRosMessage<T> => new($"rr{name}Reply", DdsType<T>(), ServiceQos);

    public static string DdsType<T>()
        where T : IRosMessage<T>
    {
        var parts = T.RosTypeName.Split('/');
        return $"{parts[0]}::{parts[1]}::dds_::{parts[2]}_";
    }
}
