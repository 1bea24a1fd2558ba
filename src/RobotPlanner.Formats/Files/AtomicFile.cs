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
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, 1 << 15, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Writes bytes. <paramref name="write"/> must leave the stream open.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            InputFile.CheckName(path);
            if (LinuxFiles.Status(path) is { IsRegular: false }
                || OpenDescriptors.Any(name => path.StartsWith(name, StringComparison.Ordinal)))
            {
                using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
                write(stream);
            }
            else
            {
                Replace(FollowLinks(path), write);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: cannot write: {InputFile.Describe(failure)}", failure);
        }
    }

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

    private static void Replace(string target, Action<Stream> write)
    {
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

            File.Move(temporary, target, overwrite: true);
            LinuxFiles.FlushFolder(Path.GetDirectoryName(target)!);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
