namespace RobotPlanner.Calibration;

/// <summary>One measured drive along an arc.</summary>
/// <param name="Arc">The arc's index in the roadmap.</param>
/// <param name="Energy">
/// What it took, in the roadmap's unit: finite, and at most <see cref="Core.Roadmaps.Arc.MaxEnergy"/>. A negative
/// value (energy recovered) counts as zero, unless <see cref="FitOptions.RecoversEnergy"/> is set.
/// </param>
public readonly record struct Traversal(int Arc, double Energy)
{
    /// <summary>How long it took, 0 or more; null where that is not known.</summary>
    public double? Seconds { get; init; }

    /// <summary>
    /// The run that it is part of; null where that is not known. The traversals of a run were driven one after another,
    /// in the log's order. Only runs can calibrate a risk.
    /// </summary>
    public int? Run { get; init; }
}
