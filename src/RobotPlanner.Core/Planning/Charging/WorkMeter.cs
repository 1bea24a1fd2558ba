namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// Bounds the time and memory that placing one request's stops may take. It counts and reads no clock, so that load
/// never changes an answer.
/// </summary>
internal sealed class WorkMeter(CancellationToken cancellation)
{
    /// <summary>The steps that a graph search takes for each waypoint, a step being one comparison of costs.</summary>
    public const int StepsPerWaypoint = 8;

    public const long MaxSteps = 1_000_000_000;

    /// <summary>The most labels, or their like in memory.</summary>
    public const long MaxEntries = 2_000_000;

    private long steps;
    private long entries;

    /// <summary>Notes that the memory of an earlier search is free again.</summary>
    public void ReleaseEntries() => entries = 0;

    /// <exception cref="RefusalException">The limit has been passed.</exception>
    public void Spend(long newSteps, long newEntries = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        steps += newSteps;
        entries += newEntries;
        if (steps > MaxSteps || entries > MaxEntries)
        {
            throw RefusalException.TooMuchWork();
        }
    }
}
