using System.Diagnostics;

namespace RobotPlanner.Nodes.Live;

/// <summary>
/// Runs a build in the background after it has been asked for, once for any number of requests. Thread-safe.
/// </summary>
/// <remarks>
/// Requests never put a build off, so a steady stream of them cannot starve it. It rests between builds, so that it
/// cannot starve the planning either.
/// </remarks>
internal sealed class CoalescingBuilder : IDisposable
{
    // A build that was overtaken rests this many times as long as it ran, since the next may well be overtaken too.
    private const int RestsAfterOvertaken = 4;

    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(5);

    private readonly object gate = new();
    private readonly Action<CancellationToken> build;
    private readonly TimeSpan shortestRest;
    private readonly Thread thread;
    private CancellationTokenSource? running;
    private TimeSpan rest;
    private long restingSince;
    private bool isRequested;
    private bool isStopped;

    /// <param name="build">Builds from the latest state.</param>
    /// <param name="shortestRest">The least time between the end of one build and the start of the next.</param>
    public CoalescingBuilder(Action<CancellationToken> build, TimeSpan shortestRest)
    {
        this.build = build;
        this.shortestRest = shortestRest;
        thread = new Thread(Work) { Name = "tables", IsBackground = true };
        thread.Start();
    }

    /// <summary>Asks for a build, which starts after any that is running.</summary>
    /// <param name="cancelsRunning">Whether that one is of no more use. It is cancelled before this returns.</param>
    public void Request(bool cancelsRunning)
    {
        lock (gate)
        {
            isRequested = true;
            if (cancelsRunning)
            {
                running?.Cancel();
            }

            Monitor.Pulse(gate);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isStopped = true;
            running?.Cancel();
            Monitor.Pulse(gate);
        }

        thread.Join(TimeSpan.FromSeconds(1));
    }

    private void Work()
    {
        while (true)
        {
            using var cancellation = new CancellationTokenSource();
            if (!WaitForTurn(cancellation))
            {
                return;
            }

            var started = Stopwatch.GetTimestamp();
            build(cancellation.Token);
            lock (gate)
            {
                var wanted = Stopwatch.GetElapsedTime(started) * (isRequested ? RestsAfterOvertaken : 1);
                rest = TimeSpan.FromTicks(Math.Max(shortestRest.Ticks, Math.Min(wanted.Ticks, LongestRest.Ticks)));
                restingSince = Stopwatch.GetTimestamp();
                running = null;
            }
        }
    }

    private bool WaitForTurn(CancellationTokenSource cancellation)
    {
        lock (gate)
        {
            while (!isStopped)
            {
                var left = rest - Stopwatch.GetElapsedTime(restingSince);
                if (isRequested && left <= TimeSpan.Zero)
                {
                    isRequested = false;
                    running = cancellation;
                    return true;
                }

                Monitor.Wait(gate, isRequested ? (int)Math.Ceiling(left.TotalMilliseconds) : Timeout.Infinite);
            }

            return false;
        }
    }
}
