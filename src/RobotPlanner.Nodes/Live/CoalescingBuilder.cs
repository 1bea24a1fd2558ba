using System.Diagnostics;

namespace RobotPlanner.Nodes.Live;

/// <summary>Runs the latest of the builds asked for, in the background, once requests pause. Thread-safe.</summary>
internal sealed class CoalescingBuilder : IDisposable
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    private readonly object gate = new();
    private readonly TimeSpan shortestPause;
    private readonly Thread thread;
    private Action<CancellationToken>? pending;
    private CancellationTokenSource? running;
    private TimeSpan pause;
    private long requestedAt;
    private bool stopped;

    /// <param name="shortestPause">How long requests must pause. The first build does not wait.</param>
    public CoalescingBuilder(TimeSpan shortestPause)
    {
        this.shortestPause = shortestPause;
        thread = new Thread(Work) { Name = "tables", IsBackground = true };
        thread.Start();
    }

    /// <summary>Replaces any build that waits, and has cancelled any that runs by the time it returns.</summary>
    public void Request(Action<CancellationToken> build)
    {
        lock (gate)
        {
            (pending, requestedAt) = (build, Stopwatch.GetTimestamp());
            running?.Cancel();
            Monitor.Pulse(gate);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            stopped = true;
            running?.Cancel();
            Monitor.Pulse(gate);
        }

        thread.Join(TimeSpan.FromSeconds(1));
    }

    private void Work()
    {
        while (RunNext())
        {
        }
    }

    private bool RunNext()
    {
        using var cancellation = new CancellationTokenSource();
        if (Take(cancellation) is not { } build)
        {
            return false;
        }

        var started = Stopwatch.GetTimestamp();
        build(cancellation.Token);
        lock (gate)
        {
            // Waiting as long as a build took keeps a steady drip of updates from filling the cores with vain work.
            var took = Stopwatch.GetElapsedTime(started);
            var next = cancellation.IsCancellationRequested ? pause + took : took;
            pause = TimeSpan.FromTicks(Math.Max(shortestPause.Ticks, Math.Min(next.Ticks, LongestPause.Ticks)));
            running = null;
        }

        return true;
    }

    private Action<CancellationToken>? Take(CancellationTokenSource cancellation)
    {
        lock (gate)
        {
            while (!stopped)
            {
                var left = pause - Stopwatch.GetElapsedTime(requestedAt);
                if (pending is { } build && left <= TimeSpan.Zero)
                {
                    (pending, running) = (null, cancellation);
                    return build;
                }

                Monitor.Wait(gate, pending is null ? Timeout.Infinite : (int)Math.Ceiling(left.TotalMilliseconds));
            }

            return null;
        }
    }
}
