using System.Globalization;
using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Nodes.Recording;

/// <summary>Matches live fixes and battery samples to one roadmap, and logs each arc. Not thread-safe.</summary>
/// <param name="network">The roadmap's lanes.</param>
/// <param name="units">Converts into the roadmap's unit.</param>
/// <param name="allowedDrift">See <see cref="DriftWatch"/>.</param>
internal sealed class Recorder(LaneNetwork network, EnergyUnits units, double allowedDrift)
{
    private readonly BatterySurvey survey = new();
    private readonly List<MeasuredTraversal> found = [];
    private readonly List<string> rows = [];
    private TraversalMatcher? matcher;
    private string session = "";

    public DriftWatch Drift { get; } = new(network.Roadmap, allowedDrift);

    public string Frame => network.Roadmap.Settings.Frame;

    /// <summary>The gauge in use; null until the battery has shown figures that give one.</summary>
    public Gauge? Gauge { get; private set; }

    public MatchReport Report => matcher?.Report ?? new();

    /// <summary>Why there is no <see cref="Gauge"/>.</summary>
    public string GaugeFault => Gauge.ExplainNone(survey, units);

    public void Add(in Fix fix) => matcher?.Add(fix);

    public void Add(in BatterySample sample)
    {
        // A battery may show its current only once the robot moves, and then the finer gauge takes over.
        survey.Add(sample);
        if (Gauge.Choose(survey, units) is { } gauge && gauge.Name != Gauge?.Name)
        {
            Finish();
            Gauge = gauge;
            matcher = new TraversalMatcher(network, gauge, found.Add);

            // Runs are named by when they were recorded, so that those of other starts and robots stay apart.
            session = DateTime.UtcNow.ToString("yyyyMMdd'T'HHmmss.fff", CultureInfo.InvariantCulture);
        }

        matcher?.Add(sample);
    }

    /// <summary>Matches the end of the track.</summary>
    public void Finish()
    {
        matcher?.Finish();
        Collect();
    }

    /// <summary>The log's rows for the traversals that were completed since the last call.</summary>
    public string[] TakeRows()
    {
        matcher?.Settle();
        Collect();
        string[] taken = [.. rows];
        rows.Clear();
        return taken;
    }

    private void Collect()
    {
        rows.AddRange(TraversalLogWriter.Rows(found, network.Roadmap, run => $"{session}-{run + 1}"));
        found.ForEach(Drift.Add);
        found.Clear();
    }
}
