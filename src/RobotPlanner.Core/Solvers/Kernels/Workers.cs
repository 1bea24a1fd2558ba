using System.Runtime.ExceptionServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>The threads, the progress reports and the cancellation of one build.</summary>
internal sealed class Workers(
    int threads = 0, IProgress<double>? progress = null, CancellationToken cancellation = default)
{
    private const int MostThreads = 1024;
    private const double ReportStep = 0.005;
    private const int SpinsBeforeSleep = 2000;

    private readonly Lock reporting = new();
    private double reported;

    public int Threads { get; } = threads > 0 ? Math.Min(threads, MostThreads) : Environment.ProcessorCount;

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>Passes on the fraction done, unless it has hardly risen.</summary>
    public void Report(double fraction)
    {
        if (progress is null)
        {
            return;
        }

        lock (reporting)
        {
            if (fraction >= Math.Min(reported + ReportStep, 1) && reported < 1)
            {
                progress.Report(reported = fraction);
            }
        }
    }

    /// <summary>Does each of the items once, in no set order.</summary>
    /// <param name="count">How many items there are.</param>
    /// <param name="worthThreads">Whether the work outlasts waking other threads.</param>
    /// <param name="work">Takes the worker, below both <see cref="Threads"/> and the count, and the item.</param>
    public void Run(int count, bool worthThreads, Action<int, int> work)
    {
        var taken = -1;
        if (worthThreads && Math.Min(Threads, count) is > 1 and var workers)
        {
            RunOnThreads(workers, Drain);
        }
        else
        {
            Drain(0);
        }

        ThrowIfCancelled();

        void Drain(int worker)
        {
            while (!cancellation.IsCancellationRequested
                && Interlocked.Increment(ref taken) is var item
                && item < count)
            {
                work(worker, item);
            }
        }
    }

    /// <summary>Runs the items as the whole of the work, reporting each.</summary>
    public void RunAndReport(int count, bool worthThreads, Action<int, int> work)
    {
        var done = 0;
        Run(count, worthThreads, (worker, item) =>
        {
            work(worker, item);
            Report((double)Interlocked.Increment(ref done) / count);
        });
    }

    /// <summary>
    /// Runs phases as the whole of the work, starting each only when all items of the last are done. Threads spin
    /// between phases, as waking them would take longer than a short phase does.
    /// </summary>
    /// <param name="phases">How many phases there are.</param>
    /// <param name="count">The items in each.</param>
    /// <param name="worthThreads">Whether the work outlasts waking other threads.</param>
    /// <param name="work">
    /// Takes the worker, below <see cref="Threads"/>, the phase and the item. Must not throw.
    /// </param>
    public void RunPhases(int phases, int count, bool worthThreads, Action<int, int, int> work)
    {
        var done = 0;
        Run(phases * count, worthThreads, (worker, index) =>
        {
            // Items are taken in order, so each one waited for is already on some thread.
            var (phase, item) = Math.DivRem(index, count);
            for (var spin = default(SpinWait); Volatile.Read(ref done) < phase * count;)
            {
                spin.SpinOnce(sleep1Threshold: SpinsBeforeSleep);
            }

            work(worker, phase, item);
            Report((double)Interlocked.Increment(ref done) / (phases * count));
        });
    }

    // This is a method of its own, so that a small build never loads the library behind it.
    private static void RunOnThreads(int workers, Action<int> drain)
    {
        try
        {
            Parallel.For(0, workers, drain);
        }
        catch (AggregateException failure)
        {
            // Callers see the same exception with any number of threads.
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
