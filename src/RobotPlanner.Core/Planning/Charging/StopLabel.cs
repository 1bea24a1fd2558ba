namespace RobotPlanner.Core.Planning.Charging;

/// <summary>One safe way to reach a place, in a <see cref="StopSearch"/>.</summary>
/// <param name="Merit">How good it is.</param>
/// <param name="Left">How far the battery still goes.</param>
/// <param name="Stage">Which via points it has passed.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Parent">The index of the label before it; negative at the start.</param>
/// <param name="HasCharged">Whether it has made a stop.</param>
internal readonly record struct StopLabel(Merit Merit, double Left, int Stage, int Place, int Parent, bool HasCharged);
