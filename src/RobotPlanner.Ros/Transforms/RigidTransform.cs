using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>A rotation followed by a translation, in double precision, which System.Numerics lacks.</summary>
internal readonly record struct RigidTransform(double X, double Y, double Z, Rotation Rotation)
{
    public static RigidTransform Identity { get; } = new(0, 0, 0, new(0, 0, 0, 1));

    /// <summary>The transform in a message; null unless it is finite and has a rotation.</summary>
    public static RigidTransform? From(TransformMsg message)
    {
        var shift = message.Translation;
        return Rotation.From(message.Rotation) is { } rotation && double.IsFinite(shift.X + shift.Y + shift.Z)
            ? new(shift.X, shift.Y, shift.Z, rotation)
            : null;
    }

    /// <summary>The transform that applies <paramref name="inner"/> and then <paramref name="outer"/>.</summary>
    public static RigidTransform operator *(RigidTransform outer, RigidTransform inner)
    {
        var (x, y, z) = outer.Rotation.Apply(inner.X, inner.Y, inner.Z);
        return new(outer.X + x, outer.Y + y, outer.Z + z, outer.Rotation * inner.Rotation);
    }

    public RigidTransform Inverse()
    {
        var (x, y, z) = Rotation.Inverse().Apply(-X, -Y, -Z);
        return new(x, y, z, Rotation.Inverse());
    }

    /// <summary>The transform at a share, from 0 to 1, of the steady motion to another.</summary>
    public RigidTransform Toward(RigidTransform other, double share) => new(
        double.Lerp(X, other.X, share),
        double.Lerp(Y, other.Y, share),
        double.Lerp(Z, other.Z, share),
        Rotation.Toward(other.Rotation, share));

    /// <summary>Moves a pose. An orientation of all zeros, which stands for any, stays so.</summary>
    public PoseMsg Apply(PoseMsg pose)
    {
        var (at, turn) = (pose.Position, pose.Orientation);
        return (this * new RigidTransform(at.X, at.Y, at.Z, new(turn.X, turn.Y, turn.Z, turn.W))).ToPose();
    }

    /// <summary>Where the origin of the source frame lies in the target frame.</summary>
    public PoseMsg ToPose() => new()
    {
        Position = new() { X = X, Y = Y, Z = Z },
        Orientation = new() { X = Rotation.X, Y = Rotation.Y, Z = Rotation.Z, W = Rotation.W },
    };
}

/// <summary>A quaternion of unit length.</summary>
internal readonly record struct Rotation(double X, double Y, double Z, double W)
{
    /// <summary>Scales a quaternion to unit length; null if it is zero or not finite.</summary>
    public static Rotation? From(QuaternionMsg message)
    {
        var raw = new Rotation(message.X, message.Y, message.Z, message.W);
        var length = Math.Sqrt(raw.Dot(raw));
        return double.IsNormal(length) ? raw.Mix(1 / length, default, 0) : null;
    }

    public static Rotation operator *(Rotation a, Rotation b) => new(
        (a.W * b.X) + (a.X * b.W) + (a.Y * b.Z) - (a.Z * b.Y),
        (a.W * b.Y) - (a.X * b.Z) + (a.Y * b.W) + (a.Z * b.X),
        (a.W * b.Z) + (a.X * b.Y) - (a.Y * b.X) + (a.Z * b.W),
        (a.W * b.W) - (a.X * b.X) - (a.Y * b.Y) - (a.Z * b.Z));

    public Rotation Inverse() => new(-X, -Y, -Z, W);

    public (double X, double Y, double Z) Apply(double x, double y, double z)
    {
        var turned = this * new Rotation(x, y, z, 0) * Inverse();
        return (turned.X, turned.Y, turned.Z);
    }

    /// <summary>Spherical linear interpolation, the shorter way round.</summary>
    public Rotation Toward(Rotation other, double share)
    {
        var cosine = Dot(other);
        var angle = Math.Acos(Math.Min(Math.Abs(cosine), 1));
        var sine = Math.Sin(angle);
        return angle == 0
            ? this
            : Mix(Math.Sin((1 - share) * angle) / sine, other, Math.CopySign(Math.Sin(share * angle) / sine, cosine));
    }

    private double Dot(Rotation other) => (X * other.X) + (Y * other.Y) + (Z * other.Z) + (W * other.W);

    private Rotation Mix(double weight, Rotation other, double otherWeight) => new(
        (X * weight) + (other.X * otherWeight),
        (Y * weight) + (other.Y * otherWeight),
        (Z * weight) + (other.Z * otherWeight),
        (W * weight) + (other.W * otherWeight));
}
