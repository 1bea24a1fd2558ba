using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>The point nearest to a pose on one straight piece of a lane. It has no direction.</summary>
/// <param name="A">The waypoint at one end of the lane.</param>
/// <param name="B">The one at its other end; <paramref name="A"/> again for a waypoint taken on its own.</param>
/// <param name="Fraction">How far it lies from <paramref name="A"/> (0) towards <paramref name="B"/> (1).</param>
/// <param name="Point">Where that is.</param>
/// <param name="Floor">The floor of the nearer end.</param>
/// <param name="Distance">The metres from the pose, seen from above.</param>
/// <param name="Piece">The number of the piece in its <see cref="LaneIndex"/>.</param>
internal readonly record struct Spot(
    int A, int B, double Fraction, Position Point, string? Floor, double Distance, int Piece)
{
    /// <summary>
    /// The metres within which two points are one place. It covers rounded and single-precision coordinates.
    /// </summary>
    public const double SamePlace = 1e-3;

    /// <summary>The waypoint that it lies on; null inside the lane.</summary>
    public int? Waypoint => Fraction == 0 ? A : Fraction == 1 ? B : null;
}
