using System.Diagnostics.CodeAnalysis;
using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Live;

/// <summary>Keeps the updates on disk, so that they outlive the process. Not thread-safe.</summary>
/// <remarks>It replaces only what it last read or wrote itself, so nothing unread is ever overwritten.</remarks>
internal sealed class StateFile
{
    private readonly string path;
    private byte[]? onDisk;

    private StateFile(string path, byte[]? onDisk, ArcOverrides restored)
    {
        this.path = path;
        this.onDisk = onDisk;
        Restored = restored;
    }

    /// <summary>What the file held when it was opened.</summary>
    public ArcOverrides Restored { get; }

    /// <summary>Reads the file, or creates it, which shows at start-up whether updates can be saved.</summary>
    /// <exception cref="IOException">It cannot be read or created, is damaged, or is of a newer version.</exception>
    public static StateFile Open(string path)
    {
        path = Path.GetFullPath(path);
        if (Read(path) is not { } bytes)
        {
            var created = new StateFile(path, null, ArcOverrides.None);
            return created.TrySave(ArcOverrides.None, out var error) ? created : throw new IOException(error);
        }

        try
        {
            var text = TextInput.Decode(bytes, new FaultList(path));
            return new StateFile(path, bytes, StateDocument.Read(text ?? ""));
        }
        catch (InvalidDataException failure)
        {
            throw new IOException(
                $"{path}: {failure.Message}. It may hold closures, so the node does not start: "
                + "restore it, or move it away to start with none",
                failure);
        }
    }

    /// <summary>Replaces the file atomically, and returns once it is on disk.</summary>
    public bool TrySave(ArcOverrides overrides, [NotNullWhen(false)] out string? error)
    {
        try
        {
            if (Read(path) is { } found && !found.AsSpan().SequenceEqual(onDisk))
            {
                error = $"{path}: something else has changed the state file, so it is left as it is: "
                    + "move it away and repeat the update, or restart the node to read it";
                return false;
            }

            var bytes = StateDocument.Write(overrides);
            AtomicFile.Write(path, stream => stream.Write(bytes));
            onDisk = bytes;
            error = null;
        }
        catch (IOException failure)
        {
            error = failure.Message;
        }

        return error is null;
    }

    /// <summary>The content, or null where there is no such file.</summary>
    private static byte[]? Read(string path)
    {
        if (LinuxFiles.Status(path) is { IsRegular: false })
        {
            throw new IOException($"{path}: the state file must be an ordinary file");
        }

        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: cannot read the state file: {InputFile.Describe(failure)}", failure);
        }
    }
}
