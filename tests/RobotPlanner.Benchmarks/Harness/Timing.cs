using System.Diagnostics;

namespace RobotPlanner.Benchmarks;

/// <summary>Wall-clock times in seconds, taken the same way as the peers take theirs.</summary>
internal static class Timing
{
    private const int LeastRuns = 3;
    private const int MostRuns = 25;
    private const double EnoughSeconds = 0.5;
    private const double WarmUpSeconds = 1;
    private const int ColdBatches = 10;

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

    /// <summary>
    /// The mean time of a call, in the median of several batches. No item is used twice, so none finds its own data
    /// left in the cache. The first half only has the runtime optimise the code.
    /// </summary>
    public static double PerColdCall<T>(T[] items, Action<T> call)
    {
        var batches = items.Chunk(items.Length / ColdBatches).Take(ColdBatches).ToArray();
        var warmUp = batches[..(ColdBatches / 2)];
        WarmUp(i => Array.ForEach(warmUp[i % warmUp.Length], call));
        return batches[warmUp.Length..]
            .Select(batch => Once(() => Array.ForEach(batch, call)) / batch.Length)
            .Order().ElementAt(ColdBatches / 4);
    }

    /// <summary>Makes numbered calls until the runtime has had time to optimise their code.</summary>
    public static void WarmUp(Action<int> call)
    {
        var started = Stopwatch.GetTimestamp();
        for (var i = 0; Stopwatch.GetElapsedTime(started).TotalSeconds < WarmUpSeconds; i++)
        {
            call(i);
        }
    }

    private static double MedianOf(Func<double> measure)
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
