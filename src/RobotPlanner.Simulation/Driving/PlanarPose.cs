using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>Where a robot stands and which way it faces, seen from above, in metres and radians.</summary>
internal readonly record struct PlanarPose(double X, double Y, double Yaw)
{
    public Position Point => new(X, Y);

    public bool IsValid => Point.IsInRange && double.IsFinite(Yaw);

    public double DistanceTo(Position point) => Point.PlanDistanceTo(point);

    /// <summary>The shorter turn to a heading, from -π to π.</summary>
    public double TurnTo(double yaw) => Math.IEEERemainder(yaw - Yaw, Math.Tau);

    /// <summary>The shorter turn to face a point.</summary>
    public double TurnTo(Position point) => TurnTo(Math.Atan2(point.Y - Y, point.X - X));

    /// <summary>Takes a pose given relative to this one into the frame that this one is given in.</summary>
    public PlanarPose Apply(PlanarPose local)
    {
        var (sin, cos) = Math.SinCos(Yaw);
        return new(
            X + (local.X * cos) - (local.Y * sin),
            Y + (local.X * sin) + (local.Y * cos),
            Math.IEEERemainder(Yaw + local.Yaw, Math.Tau));
    }
}
