using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Tmap;

/// <summary>The position and heading of a node, or of one frame in another.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Yaw">Its turn about z; null where the quaternion is absent or all zeros.</param>
internal readonly record struct TmapPose(Position Position, double? Yaw)
{
    public bool IsIdentity => Position == default && Yaw is null or 0;

    public static TmapPose Read(YamlNode? position, YamlNode? rotation)
    {
        double Part(string key) => rotation.Optional(key)?.Number() ?? 0;
        var (x, y, z, w) = (Part("x"), Part("y"), Part("z"), Part("w"));
        var (sin, cos) = (2 * ((w * z) + (x * y)), (w * w) + (x * x) - (y * y) - (z * z));
        return new(
            position is null
                ? default
                : new(position.Number("x"), position.Number("y"), position.Optional("z")?.Number() ?? 0),
            sin == 0 && cos == 0 ? null : Math.Atan2(sin, cos));
    }

    /// <summary>Takes a pose in the frame that this one describes to that frame's parent.</summary>
    public TmapPose Apply(TmapPose inner)
    {
        var (sin, cos) = Math.SinCos(Yaw ?? 0);
        var (x, y, z) = inner.Position;
        return IsIdentity ? inner : new(
            new Position(
                RoadmapDraft.Round(Position.X + (x * cos) - (y * sin)),
                RoadmapDraft.Round(Position.Y + (x * sin) + (y * cos)),
                RoadmapDraft.Round(Position.Z + z)),
            inner.Yaw is { } own ? Math.IEEERemainder(own + (Yaw ?? 0), Math.Tau) : null);
    }
}
