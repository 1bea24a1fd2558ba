using RobotPlanner.Nodes.Live;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Reporting;

/// <summary>
/// Tells of the roadmap's changes on <c>~/status</c> and in the log, and keeps up <c>/diagnostics</c>.
/// </summary>
internal sealed class HealthTopics : IDisposable
{
    private readonly RosNode node;
    private readonly LivePlanner live;
    private readonly RequestStatistics statistics;
    private readonly Publisher<RoadmapStatusMsg> statuses;
    private readonly Publisher<DiagnosticArrayMsg> diagnostics;
    private readonly TimeMsg started = TimeMsg.From(DateTime.UtcNow - DateTime.UnixEpoch);
    private readonly IDisposable timer;
    private volatile Seen seen = null!;
    private RequestSummary? reported;
    private string loggedMode = "";

    public HealthTopics(RosNode node, LivePlanner live, RequestStatistics statistics)
    {
        this.node = node;
        this.live = live;
        this.statistics = statistics;
        statuses = node.CreatePublisher<RoadmapStatusMsg>("~/status", Qos.Latched);
        diagnostics = node.CreatePublisher<DiagnosticArrayMsg>("/diagnostics");
        live.Observe(OnSwap);
        timer = node.CreateWallTimer(TimeSpan.FromSeconds(1), Diagnose);
    }

    public void Dispose() => timer.Dispose();

    private void OnSwap(LiveSnapshot? old, LiveSnapshot next)
    {
        if (next.Revision == old?.Revision && next.LoadError == old.LoadError)
        {
            seen = seen with { Snapshot = next };
        }
        else
        {
            seen = new Seen(next, StatusReport.Of(next, node.Clock.Stamp(), started));
            statuses.Publish(seen.Status);
        }

        LogChanges(old, next, seen.Status);
    }

    private void LogChanges(LiveSnapshot? old, LiveSnapshot next, RoadmapStatusMsg status)
    {
        var logger = node.Logger;
        var edits = $"{status.ClosedArcs.Length} closed, {status.RepricedArcs.Length} repriced";
        if (next.File != old?.File)
        {
            logger.Info($"Serving {next.Source}, {next.Summary}, {edits}");
            if (status.UnmatchedUpdates.Length > 0)
            {
                logger.Warn(next.UnmatchedNote);
            }

            if (status.ReopenedArcs.Length > 0)
            {
                logger.Warn($"closed in the file, but reopened by an update: {Names.List(status.ReopenedArcs)}");
            }
        }
        else if (next.Revision != old.Revision)
        {
            var closed = status.ClosedArcs.Length > 0 ? $"; closed: {Names.List(status.ClosedArcEnds)}" : "";
            logger.Log(
                next.Roadmap == old.Roadmap ? LogLevel.Debug : LogLevel.Info,
                $"Updated to revision {next.Revision}: {edits}{closed}");
        }

        if (next.LoadError.Length > 0 && !ReferenceEquals(next.LoadError, old?.LoadError))
        {
            logger.Error($"Still serving revision {next.Revision}, since the file has errors:\n{next.LoadError}");
        }

        if (next.SaveError.Length > 0 && next.SaveError != old?.SaveError)
        {
            logger.Error($"Updates are refused, since they cannot be saved: {next.SaveError}");
        }

        if (old is not { IsBuilding: false } && !next.IsBuilding)
        {
            // The rebuild after each update is routine; a change of mode is news.
            var mode = next.Planner.UsesTables ? "Answering from tables" : "Searching on demand";
            var level = next.BuildError.Length > 0 ? LogLevel.Warn
                : mode == loggedMode ? LogLevel.Debug
                : LogLevel.Info;
            logger.Log(level, $"{mode}: {next.ModeReason}");
            loggedMode = mode;
        }
    }

    private void Diagnose()
    {
        var (snapshot, status) = seen;
        var summary = statistics.Summarise();
        diagnostics.Publish(new()
        {
            Header = new() { Stamp = node.Clock.Stamp() },
            Status =
            [
                DiagnosticsReport.Roadmap(node.FullName, snapshot, status, live.Builds),
                DiagnosticsReport.Requests(node.FullName, summary, reported),
            ],
        });
        reported = summary;
    }

    private sealed record Seen(LiveSnapshot Snapshot, RoadmapStatusMsg Status);
}
