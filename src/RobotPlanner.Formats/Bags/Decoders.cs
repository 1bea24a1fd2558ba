using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats.Bags.Storage;

namespace RobotPlanner.Formats.Bags;

/// <summary>Makes the handlers that decode a topic's messages, and counts those that cannot be decoded.</summary>
internal sealed class Decoders
{
    public const string Transforms = "tf2_msgs/msg/TFMessage";
    public const string Battery = "sensor_msgs/msg/BatteryState";

    private const int MaxFailures = 100_000;

    private readonly Dictionary<string, int> failures = [];

    private delegate void Decode(double logTime, ref CdrFields fields);

    /// <summary>Whether a type of pose message names a child frame; null for a type that is no pose.</summary>
    public static bool? HasChildFrame(string type) => type switch
    {
        "nav_msgs/msg/Odometry" or "geometry_msgs/msg/TransformStamped" => true,
        "geometry_msgs/msg/PoseStamped" or "geometry_msgs/msg/PoseWithCovarianceStamped" => false,
        _ => null,
    };

    /// <summary>Passes on a topic's poses, or each of its transforms, with the time of recording.</summary>
    public MessageHandler OfPoses(BagTopic topic, Action<double, Stamped> take)
    {
        var hasChild = HasChildFrame(topic.Type) ?? true;
        return Guard(topic, (double logTime, ref CdrFields fields) =>
        {
            for (var count = topic.Type == Transforms ? fields.ReadCount() : 1; count > 0; count--)
            {
                take(logTime, fields.ReadStamped(hasChild));
            }
        });
    }

    /// <summary>Passes on a topic's battery samples, with the time of recording.</summary>
    public MessageHandler OfBattery(BagTopic topic, Action<double, BatterySample> take) =>
        Guard(topic, (double logTime, ref CdrFields fields) => take(logTime, fields.ReadBattery()));

    public void ReportFailures(FaultList faults)
    {
        foreach (var (topic, count) in failures)
        {
            faults.Warn(default, $"{Phrases.Count(count, "message")} on {Fault.Quote(topic)} cannot be decoded");
        }
    }

    private MessageHandler Guard(BagTopic topic, Decode decode) => (logTime, payload) =>
    {
        try
        {
            var fields = new CdrFields(payload);
            decode(logTime, ref fields);
        }
        catch (InvalidDataException)
        {
            // A bag that is full of these would take hours, as each costs an exception.
            if ((failures[topic.Name] = failures.GetValueOrDefault(topic.Name) + 1) > MaxFailures)
            {
                throw new IOException($"over {MaxFailures} messages on {Fault.Quote(topic.Name)} cannot be decoded");
            }
        }
    };
}
