using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Tests.Logs;

/// <summary>All that a recording replays, and what was wrong with its file.</summary>
internal sealed class Replayed : ITelemetrySink
{
    public Replayed(Func<FaultList, Recording?> open)
    {
        var faults = new FaultList("input");
        Recording = open(faults);
        Recording?.Replay(this);
        Faults = [.. faults.ToResult(this).Faults];
    }

    public Recording? Recording { get; }

    public Fault[] Faults { get; }

    public List<Fix> Fixes { get; } = [];

    public List<BatterySample> Samples { get; } = [];

    /// <summary>The number of fixes before each end of a trip.</summary>
    public SortedSet<int> TripEnds { get; } = [];

    public void AssertFault(Severity severity, string cause) => Assert.Contains(
        Faults, fault => fault.Severity == severity && fault.Message.Contains(cause, StringComparison.Ordinal));

    public void Add(in Fix fix) => Fixes.Add(fix);

    public void Add(in BatterySample sample) => Samples.Add(sample);

    public void EndTrip() => TripEnds.Add(Fixes.Count);
}
