namespace RobotPlanner.Simulation.Driving;

/// <summary>The motion of a differential drive.</summary>
/// <param name="Linear">Forwards, in metres a second.</param>
/// <param name="Angular">Anticlockwise, in radians a second.</param>
internal readonly record struct Velocity(double Linear, double Angular)
{
    /// <summary>Whether it is no more than the tremor of a physics engine at rest.</summary>
    public bool IsStill => Math.Abs(Linear) < 0.005 && Math.Abs(Angular) < 0.02;
}
