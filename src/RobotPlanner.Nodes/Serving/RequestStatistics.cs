using System.Diagnostics;

namespace RobotPlanner.Nodes.Serving;

/// <summary>Counts requests by outcome, and keeps the latencies of the latest. Thread-safe.</summary>
internal sealed class RequestStatistics
{
    private const int Window = 1024;

    private readonly Lock gate = new();
    private readonly Dictionary<(string Service, string Outcome), long> counts = [];
    private readonly double[] milliseconds = new double[Window];
    private long total;

    /// <summary>Notes one answered request, given the <see cref="Stopwatch"/> timestamp of its arrival.</summary>
    public void Record(string service, string outcome, long arrivedAt) =>
        Record(service, outcome, Stopwatch.GetElapsedTime(arrivedAt));

    public void Record(string service, string outcome, TimeSpan latency)
    {
        lock (gate)
        {
            counts[(service, outcome)] = counts.GetValueOrDefault((service, outcome)) + 1;
            milliseconds[total++ % Window] = latency.TotalMilliseconds;
        }
    }

    public RequestSummary Summarise()
    {
        lock (gate)
        {
            var sorted = milliseconds[..(int)Math.Min(total, Window)];
            Array.Sort(sorted);
            double Quantile(double share) =>
                sorted.Length == 0 ? 0 : sorted[(int)Math.Ceiling(share * sorted.Length) - 1];
            return new RequestSummary(total, new(counts), Quantile(0.5), Quantile(0.99), Quantile(1));
        }
    }
}

/// <summary>Counts since start-up, and latencies in milliseconds over the latest requests.</summary>
internal sealed record RequestSummary(
    long Total,
    Dictionary<(string Service, string Outcome), long> Counts,
    double Median,
    double Percentile99,
    double Longest);
