using System.Text;

namespace RobotPlanner.Formats.Logs;

/// <summary>
/// Adds rows to a traversal log so that a crash or power cut leaves only whole ones. It opens the file anew each time,
/// so the log may be moved away to start another. Every failure is an <see cref="IOException"/> that names the path.
/// </summary>
internal static class LogAppender
{
    private const int MaxRowBytes = 1 << 16;

    private static readonly byte[] Header = Encoding.UTF8.GetBytes(TraversalLogWriter.Header + "\n");

    /// <summary>Adds rows, and returns once they are on disk. With none, it makes or checks the log.</summary>
    /// <returns>What it removed of a torn last row, whose number may have lost digits; else null.</returns>
    public static string? Append(string path, IEnumerable<string> rows)
    {
        try
        {
            InputFile.CheckName(path);
            if (LinuxFiles.Status(path) is { IsRegular: false })
            {
                throw new IOException("expected a file, found a pipe or a device");
            }

            using var file = new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0);
            return Append(file, Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => row + "\n"))));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: cannot write: {InputFile.Describe(failure)}", failure);
        }
    }

    private static string? Append(FileStream file, byte[] rows)
    {
        // This keeps a second recorder from writing over these rows. Readers do not ask for the lock.
        if (OperatingSystem.IsLinux())
        {
            file.Lock(0, 1);
        }

        var head = ReadAt(file, 0, Header.Length);
        if (!Header.AsSpan().StartsWith(head))
        {
            throw new IOException($"expected a log that starts with {TraversalLogWriter.Header}; choose another file");
        }

        var tail = ReadAt(file, Math.Max(0, file.Length - MaxRowBytes), MaxRowBytes);
        var torn = tail[(Array.LastIndexOf(tail, (byte)'\n') + 1)..];
        var end = file.Length - torn.Length;
        file.SetLength(end);
        file.Position = end;
        try
        {
            file.Write(end == 0 ? [.. Header, .. rows] : rows);
            file.Flush(flushToDisk: true);
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            // A disk that fills up takes a part of the rows.
            file.SetLength(end);
            throw new IOException(failure is IOException ? failure.Message : "the file may not grow", failure);
        }

        if (end == 0)
        {
            LinuxFiles.FlushFolder(Path.GetDirectoryName(file.Name)!);
        }

        return torn.Length > 0 ? Encoding.UTF8.GetString(torn) : null;
    }

    private static byte[] ReadAt(FileStream file, long position, int most)
    {
        var bytes = new byte[most];
        file.Position = position;
        return bytes[..file.ReadAtLeast(bytes, most, throwOnEndOfStream: false)];
    }
}
