using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Bags;
using RobotPlanner.Formats.Bags.Storage;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Cli.Recordings;

/// <summary>What one input gave: its traversals, and an account of it as either a log or a recording.</summary>
internal sealed record InputResult(
    IReadOnlyList<MeasuredTraversal> Traversals, TraversalLog? Log, RecordingReport? Recording);

/// <summary>Tells a bag, a telemetry table and a log apart, and gets the traversals of each.</summary>
internal sealed class InputReader(Roadmap roadmap, EnergyUnits units, BagOptions bagOptions, Lazy<LaneNetwork> network)
{
    /// <summary>Reads an input, which is a table unless its bag is given.</summary>
    public ReadResult<InputResult> Read(string path, Bag? bag)
    {
        var faults = new FaultList(path);
        return faults.ToResult(bag is not null
            ? Match(BagReader.Open(bag, bagOptions, faults), faults)
            : InputFile.Read(path, faults, long.MaxValue, stream => ReadTable(stream, faults)));
    }

    private InputResult? ReadTable(Stream stream, FaultList faults)
    {
        if (CsvFile.Open(stream, faults) is not { } file)
        {
            return null;
        }

        var log = new TraversalLogReader(roadmap, units, faults, TraversalStore.Room);
        var table = new TelemetryTableReader(file, units, faults);
        var missingAsLog = file.FindHeader(log.MissingFrom)?.Missing.Length;
        return file.FindHeader(table.MissingFrom) is { } asTable && asTable.Missing.Length < missingAsLog
            ? Match(table.Open(asTable.Row), faults)
            : log.Read(file) is { } read ? new InputResult(read.Samples, read, null) : null;
    }

    private InputResult? Match(Recording? recording, FaultList faults)
    {
        if (recording is null)
        {
            return null;
        }

        if (network.Value.IsEmpty)
        {
            faults.Error(default, "a track can only be matched to arcs whose waypoints have positions, and none has");
            return null;
        }

        if (Gauge.Choose(recording.Survey, units) is not { } gauge)
        {
            faults.Error(default, $"{recording.Battery}: {Gauge.ExplainNone(recording.Survey, units)}");
            return null;
        }

        var traversals = new List<MeasuredTraversal>();
        var matcher = new TraversalMatcher(network.Value, gauge, traversals.Add);
        recording.Replay(matcher);
        matcher.Finish();

        var report = new RecordingReport(recording, gauge, network.Value, matcher.Report);
        report.Warn(faults);
        if (traversals.Count > 0)
        {
            Plausibility.CheckSigns(traversals, faults);
            Plausibility.CheckSpeed(traversals, roadmap, faults);
            Plausibility.CheckScale(traversals, roadmap, faults);
        }

        return new InputResult(traversals, null, report);
    }
}
