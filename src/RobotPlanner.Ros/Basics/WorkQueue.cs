namespace RobotPlanner.Ros;

/// <summary>Runs jobs in order of arrival on threads of its own, and refuses those that it has no room for.</summary>
internal sealed class WorkQueue : IDisposable
{
    private readonly Queue<Action> waiting = new();
    private readonly Thread[] threads;
    private readonly int capacity;
    private readonly Action<Exception> onFailure;
    private bool stopped;

    /// <param name="name">What a debugger calls its threads.</param>
    /// <param name="threadCount">How many jobs run at once.</param>
    /// <param name="capacity">How many more may wait.</param>
    /// <param name="onFailure">Told of a job that threw. The queue carries on.</param>
    public WorkQueue(string name, int threadCount, int capacity, Action<Exception> onFailure)
    {
        this.capacity = capacity;
        this.onFailure = onFailure;
        threads =
            [.. Enumerable.Range(0, threadCount).Select(_ => new Thread(Work) { Name = name, IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
    }

    /// <summary>Queues a job, unless the queue is full or disposed. Never blocks.</summary>
    public bool TryAdd(Action job)
    {
        lock (waiting)
        {
            if (stopped || waiting.Count >= capacity)
            {
                return false;
            }

            waiting.Enqueue(job);
            Monitor.Pulse(waiting);
            return true;
        }
    }

    /// <summary>Drops the jobs that wait, and gives those that run a moment to end.</summary>
    public void Dispose()
    {
        lock (waiting)
        {
            stopped = true;
            waiting.Clear();
            Monitor.PulseAll(waiting);
        }

        foreach (var thread in threads)
        {
            // One job that is stuck costs a second, however many threads there are.
            if (thread != Thread.CurrentThread && !thread.Join(TimeSpan.FromSeconds(1)))
            {
                return;
            }
        }
    }

    private void Work()
    {
        while (RunNext())
        {
        }
    }

    private bool RunNext()
    {
        Action job;
        lock (waiting)
        {
            while (!stopped && waiting.Count == 0)
            {
                Monitor.Wait(waiting);
            }

            if (stopped)
            {
                return false;
            }

            job = waiting.Dequeue();
        }

        try
        {
            job();
        }
        catch (Exception failure)
        {
            onFailure(failure);
        }

        return true;
    }
}
