using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Logs;

/// <summary>Spells the rows of a traversal log, as <see cref="TraversalLogReader"/> reads them.</summary>
internal static class TraversalLogWriter
{
    public const string Header = "from,to,arc,energy,seconds,run";

    /// <summary>A row for each traversal that is no copy, without line ends.</summary>
    public static IEnumerable<string> Rows(
        IReadOnlyList<MeasuredTraversal> traversals, Roadmap roadmap, Func<int, string> nameRun)
    {
        for (var i = 0; i < traversals.Count; i++)
        {
            if (traversals[i] is { IsCopy: false } row)
            {
                var arc = roadmap.Arcs[row.Arc];
                var isShared = i + 1 < traversals.Count && traversals[i + 1].IsCopy;
                var from = CsvField.Of(roadmap.Waypoints[arc.From].Id);
                var to = CsvField.Of(roadmap.Waypoints[arc.To].Id);
                var id = isShared || arc.Id is null ? "" : CsvField.Of(arc.Id);
                yield return FormattableString.Invariant(
                    $"{from},{to},{id},{row.Energy:G7},{row.Seconds:0.###},{nameRun(row.Run)}");
            }
        }
    }
}
