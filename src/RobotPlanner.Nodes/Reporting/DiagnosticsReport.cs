using RobotPlanner.Nodes.Live;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Reporting;

/// <summary>Makes the planner's two entries of <c>/diagnostics</c>.</summary>
internal static class DiagnosticsReport
{
    public static DiagnosticStatusMsg Roadmap(string node, LiveSnapshot snapshot, RoadmapStatusMsg status, int builds)
    {
        var errors = Lines(snapshot.LoadError, snapshot.SaveError);
        var warnings = Lines(snapshot.UnmatchedNote, snapshot.BuildError);
        return new()
        {
            Name = $"{node.TrimStart('/')}: roadmap",
            HardwareId = node,
            Level = errors.Length > 0 ? DiagnosticStatusMsg.ERROR
                : warnings.Length > 0 ? DiagnosticStatusMsg.WARN
                : DiagnosticStatusMsg.OK,
            Message = Lines(errors, warnings) is { Length: > 0 } faults ? faults : snapshot.Summary,
            Values =
            [
                Value("source", snapshot.Source),
                Value("revision", snapshot.Revision),
                Value("waypoints", status.WaypointCount),
                Value("arcs", status.ArcCount),
                Value("closed_arcs", status.ClosedArcs.Length),
                Value("repriced_arcs", status.RepricedArcs.Length),
                Value("unmatched_updates", status.UnmatchedUpdates.Length),
                Value("mode", snapshot.Planner.UsesTables ? "tables" : "on_demand"),
                Value("mode_reason", snapshot.ModeReason),
                Value("table_bytes", snapshot.Planner.TableBytes),
                Value("table_builds", builds),
            ],
        };
    }

    /// <param name="node">The node's full name.</param>
    /// <param name="now">The figures to report.</param>
    /// <param name="before">Those of the last report; trouble is a warning only while it is new.</param>
    public static DiagnosticStatusMsg Requests(string node, RequestSummary now, RequestSummary? before)
    {
        long Count(RequestSummary? summary, byte status) =>
            summary?.Counts.Where(count => count.Key.Outcome == Replies.StatusName(status))
                .Sum(count => count.Value) ?? 0;
        long New(byte status) => Count(now, status) - Count(before, status);

        var (level, message) =
            New(PlanResponseMsg.INTERNAL_ERROR) > 0 ? (DiagnosticStatusMsg.ERROR, "requests failed inside the node")
            : New(PlanResponseMsg.BUSY) > 0 ? (DiagnosticStatusMsg.WARN, "requests were refused as busy")
            : (DiagnosticStatusMsg.OK, $"{now.Total} answered");
        return new()
        {
            Name = $"{node.TrimStart('/')}: requests",
            HardwareId = node,
            Level = level,
            Message = message,
            Values =
            [
                Value("requests", now.Total),
                Value("latency_median_ms", Math.Round(now.Median, 3)),
                Value("latency_p99_ms", Math.Round(now.Percentile99, 3)),
                Value("latency_max_ms", Math.Round(now.Longest, 3)),
                .. now.Counts.Select(count => Value($"{count.Key.Service}.{count.Key.Outcome}", count.Value))
                    .OrderBy(value => value.Key, StringComparer.Ordinal),
            ],
        };
    }

    private static string Lines(params string[] lines) => string.Join('\n', lines.Where(line => line.Length > 0));

    private static KeyValueMsg Value(string key, object value) =>
        new() { Key = key, Value = FormattableString.Invariant($"{value}") };
}
