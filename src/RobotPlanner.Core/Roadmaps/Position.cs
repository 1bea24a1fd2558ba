namespace RobotPlanner.Core.Roadmaps;

/// <summary>A point in the roadmap's frame, in metres.</summary>
/// <param name="X">Along the frame's x axis.</param>
/// <param name="Y">Along the frame's y axis.</param>
/// <param name="Z">The height; 0 by default.</param>
public readonly record struct Position(double X, double Y, double Z = 0)
{
    /// <summary>The greatest size of a coordinate in a roadmap. It leaves room for any map projection.</summary>
    public const double MaxCoordinate = 1e9;

    internal bool IsInRange =>
        Math.Abs(X) <= MaxCoordinate && Math.Abs(Y) <= MaxCoordinate && Math.Abs(Z) <= MaxCoordinate;

    /// <summary>The length of the straight line to another point, height included.</summary>
    public double DistanceTo(Position other)
    {
        var (x, y, z) = (other.X - X, other.Y - Y, other.Z - Z);
        return Math.Sqrt((x * x) + (y * y) + (z * z));
    }
}
