using System.Diagnostics;

namespace RobotPlanner.Benchmarks;

/// <summary>Wall-clock times in seconds, taken the same way as the peers take theirs.</summary>
internal static class Timing
{
    private const int LeastRuns = 3;
    private const int MostRuns = 25;
    private const double EnoughSeconds = 0.5;

    public static double Once(Action action)
    {
        var started = Stopwatch.GetTimestamp();
        action();
        return (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
    }

    /// <summary>
    /// The median of several runs after one to warm up. None is left memory that an earlier one touched.
    /// </summary>
    public static double Median(Action action) => MedianOf(() =>
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Once(action);
    });

    /// <summary>The mean time of a call, in the median of several passes over all indices.</summary>
    public static double PerCall(int count, Action<int> call) => MedianOf(() => Once(() =>
    {
        for (var i = 0; i < count; i++)
        {
            call(i);
        }
    })) / count;

    public static double MedianOf(Func<double> measure)
    {
        measure();
        var times = new List<double>();
        var started = Stopwatch.GetTimestamp();
        while (times.Count < LeastRuns
            || (times.Count < MostRuns && Stopwatch.GetElapsedTime(started).TotalSeconds < EnoughSeconds))
        {
            times.Add(measure());
        }

        return times.Order().ElementAt(times.Count / 2);
    }

    /// <summary>A time to three digits, with its unit.</summary>
    public static string Format(double seconds) =>
        seconds >= 1 ? $"{Round(seconds)} s"
        : seconds >= 1e-3 ? $"{Round(seconds * 1e3)} ms"
        : $"{Round(seconds * 1e6)} µs";

    /// <summary>How many times as fast as the peer.</summary>
    public static string Ratio(double peer, double ours) => $"{Round(peer / ours)}x";

    private static string Round(double value) =>
        value >= 100 ? $"{value:0}" : value >= 10 ? $"{value:0.0}" : $"{value:0.00}";
}
