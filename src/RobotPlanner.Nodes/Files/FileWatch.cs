using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Files;

/// <summary>Notices, when polled, that a file has changed and then come to rest. Not thread-safe.</summary>
/// <remarks>
/// It compares what the path leads to, so it follows saves by rename, retargeted links anywhere in the path, and
/// network and container mounts that send no events.
/// </remarks>
internal sealed class FileWatch : IDisposable
{
    /// <summary>How long a file must stay the same before it is read.</summary>
    public static readonly TimeSpan SettleTime = TimeSpan.FromMilliseconds(400);

    /// <summary>The same, while its writer holds it open.</summary>
    public static readonly TimeSpan OpenSettleTime = TimeSpan.FromSeconds(30);

    private readonly string path;
    private readonly TimeProvider time;
    private WriteMonitor? writes;
    private Stamp stamp;
    private long changedAt;

    public FileWatch(string path, TimeProvider time)
    {
        (this.path, this.time) = (path, time);
        MarkRead();
    }

    /// <summary>Whether the file differs from what it was at the last <see cref="MarkRead"/>.</summary>
    public bool HasChanged
    {
        get
        {
            Look();
            return IsDirty;
        }
    }

    /// <summary>Whether a program has written to the file lately and still holds it open.</summary>
    public bool IsBeingWritten
    {
        get
        {
            Look();
            return writes is { IsBeingWritten: true } && time.GetElapsedTime(changedAt) < OpenSettleTime;
        }
    }

    /// <summary>Whether the file has changed and is now fit to read.</summary>
    public bool IsDue => !IsBeingWritten && IsDirty && time.GetElapsedTime(changedAt) >= SettleTime;

    private bool IsDirty { get; set; }

    /// <summary>Call just before reading the file.</summary>
    public void MarkRead()
    {
        Look();
        IsDirty = false;
    }

    public void Dispose() => writes?.Dispose();

    private void Look()
    {
        var now = Stamp.Of(path);
        if (now.Target is { } target && target != writes?.File)
        {
            writes?.Dispose();
            writes = new WriteMonitor(target);
        }

        if (writes?.Refresh() == true | now != stamp)
        {
            (stamp, changedAt, IsDirty) = (now, time.GetTimestamp(), true);
        }
    }

    private readonly record struct Stamp(string? Target, long Length, DateTime Written)
    {
        public static Stamp Of(string path)
        {
            try
            {
                var file = new FileInfo(AtomicFile.FollowLinks(path));
                return file.Exists
                    ? new(file.FullName, file.Length, file.LastWriteTimeUtc)
                    : new(file.FullName, -1, default);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // The read that follows reports the cause.
                return default;
            }
        }
    }
}
