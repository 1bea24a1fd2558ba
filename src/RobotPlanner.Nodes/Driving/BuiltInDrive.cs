using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>Moves the built-in robot by <c>cmd_vel</c>, in its own time or in the node's.</summary>
internal sealed class BuiltInDrive
{
    private readonly KinematicRobot robot;
    private readonly RobotBattery battery;
    private readonly Action<PlanarPose, Velocity, TimeSpan> moved;
    private TimeSpan? time;

    private BuiltInDrive(PlanarPose start, RobotBattery battery, Action<PlanarPose, Velocity, TimeSpan> moved)
    {
        robot = new(start);
        this.battery = battery;
        this.moved = moved;
    }

    /// <summary>Runs until the node is disposed, and tells of each step's pose, motion and time.</summary>
    public static void Start(
        RosNode node, RobotParameters parameters, PlanarPose start, Action<PlanarPose, Velocity, TimeSpan> moved)
    {
        var drive = new BuiltInDrive(start, parameters.Battery, moved);
        var afterCommand = parameters.PublishClock ? drive.KeepTime(node, parameters.TimeScale) : null;
        if (afterCommand is null)
        {
            node.CreateTimer(Pacer.UsualStep, () => drive.StepTo(node.Clock.Now));
        }

        parameters.Commands.Subscribe(command =>
        {
            drive.robot.Command(command);
            afterCommand?.Invoke();
        });
    }

    /// <summary>Starts the clock, and returns what to do when a command has come.</summary>
    private Action KeepTime(RosNode node, double scale)
    {
        var pacer = new Pacer(scale, TimeProvider.System);
        var clock = node.CreatePublisher<ClockMsg>("/clock");
        node.CreateWallTimer(TimeSpan.FromMilliseconds(Math.Max(1, pacer.Period.TotalMilliseconds / 2)), Tick);
        return () =>
        {
            pacer.Answer();
            Tick();
        };

        void Tick()
        {
            if (pacer.TryStep(robot.IsDriven))
            {
                if (pacer.IsUnanswered)
                {
                    robot.Command(default);
                }

                var now = time.GetValueOrDefault() + pacer.Step;
                clock.Publish(new() { Clock = TimeMsg.From(now) });
                StepTo(now);
                pacer.Await();
            }
        }
    }

    private void StepTo(TimeSpan now)
    {
        if (battery.IsFlat)
        {
            robot.Command(default);
        }

        robot.Step((now - (time ?? now)).TotalSeconds);
        time = now;
        moved(robot.Pose, robot.Velocity, now);
    }
}
