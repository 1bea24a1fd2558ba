using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>Publishes a robot's odometry, frames and battery.</summary>
internal sealed class RobotTopics(RosNode node, RobotParameters parameters, Whereabouts place)
{
    // The message counts charge in ampere-hours, which takes a voltage.
    private const float Volts = 24;

    private static readonly TimeSpan BatteryPeriod = TimeSpan.FromSeconds(0.5);

    private readonly Publisher<OdometryMsg>? odometry =
        parameters.ExternalOdometry ? null : node.CreatePublisher<OdometryMsg>("odom");

    private readonly Publisher<TFMessageMsg> frames = node.CreatePublisher<TFMessageMsg>("/tf", new() { Depth = 100 });
    private readonly Publisher<BatteryStateMsg> batteries = node.CreatePublisher<BatteryStateMsg>("battery_state");
    private TimeSpan? batterySent;

    public void Publish(Velocity velocity, bool isPluggedIn, TimeSpan now)
    {
        var stamp = TimeMsg.From(now);
        var map = place.Roadmap.Settings.Frame;
        var odom = parameters.OdomFrame;
        var pose = Poses.ToMessage(place.Position, place.Pose.Yaw);
        var body = new TransformStampedMsg
        {
            Header = new() { Stamp = stamp, FrameId = odom },
            ChildFrameId = parameters.BaseFrame,
            Transform = new()
            {
                Translation = new() { X = pose.Position.X, Y = pose.Position.Y, Z = pose.Position.Z },
                Rotation = pose.Orientation,
            },
        };
        var identity = new TransformStampedMsg { Header = new() { Stamp = stamp, FrameId = map }, ChildFrameId = odom };
        frames.Publish(new() { Transforms = map == odom ? [body] : [identity, body] });
        odometry?.Publish(new()
        {
            Header = body.Header,
            ChildFrameId = body.ChildFrameId,
            Pose = new() { Pose = pose },
            Twist = new() { Twist = velocity.ToMessage() },
        });

        if (batterySent is not { } then || (now - then).Duration() >= BatteryPeriod)
        {
            batterySent = now;
            batteries.Publish(Battery(stamp, isPluggedIn));
        }
    }

    private BatteryStateMsg Battery(TimeMsg stamp, bool isPluggedIn)
    {
        var battery = parameters.Battery;
        var ampereHours = (float)(1 / BatteryGauge.PerAmpereHour(place.Roadmap.Settings.Unit, Volts) ?? double.NaN);
        return new()
        {
            Header = new() { Stamp = stamp, FrameId = parameters.BaseFrame },
            Voltage = Volts,
            Temperature = float.NaN,
            Current = float.NaN,
            Charge = (float)battery.Charge * ampereHours,
            Capacity = (float)battery.Capacity * ampereHours,
            DesignCapacity = (float)battery.Capacity * ampereHours,
            Percentage = (float)(battery.Charge / battery.Capacity),
            PowerSupplyStatus = !isPluggedIn ? BatteryStateMsg.POWER_SUPPLY_STATUS_DISCHARGING
                : battery.IsFull ? BatteryStateMsg.POWER_SUPPLY_STATUS_FULL
                : BatteryStateMsg.POWER_SUPPLY_STATUS_CHARGING,
            PowerSupplyHealth = BatteryStateMsg.POWER_SUPPLY_HEALTH_GOOD,
            Present = true,
        };
    }
}
