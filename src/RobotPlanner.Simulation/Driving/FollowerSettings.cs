namespace RobotPlanner.Simulation.Driving;

/// <summary>How a <see cref="PathFollower"/> drives, in metres, radians and seconds.</summary>
internal sealed record FollowerSettings
{
    public double MaxSpeed { get; init; } = 1;

    public double MaxTurnRate { get; init; } = 1.5;

    /// <summary>How near to the end of the path it stops.</summary>
    public double GoalTolerance { get; init; } = 0.05;

    /// <summary>How near to the final heading it stops.</summary>
    public double YawTolerance { get; init; } = 0.05;

    /// <summary>The distance from the path past which it stands still, as there may be anything in between.</summary>
    public double MaxDeviation { get; init; } = 2;
}
