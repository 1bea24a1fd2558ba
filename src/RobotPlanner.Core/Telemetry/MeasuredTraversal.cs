namespace RobotPlanner.Core.Telemetry;

/// <summary>One drive along one arc, as a log states it or as it was cut from a recording.</summary>
/// <param name="Arc">The arc's index in the roadmap.</param>
/// <param name="Energy">What it took, in the roadmap's unit. It is negative where energy was recovered.</param>
internal readonly record struct MeasuredTraversal(int Arc, double Energy)
{
    /// <summary>How long it took; null where that was not recorded.</summary>
    public double? Seconds { get; init; }

    /// <summary>The traversals of one run were driven one after another. Runs are counted from 0.</summary>
    public int Run { get; init; }

    /// <summary>Its line in a log; 0 where it was cut from a recording.</summary>
    public int Line { get; init; }

    /// <summary>Whether it repeats the traversal before it, for a parallel arc that is just like that one's.</summary>
    public bool IsCopy { get; init; }
}
