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

    /// <summary>The distance to another point, seen from above.</summary>
    internal double PlanDistanceTo(Position other)
    {
        var (x, y) = (other.X - X, other.Y - Y);
        return Math.Sqrt((x * x) + (y * y));
    }

    /// <summary>The point that lies a fraction of the way to another.</summary>
    internal Position Towards(Position other, double fraction) =>
        new(X + ((other.X - X) * fraction), Y + ((other.Y - Y) * fraction), Z + ((other.Z - Z) * fraction));

    /// <summary>How far along a segment, from 0 to 1, the point nearest to this one lies, seen from above.</summary>
    internal double ProjectOnto(Position start, Position end)
    {
        var (x, y) = (end.X - start.X, end.Y - start.Y);
        var square = (x * x) + (y * y);
        return square > 0 ? Math.Clamp((((X - start.X) * x) + ((Y - start.Y) * y)) / square, 0, 1) : 0;
    }
}
