using System.Text.Json.Nodes;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Cli.Recordings;

/// <summary>The traversals of all of a command's inputs, and an account of what was left out.</summary>
internal sealed class TraversalSet(Roadmap roadmap)
{
    private readonly List<MeasuredTraversal> traversals = [];
    private readonly List<Fault> warnings = [];
    private readonly List<(int FirstRun, string File)> files = [];
    private readonly List<(string File, TraversalLog Log, int Used)> logs = [];
    private readonly List<(string File, RecordingReport Report)> recordings = [];

    /// <summary>The traversals in driving order, run by run. Runs are counted over all inputs.</summary>
    public IReadOnlyList<MeasuredTraversal> Traversals => traversals;

    /// <summary>The warnings, which have been printed already.</summary>
    public IReadOnlyList<Fault> Warnings => warnings;

    /// <summary>The number of traversals that are no copies.</summary>
    public int Count { get; private set; }

    /// <summary>Whether all runs are known, and none was inferred from the order of a log's rows.</summary>
    public bool HasRuns => logs.TrueForAll(entry => entry.Log.HasRuns);

    /// <summary>The input that a traversal came from.</summary>
    public string FileOf(MeasuredTraversal traversal) => files.FindLast(file => file.FirstRun <= traversal.Run).File;

    public void Add(string file, InputResult input, IEnumerable<Fault> faults)
    {
        var firstRun = traversals.Count == 0 ? 0 : traversals[^1].Run + 1;
        files.Add((firstRun, file));
        warnings.AddRange(faults);
        traversals.EnsureCapacity(traversals.Count + input.Traversals.Count);
        traversals.AddRange(input.Traversals.Select(row => row with { Run = firstRun + row.Run }));

        var used = input.Traversals.Count(row => !row.IsCopy);
        Count += used;
        if (input.Log is { } log)
        {
            logs.Add((file, log with { Samples = [] }, used));
        }

        if (input.Recording is { } recording)
        {
            recordings.Add((file, recording));
        }
    }

    /// <summary>Says what was read, and what was left out.</summary>
    public void Print(TextWriter output)
    {
        recordings.ForEach(entry => entry.Report.Print(entry.File, output));
        if (logs.Count > 0)
        {
            var unmatched = logs.SelectMany(entry => entry.Log.Unmatched).Sum(group => group.Rows);
            var commented = logs.Sum(entry => entry.Log.Commented);
            output.WriteLine(
                $"Rows: {logs.Sum(entry => entry.Used)} used, {unmatched} left out for an unknown arc, "
                + $"{logs.Sum(entry => entry.Log.Blank)} for no energy"
                + (commented > 0 ? $", {commented} commented out" : ""));
        }

        foreach (var (file, log, _) in logs.Where(entry => entry.Log.Converted.Count > 0))
        {
            output.WriteLine($"{Wording.Printable(file)}: converted from {Phrases.List(log.Converted)} "
                + $"to {Wording.Quote(roadmap.Settings.Unit)}");
        }
    }

    /// <summary>Adds the same to a command's JSON.</summary>
    public void AddTo(JsonObject json)
    {
        json["traversals"] = Count;
        json["recordings"] = Outputs.List(recordings, entry => entry.Report.ToJson(entry.File));
        json["converted_units"] = Outputs.List(logs.SelectMany(entry => entry.Log.Converted).Distinct(), unit => unit);
        json["unknown_arcs"] = Outputs.List(
            logs.SelectMany(entry => entry.Log.Unmatched, (entry, group) => (entry.File, Group: group)),
            entry => new JsonObject
            {
                ["from"] = entry.Group.Name.From,
                ["to"] = entry.Group.Name.To,
                ["id"] = entry.Group.Name.Id,
                ["file"] = entry.File,
                ["line"] = entry.Group.Line,
                ["rows"] = entry.Group.Rows,
                ["message"] = entry.Group.Cause,
            });
    }
}
