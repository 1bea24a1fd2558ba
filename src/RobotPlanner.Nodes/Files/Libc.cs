using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace RobotPlanner.Nodes.Files;

/// <summary>The Linux calls for which .NET has no counterpart.</summary>
internal static partial class Libc
{
    public const int NonBlocking = 0x800;
    public const int CloseOnExec = 0x80000;

    private const string Library = "libc";

    /// <summary>Makes a rename in a folder survive a power cut, where the file system can.</summary>
    public static void FlushFolder(string folder)
    {
        if (OperatingSystem.IsLinux() && Open(folder, CloseOnExec) is >= 0 and var descriptor)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            _ = Sync(handle);
        }
    }

    [LibraryImport(Library, EntryPoint = "inotify_init1")]
    public static partial int CreateNotifier(int flags);

    [LibraryImport(Library, EntryPoint = "inotify_add_watch", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int AddWatch(SafeFileHandle notifier, string path, uint events);

    [LibraryImport(Library, EntryPoint = "read")]
    public static partial nint Read(SafeFileHandle file, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "fsync")]
    private static partial int Sync(SafeFileHandle file);
}
