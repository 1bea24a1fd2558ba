using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RobotPlanner.Nodes.Files;

/// <summary>Tells whether a program is still writing a file. Not thread-safe.</summary>
/// <remarks>
/// Half a roadmap is often a valid roadmap, so only the writer's closing of the file shows that it is whole.
/// <see cref="FileSystemWatcher"/> does not report that. Where inotify is unavailable, no write is ever seen.
/// </remarks>
internal sealed class WriteMonitor : IDisposable
{
    private const uint Modified = 0x2;
    private const uint ClosedAfterWriting = 0x8;
    private const uint MovedHere = 0x80;

    private readonly SafeFileHandle? notifier;
    private readonly byte[] name;
    private readonly byte[] buffer = new byte[4096];

    /// <param name="file">A path with no links in it.</param>
    public WriteMonitor(string file)
    {
        File = file;
        name = Encoding.UTF8.GetBytes(Path.GetFileName(file));
        if (OperatingSystem.IsLinux() && Libc.CreateNotifier(Libc.NonBlocking | Libc.CloseOnExec) is >= 0 and var fd)
        {
            notifier = new SafeFileHandle(fd, ownsHandle: true);
        }
    }

    public string File { get; }

    /// <summary>Whether the file was written to and not yet closed, as of the last <see cref="Refresh"/>.</summary>
    public bool IsBeingWritten { get; private set; }

    /// <summary>Takes in what has happened since the last call, and says whether the file was touched.</summary>
    public bool Refresh()
    {
        if (notifier is null)
        {
            return false;
        }

        // Asking again changes nothing, unless the folder has been replaced.
        _ = Libc.AddWatch(notifier, Path.GetDirectoryName(File) ?? File, Modified | ClosedAfterWriting | MovedHere);
        var touched = false;
        while (Libc.Read(notifier, buffer, buffer.Length) is > 0 and var count)
        {
            for (var events = buffer.AsSpan(0, (int)count); !events.IsEmpty;)
            {
                // struct inotify_event: watch, mask, cookie and length, then that many bytes of padded name.
                var header = MemoryMarshal.Cast<byte, uint>(events[..16]);
                var length = (int)header[3];
                if (events.Slice(16, length).TrimEnd((byte)0).SequenceEqual(name))
                {
                    (touched, IsBeingWritten) = (true, header[1] == Modified);
                }

                events = events[(16 + length)..];
            }
        }

        return touched;
    }

    public void Dispose() => notifier?.Dispose();
}
