namespace RobotPlanner.Simulation.Driving;

/// <summary>A differential drive with no mass and no slip, which stops when its commands cease.</summary>
internal sealed class KinematicRobot(PlanarPose start)
{
    public const double MaxSpeed = 3;
    public const double MaxTurnRate = 6;

    /// <summary>The seconds for which one command holds.</summary>
    public const double CommandLife = 0.5;

    private Velocity command;
    private double secondsLeft;

    public PlanarPose Pose { get; private set; } = start;

    /// <summary>How it moved in the last step.</summary>
    public Velocity Velocity { get; private set; }

    /// <summary>Whether the next step would move it.</summary>
    public bool IsDriven => secondsLeft > 0 && command != default;

    /// <summary>Takes a command, cut to the drive's limits. One that is not finite means stop.</summary>
    public void Command(Velocity wanted)
    {
        command = double.IsFinite(wanted.Linear) && double.IsFinite(wanted.Angular)
            ? new(Math.Clamp(wanted.Linear, -MaxSpeed, MaxSpeed), Math.Clamp(wanted.Angular, -MaxTurnRate, MaxTurnRate))
            : default;
        secondsLeft = CommandLife;
    }

    /// <summary>Moves along the exact circular arc, so that the size of a step does not matter.</summary>
    public void Step(double seconds)
    {
        var driven = Math.Clamp(seconds, 0, secondsLeft);
        secondsLeft -= driven;
        Velocity = driven > 0 ? command : default;

        var half = command.Angular * driven / 2;
        var chord = command.Linear * driven * (half == 0 ? 1 : Math.Sin(half) / half);
        Pose = Pose.Apply(new(chord * Math.Cos(half), chord * Math.Sin(half), 2 * half));
    }
}
