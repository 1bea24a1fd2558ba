namespace RobotPlanner.Core.Telemetry;

/// <summary>One robot's poses and battery samples in a bag or a table. They are streamed, and never held.</summary>
/// <param name="Poses">Where the poses come from, in words.</param>
/// <param name="Battery">Where the battery samples come from, in words.</param>
/// <param name="Survey">Which figures those samples have.</param>
/// <param name="Replay">Reads the recording from its start.</param>
internal sealed record Recording(string Poses, string Battery, BatterySurvey Survey, Action<ITelemetrySink> Replay);

/// <summary>Takes fixes and battery samples in the order in which they were recorded.</summary>
internal interface ITelemetrySink
{
    void Add(in Fix fix);

    void Add(in BatterySample sample);

    /// <summary>Marks the end of a trip. What follows may be anywhere, and on another clock.</summary>
    void EndTrip();
}
