using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using static System.FormattableString;

namespace RobotPlanner.Nodes.Sensing;

/// <summary>The latest message of a battery's topic, for as long as it is fresh. Thread-safe.</summary>
/// <param name="name">The topic, for messages.</param>
/// <param name="gauge">How to read it.</param>
/// <param name="timeout">The age at which a message is stale.</param>
/// <param name="clock">The node's time.</param>
internal sealed class BatteryTopic(string name, BatteryGauge gauge, TimeSpan timeout, Func<TimeSpan> clock)
{
    private readonly Lock gate = new();
    private readonly Freshness freshness = new(TimeProvider.System);
    private BatteryStateMsg? latest;

    /// <summary>Declares the battery's parameters and subscribes; null where no topic is given.</summary>
    /// <exception cref="RosException">A parameter is not valid.</exception>
    public static BatteryTopic? Subscribe(RosNode node, string usualTopic = "")
    {
        var name = node.Parameters.Fixed(
            "battery_topic", usualTopic, "A sensor_msgs/BatteryState topic to take budgets from. Empty for none.");
        var seconds = node.Parameters.Fixed("battery_timeout", 5, 0.01, 3600, "The age at which a reading is stale.");
        var gauge = BatteryGauge.Declare(node.Parameters);
        if (name.Length == 0)
        {
            return null;
        }

        var topic = new BatteryTopic(name, gauge, TimeSpan.FromSeconds(seconds), () => node.Clock.Now);
        node.CreateSubscription<BatteryStateMsg>(name, topic.Hear, Qos.SensorData with { Depth = 1 });
        return topic;
    }

    public void Hear(BatteryStateMsg state)
    {
        lock (gate)
        {
            // A driver that counts to 100 would read as full once it is down to 1, so its first such message stands.
            if (latest is null || !gauge.IsOffScale(latest))
            {
                latest = state;
            }

            freshness.Hear(state.Header.Stamp.ToTimeSpan(), clock());
        }
    }

    /// <summary>What the battery holds now, in a roadmap's unit.</summary>
    /// <exception cref="RefusedException">There is no message, or it is stale or cannot be used.</exception>
    public BatteryReading Read(string unit)
    {
        lock (gate)
        {
            if (latest is null)
            {
                throw Refusal($"nothing has been heard on '{name}'");
            }

            if (freshness.IsStale(clock(), timeout))
            {
                throw Refusal(Invariant(
                    $"the last message on '{name}' is stale, older than battery_timeout, {timeout.TotalSeconds} s"));
            }

            return gauge.TryRead(latest, unit, out var reading, out var error)
                ? reading
                : throw Refusal($"the message on '{name}' cannot be used, since {error}");
        }
    }

    private static RefusedException Refusal(string cause) =>
        new(PlanRouteResponseMsg.NO_BATTERY, $"the battery's charge is not known: {cause}");
}
