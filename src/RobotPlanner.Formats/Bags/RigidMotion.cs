using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Bags;

/// <summary>A rotation by the quaternion (X, Y, Z, W), and then a shift by <paramref name="Origin"/>.</summary>
/// <remarks>System.Numerics would hold a position in a map projection to no better than half a metre.</remarks>
internal readonly record struct RigidMotion(Position Origin, double X, double Y, double Z, double W)
{
    public static RigidMotion Identity => new(default, 0, 0, 0, 1);

    /// <summary>The heading seen from above; null for the all-zero quaternion of a source that knows none.</summary>
    public double? Yaw => double.IsNormal(Norm)
        ? Math.Atan2(2 * ((W * Z) + (X * Y)), (W * W) + (X * X) - (Y * Y) - (Z * Z))
        : null;

    private double Norm => (X * X) + (Y * Y) + (Z * Z) + (W * W);

    /// <summary>The motion that undoes this one.</summary>
    public RigidMotion Inverse()
    {
        var back = new RigidMotion(default, -X, -Y, -Z, W);
        return back with { Origin = back.Apply(new Position(-Origin.X, -Origin.Y, -Origin.Z)) };
    }

    /// <summary>Takes a pose in this motion's child frame into its parent frame.</summary>
    public RigidMotion Apply(RigidMotion pose) => new(
        Apply(pose.Origin),
        (W * pose.X) + (X * pose.W) + (Y * pose.Z) - (Z * pose.Y),
        (W * pose.Y) - (X * pose.Z) + (Y * pose.W) + (Z * pose.X),
        (W * pose.Z) + (X * pose.Y) - (Y * pose.X) + (Z * pose.W),
        (W * pose.W) - (X * pose.X) - (Y * pose.Y) - (Z * pose.Z));

    private Position Apply(Position point)
    {
        var scale = Norm == 0 ? 0 : 2 / Norm;
        var x = scale * ((Y * point.Z) - (Z * point.Y));
        var y = scale * ((Z * point.X) - (X * point.Z));
        var z = scale * ((X * point.Y) - (Y * point.X));
        return new(
            Origin.X + point.X + (W * x) + (Y * z) - (Z * y),
            Origin.Y + point.Y + (W * y) + (Z * x) - (X * z),
            Origin.Z + point.Z + (W * z) + (X * y) - (Y * x));
    }
}
