namespace RobotPlanner.Ros;

/// <summary>Threads that take actions in order and hand each to <c>run</c>, which must not throw.</summary>
internal sealed class Executor : IDisposable
{
    private const int PatienceMilliseconds = 2000;

    private readonly Queue<Action> queue = [];
    private readonly Thread[] threads;
    private bool stopped;

    public Executor(string name, Action<Action> run, int threadCount = 1)
    {
        void Work()
        {
            while (Next() is { } action)
            {
                run(action);
            }
        }

        Thread Create(int _) => new(Work) { Name = name, IsBackground = true };
        threads = [.. Enumerable.Range(0, threadCount).Select(Create)];
        Array.ForEach(threads, thread => thread.Start());
    }

    public void Post(Action action)
    {
        lock (queue)
        {
            if (!stopped)
            {
                queue.Enqueue(action);
                Monitor.Pulse(queue);
            }
        }
    }

    /// <summary>Drops what has not started, and gives the running actions a little time to end.</summary>
    public void Dispose()
    {
        lock (queue)
        {
            stopped = true;
            queue.Clear();
            Monitor.PulseAll(queue);
        }

        var deadline = Environment.TickCount64 + PatienceMilliseconds;
        foreach (var thread in threads.Where(thread => thread != Thread.CurrentThread))
        {
            thread.Join((int)Math.Max(0, deadline - Environment.TickCount64));
        }
    }

    private Action? Next()
    {
        lock (queue)
        {
            while (queue.Count == 0 && !stopped)
            {
                Monitor.Wait(queue);
            }

            return stopped ? null : queue.Dequeue();
        }
    }
}
