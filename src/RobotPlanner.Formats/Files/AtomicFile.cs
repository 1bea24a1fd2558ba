using System.Text;

namespace RobotPlanner.Formats;

/// <summary>Writes a file so that a reader, or a crash, finds the old content or the new, and never a part.</summary>
/// <remarks>
/// A symbolic link is followed and stays a link. The file keeps its permissions and, where allowed, its owner.
/// Pipes and devices are written straight to. Every failure is an <see cref="IOException"/> that names the path.
/// </remarks>
internal static class AtomicFile
{
    private const int MaxLinks = 40;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    // These lead to a file that the shell has opened, perhaps to append to.
    private static readonly string[] OpenDescriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/"];

    /// <summary>Writes UTF-8 text.</summary>
    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 text with LF line ends.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, Encode(write));

    /// <summary>Writes bytes. <paramref name="write"/> must leave the stream open.</summary>
    public static void Write(string path, Action<Stream> write) => Write(path, write, keepOld: false);

    /// <inheritdoc cref="WriteWithBackup"/>
    public static string? WriteTextWithBackup(string path, Action<TextWriter> write) =>
        WriteWithBackup(path, Encode(write));

    /// <summary>
    /// Writes a command's output. A file that held something else is kept, under the first free name of FILE.bak,
    /// FILE.bak2 and so on, which is returned.
    /// </summary>
    public static string? WriteWithBackup(string path, Action<Stream> write) => Write(path, write, keepOld: true);

    /// <summary>Whether a write failed for lack of room or of rights.</summary>
    public static bool IsWriteFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException || InputFile.IsFileTooLarge(failure);

    /// <summary>
    /// Refuses an output that is one of the inputs, under whatever name. Null inputs are passed over.
    /// </summary>
    public static void RefuseToOverwrite(string output, params IEnumerable<string?> inputs)
    {
        if (inputs.FirstOrDefault(input => input is not null && IsSameFile(input, output)) is { } same)
        {
            throw new IOException($"{output}: writing here would destroy the input {same}; choose another name");
        }
    }

    /// <summary>Whether two paths lead to one existing file.</summary>
    public static bool IsSameFile(string first, string second) =>
        LinuxFiles.Status(first) is { } one && LinuxFiles.Status(second) is { } other
            ? one.IsRegular && one.IsSameFile(other)
            : File.Exists(first) && File.Exists(second) && FollowLinks(first) == FollowLinks(second);

    /// <summary>Where a path leads, link by link, since the last one may name a file that does not exist yet.</summary>
    public static string FollowLinks(string path)
    {
        for (var links = 0; links < MaxLinks; links++)
        {
            var folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
            folder = LinuxFiles.RealPath(folder) ?? Path.GetFullPath(folder);
            path = Path.Join(folder, Path.GetFileName(path));
            if (new FileInfo(path).LinkTarget is not { } target)
            {
                return path;
            }

            path = Path.Combine(folder, target);
        }

        throw new IOException("the symbolic links form a loop");
    }

    private static Action<Stream> Encode(Action<TextWriter> write) => stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, 1 << 15, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    };

    private static string? Write(string path, Action<Stream> write, bool keepOld)
    {
        try
        {
            InputFile.CheckName(path);
            if (LinuxFiles.Status(path) is { IsRegular: false }
                || OpenDescriptors.Any(name => path.StartsWith(name, StringComparison.Ordinal)))
            {
                using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
                write(stream);
                return null;
            }

            return Replace(path, write, keepOld);
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            throw new IOException($"{path}: cannot write: {InputFile.Describe(failure)}", failure);
        }
    }

    private static string? Replace(string path, Action<Stream> write, bool keepOld)
    {
        var target = FollowLinks(path);
        var exists = File.Exists(target);
        if (exists)
        {
            // A rename would get past the file's own write protection.
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        var temporary = Path.Join(Path.GetDirectoryName(target), $".robot-planner-{Guid.NewGuid():N}.tmp");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (exists && !OperatingSystem.IsWindows())
                {
                    if (LinuxFiles.Status(target) is { } status)
                    {
                        LinuxFiles.CopyOwner(status, temporary);
                    }

                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            var backup = keepOld && exists && WouldBeLost(target, temporary) ? FreeBackupName(path) : null;
            if (backup is null)
            {
                File.Move(temporary, target, overwrite: true);
            }
            else
            {
                File.Replace(temporary, target, backup);
            }

            LinuxFiles.FlushFolder(Path.GetDirectoryName(target)!);
            return backup;
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static bool WouldBeLost(string old, string replacement)
    {
        using FileStream before = File.OpenRead(old), after = File.OpenRead(replacement);
        return before.Length > 0 && (before.Length != after.Length || !Bytes(before).SequenceEqual(Bytes(after)));

        static IEnumerable<int> Bytes(FileStream file)
        {
            for (int next; (next = file.ReadByte()) >= 0;)
            {
                yield return next;
            }
        }
    }

    private static string FreeBackupName(string path) => Enumerable.Range(1, int.MaxValue)
        .Select(n => n == 1 ? $"{path}.bak" : $"{path}.bak{n}")
        .First(name => !Path.Exists(name));
}
