using RobotPlanner.Nodes.Reporting;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

public class DiagnosticsReportTests
{
    [Fact]
    public void Requests_are_counted_by_outcome_and_refusals_warn_only_while_new()
    {
        var statistics = new RequestStatistics();
        for (var i = 1; i <= 100; i++)
        {
            statistics.Record("plan", i == 1 ? "busy" : "ok", TimeSpan.FromMilliseconds(i));
        }

        var summary = statistics.Summarise();
        var report = DiagnosticsReport.Requests("/site/planner", summary, null);

        Assert.Equal(("site/planner: requests", DiagnosticStatusMsg.WARN), (report.Name, report.Level));
        Assert.Equal(
            [
                "requests=100", "latency_median_ms=50", "latency_p99_ms=99", "latency_max_ms=100", "plan.busy=1",
                "plan.ok=99",
            ],
            report.Values.Select(value => $"{value.Key}={value.Value}"));
        Assert.Equal(
            DiagnosticStatusMsg.OK, DiagnosticsReport.Requests("/planner", statistics.Summarise(), summary).Level);
    }
}
