using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace RobotPlanner.Nodes.Files;

/// <summary>The Linux calls for which .NET has no counterpart.</summary>
internal static partial class Libc
{
    public const int NonBlocking = 0x800;
    public const int CloseOnExec = 0x80000;

    private const string Library = "libc";

    [LibraryImport(Library, EntryPoint = "inotify_init1")]
    public static partial int CreateNotifier(int flags);

    [LibraryImport(Library, EntryPoint = "inotify_add_watch", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int AddWatch(SafeFileHandle notifier, string path, uint events);

    [LibraryImport(Library, EntryPoint = "read")]
    public static partial nint Read(SafeFileHandle file, Span<byte> buffer, nint count);
}
