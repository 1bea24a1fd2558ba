using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>The topic <c>cmd_vel</c>, whose type is <c>Twist</c> or, by a parameter, <c>TwistStamped</c>.</summary>
internal sealed class CommandTopic(RosNode node)
{
    private const string Name = "cmd_vel";

    private readonly bool isStamped = node.Parameters.Fixed(
        "enable_stamped_cmd_vel", false, "Use TwistStamped on cmd_vel, as Nav2 does from Kilted on.");

    /// <summary>Advertises the topic, and returns what sends a command in the robot's frame.</summary>
    public Action<Velocity> Advertise(Func<string> frame)
    {
        if (!isStamped)
        {
            var plain = node.CreatePublisher<TwistMsg>(Name);
            return velocity => plain.Publish(velocity.ToMessage());
        }

        var stamped = node.CreatePublisher<TwistStampedMsg>(Name);
        return velocity => stamped.Publish(new()
        {
            Header = new() { Stamp = node.Clock.Stamp(), FrameId = frame() },
            Twist = velocity.ToMessage(),
        });
    }

    public void Subscribe(Action<Velocity> commanded)
    {
        var latest = Qos.SensorData with { Depth = 1 };
        _ = isStamped
            ? node.CreateSubscription<TwistStampedMsg>(Name, command => commanded(command.Twist.ToVelocity()), latest)
            : node.CreateSubscription<TwistMsg>(Name, command => commanded(command.ToVelocity()), latest);
    }
}
