namespace RobotPlanner.Ros;

/// <summary>
/// What a node's topics, services and timers need of it: the thread on which its callbacks run, its log, and the list
/// of what is to be disposed with it. Thread safe.
/// </summary>
internal sealed class Executor : IDisposable
{
    private readonly string name;
    private readonly ThrottledLog faults;
    private readonly WorkQueue callbacks;
    private readonly List<IDisposable> owned = [];
    private bool disposed;

    public Executor(string name, RosLogger logger)
    {
        this.name = name;
        Logger = logger;
        faults = new(logger, LogLevel.Error);
        callbacks = new(name, 1, int.MaxValue, Report);
    }

    public RosLogger Logger { get; }

    /// <summary>Runs an action after the callbacks that are waiting. It is ignored after disposal.</summary>
    public void Post(Action action) => callbacks.TryAdd(action);

    /// <summary>Like <see cref="Post"/>, but the task tells when it has run, and what it threw.</summary>
    public Task RunAsync(Action work)
    {
        var task = new Task(work);
        Post(() => task.RunSynchronously(TaskScheduler.Default));
        return task;
    }

    /// <summary>Runs a callback on the calling thread, and logs what it throws.</summary>
    public void Guard(Action callback)
    {
        try
        {
            callback();
        }
        catch (Exception error)
        {
            Report(error);
        }
    }

    public void Report(Exception error) => faults.Write($"A callback failed: {error}");

    /// <summary>Has something disposed with the node, unless it is forgotten first.</summary>
    /// <exception cref="ObjectDisposedException">The node has been disposed.</exception>
    public T Own<T>(T entity)
        where T : IDisposable
    {
        lock (owned)
        {
            if (!disposed)
            {
                owned.Add(entity);
                return entity;
            }
        }

        entity.Dispose();
        throw new ObjectDisposedException(name);
    }

    public void Forget(IDisposable entity)
    {
        lock (owned)
        {
            owned.Remove(entity);
        }
    }

    /// <summary>Stops the callbacks, then disposes what is owned, newest first.</summary>
    public void Dispose()
    {
        callbacks.Dispose();
        List<IDisposable> left;
        lock (owned)
        {
            disposed = true;
            left = [.. owned];
        }

        left.Reverse();
        left.ForEach(entity => entity.Dispose());
    }
}
