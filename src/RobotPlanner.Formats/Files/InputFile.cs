namespace RobotPlanner.Formats;

/// <summary>Opens what the user named as input, and reports why where it cannot.</summary>
internal static class InputFile
{
    private static readonly TimeSpan PipeWait = TimeSpan.FromSeconds(2);

    /// <summary>Runs <paramref name="read"/> on a seekable stream of a file or a pipe; null after an error.</summary>
    public static T? Read<T>(string path, FaultList faults, long maxBytes, Func<Stream, T?> read)
        where T : class
    {
        try
        {
            using var stream = Open(path, maxBytes);
            return read(stream);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            faults.Error(default, failure is FileNotFoundException or DirectoryNotFoundException
                ? "no such file"
                : Describe(failure));
            return null;
        }
    }

    /// <summary>The whole content; null after an error.</summary>
    public static byte[]? ReadBytes(string path, FaultList faults, long maxBytes = Limits.WholeFileBytes) =>
        Read(path, faults, maxBytes, stream =>
        {
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        });

    /// <summary>The cause of a failure, without the path that .NET puts in its messages.</summary>
    internal static string Describe(Exception failure) => failure switch
    {
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",
        DirectoryNotFoundException or FileNotFoundException => "no such folder",
        _ when IsFileTooLarge(failure) => "the file would pass the size limit of its disk or of this process",
        _ => failure.Message.Split(" : '")[0],
    };

    /// <summary>Whether a write passed a limit on the size of files, which .NET reports as a bad argument.</summary>
    internal static bool IsFileTooLarge(Exception failure) =>
        failure is ArgumentOutOfRangeException && failure.Message.Contains("file system", StringComparison.Ordinal);

    /// <summary>Refuses a path that cannot name a file.</summary>
    internal static void CheckName(string path)
    {
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new IOException($"expected a file name, found {Fault.Quote(path)}");
        }

        if (Directory.Exists(path))
        {
            throw new IOException("expected a file, found a directory");
        }
    }

    private static Stream Open(string path, long maxBytes)
    {
        CheckName(path);
        var stream = LinuxFiles.Status(path) switch
        {
            { IsPipe: true } => LinuxFiles.OpenPipe(path, PipeWait),
            { IsRegular: false } => throw new IOException("expected a file or a pipe, found a device or a socket"),
            _ => new FileStream(
                LinuxFiles.RealPath(path) ?? path, FileMode.Open, FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete),
        };
        if (stream.CanSeek && stream.Length <= maxBytes)
        {
            return stream;
        }

        using (stream)
        {
            return stream.CanSeek
                ? throw TooLarge("file", maxBytes)
                : Drain(stream, Math.Min(maxBytes, Limits.WholeFileBytes));
        }
    }

    private static MemoryStream Drain(Stream pipe, long maxBytes)
    {
        var content = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = pipe.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)) > 0;)
        {
            if (content.Length + count > maxBytes)
            {
                throw TooLarge("pipe's content", maxBytes);
            }

            content.Write(block, 0, count);
        }

        content.Position = 0;
        return content.Length > 0 ? content : throw new IOException("nothing was written to this pipe");
    }

    private static IOException TooLarge(string what, long maxBytes) =>
        new(FormattableString.Invariant($"the {what} is larger than the limit of {maxBytes / 1048576.0:0.###} MiB"));
}
