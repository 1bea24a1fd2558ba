using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>The point of a lane that is nearest to a pose.</summary>
/// <param name="A">The waypoint at one end of the lane.</param>
/// <param name="B">The one at its other end; <paramref name="A"/> again for a waypoint taken on its own.</param>
/// <param name="Fraction">How far it lies from <paramref name="A"/> (0) towards <paramref name="B"/> (1).</param>
/// <param name="Point">Where that is.</param>
/// <param name="Floor">The floor of the nearer end.</param>
/// <param name="Distance">The metres from the pose, seen from above.</param>
internal readonly record struct Spot(int A, int B, double Fraction, Position Point, string? Floor, double Distance)
{
    /// <summary>The waypoint that it lies on; null inside the lane.</summary>
    public int? Waypoint => Fraction == 0 ? A : Fraction == 1 ? B : null;
}
