using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Files;

namespace RobotPlanner.Nodes.Live;

/// <summary>Reads the roadmap at start-up, when asked to, and when its file has changed. Thread-safe.</summary>
/// <remarks>Readings take turns among themselves, but hold up neither plans nor updates.</remarks>
internal sealed class RoadmapReloader : IDisposable
{
    private const int MaxReadings = 3;

    private readonly Lock reading = new();
    private readonly RoadmapFolder folder;
    private readonly MapSource? map;
    private readonly TimeProvider time;
    private readonly Action<string> warn;
    private string name;
    private FileWatch[] watches;
    private bool disposed;

    /// <param name="roadmap">The starting roadmap, whose folder confines every later one.</param>
    /// <param name="map">The occupancy map; null for none.</param>
    /// <param name="time">Times how long a file has been at rest.</param>
    /// <param name="warn">Told the warnings of each good reading.</param>
    public RoadmapReloader(string roadmap, MapSource? map, TimeProvider time, Action<string> warn)
    {
        name = roadmap;
        this.time = time;
        this.warn = warn;
        folder = new RoadmapFolder(roadmap);
        this.map = map;
        watches = Watch(roadmap);
    }

    public Func<string, ReadResult<Roadmap>> ReadRoadmap { get; init; } = path => RoadmapFile.Load(path);

    /// <summary>The path of the roadmap that is read.</summary>
    public string Source => folder.Locate(name);

    /// <summary>Reads the files for the first time.</summary>
    public RoadmapFiles ReadFirst()
    {
        lock (reading)
        {
            return Read(name, watches);
        }
    }

    /// <summary>Serves the files as they now stand, or else reports their errors and keeps the old roadmap.</summary>
    public (bool Success, string Message) Reload(LivePlanner live)
    {
        lock (reading)
        {
            return Serve(live, WithUpdates(live, name, Read(name, watches)));
        }
    }

    /// <summary>Reloads if a file has changed and come to rest. Call it a few times a second.</summary>
    public void Poll(LivePlanner live)
    {
        lock (reading)
        {
            if (!disposed && watches.Any(watch => watch.IsDue) && !watches.Any(watch => watch.IsBeingWritten)
                && ReadOnce(name, watches) is { } files)
            {
                Serve(live, WithUpdates(live, name, files));
            }
        }
    }

    /// <summary>Moves to another roadmap that a remote caller has named, or says why not and changes nothing.</summary>
    public string? Switch(LivePlanner live, string other)
    {
        lock (reading)
        {
            if (!folder.TryResolve(other, out _, out var refusal))
            {
                return refusal;
            }

            var otherWatches = Watch(other);
            var files = WithUpdates(live, other, Read(other, otherWatches));
            if (files.Roadmap is not null)
            {
                name = other;
                (watches, otherWatches) = (otherWatches, watches);
                Serve(live, files);
            }

            Array.ForEach(otherWatches, watch => watch.Dispose());
            return files.Roadmap is null ? files.Describe(Severity.Error) : null;
        }
    }

    public void Dispose()
    {
        // A long reading must not hold up the end of the process; the handles then go with it.
        if (reading.TryEnter(TimeSpan.FromSeconds(1)))
        {
            disposed = true;
            Array.ForEach(watches, watch => watch.Dispose());
            reading.Exit();
        }
    }

    private FileWatch[] Watch(string roadmap) =>
        [.. new[] { folder.Locate(roadmap), map?.Path }.OfType<string>().Select(path => new FileWatch(path, time))];

    private RoadmapFiles Read(string roadmap, FileWatch[] changes) =>
        Enumerable.Range(0, MaxReadings).Select(_ => ReadOnce(roadmap, changes))
            .FirstOrDefault(files => files is not null)
        ?? Failure(roadmap, "the file keeps changing while it is read");

    /// <summary>Null where a file changed meanwhile, since what was read may then be parts of two versions.</summary>
    private RoadmapFiles? ReadOnce(string roadmap, FileWatch[] changes)
    {
        Array.ForEach(changes, watch => watch.MarkRead());
        if (!folder.TryResolve(roadmap, out var path, out var refusal))
        {
            return Failure(roadmap, refusal);
        }

        var files = RoadmapFiles.Read(path, ReadRoadmap(path), map);
        return changes.Any(watch => watch.HasChanged) && LinuxFiles.Status(path) is not { IsPipe: true } ? null : files;
    }

    /// <summary>Turns a sound reading into a failure where the prices in force would make a cycle of it gain.</summary>
    private RoadmapFiles WithUpdates(LivePlanner live, string roadmap, RoadmapFiles files) =>
        files.Roadmap is { } read && live.Current.Overrides.FindGainingCycle(read) is { } cycle
            ? Failure(roadmap, $"with the prices that updates have set, {cycle}; reset those first")
            : files;

    private RoadmapFiles Failure(string roadmap, string cause) =>
        new(null, null, [new Fault(Severity.Error, folder.Locate(roadmap), 0, 0, cause)]);

    private (bool Success, string Message) Serve(LivePlanner live, RoadmapFiles files)
    {
        if (files.Roadmap is not { } roadmap)
        {
            var errors = files.Describe(Severity.Error);
            live.ReportLoadError(errors);
            return (false, errors);
        }

        var snapshot = live.Replace(Source, roadmap, files.Walls);
        var warnings = files.Describe(Severity.Warning);
        if (warnings.Length > 0)
        {
            warn(warnings);
        }

        string[] lines = [snapshot.Summary, warnings, snapshot.UnmatchedNote];
        return (true, string.Join('\n', lines.Where(line => line.Length > 0)));
    }
}
