namespace RobotPlanner.Calibration;

/// <summary>One measured drive along an arc.</summary>
/// <param name="Arc">The arc's index in the roadmap.</param>
/// <param name="Energy">
/// What it took, in the roadmap's unit: finite, and at most <see cref="Core.Roadmaps.Arc.MaxEnergy"/>. A negative
/// value (energy recovered) counts as zero.
/// </param>
public readonly record struct Traversal(int Arc, double Energy);
