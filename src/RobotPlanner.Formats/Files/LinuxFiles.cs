using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RobotPlanner.Formats;

/// <summary>What .NET does not offer: a file's type, identity and owner, and opening a pipe without hanging.</summary>
internal static class LinuxFiles
{
    private const string Libc = "libc";
    private const int CurrentFolder = -100;
    private const uint BasicStatus = 0x7ff;
    private const int NonBlocking = 0x800;
    private const int CloseOnExec = 0x80000;
    private const int SetFlags = 4;
    private const short Readable = 1;
    private const short Broken = 8;

    /// <summary>The status of what a path leads to; null where there is nothing, or this is not Linux.</summary>
    public static FileStatus? Status(string path) =>
        OperatingSystem.IsLinux() && statx(CurrentFolder, Native(path), 0, BasicStatus, out var status) == 0
            ? status
            : null;

    /// <summary>Opens a pipe. If no writer has opened it within the wait, it reads as empty.</summary>
    public static FileStream OpenPipe(string path, TimeSpan wait)
    {
        var descriptor = open(Native(path), NonBlocking | CloseOnExec);
        if (descriptor < 0)
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }

        var request = new PollRequest(descriptor, Readable, 0);
        _ = poll(ref request, 1, (int)wait.TotalMilliseconds);
        _ = fcntl(descriptor, SetFlags, 0);
        return new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read, bufferSize: 0);
    }

    /// <summary>Whether a descriptor writes to a pipe whose other end has been closed.</summary>
    public static bool HasLostReader(int descriptor)
    {
        var request = new PollRequest(descriptor, 0, 0);
        return OperatingSystem.IsLinux() && poll(ref request, 1, 0) > 0 && (request.Found & Broken) != 0;
    }

    /// <summary>Gives a file the group and the owner of another, as far as this process may.</summary>
    public static void CopyOwner(FileStatus from, string to)
    {
        const uint Unchanged = uint.MaxValue;
        _ = chown(Native(to), Unchanged, from.Group);
        _ = chown(Native(to), from.Owner, Unchanged);
    }

    /// <summary>Makes a rename in a folder outlast a power cut, where the file system can.</summary>
    public static void FlushFolder(string path)
    {
        if (OperatingSystem.IsLinux() && open(Native(path), CloseOnExec) is >= 0 and var descriptor)
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            _ = fsync(descriptor);
        }
    }

    /// <summary>The path with every link resolved; null where it leads nowhere, or this is not Linux.</summary>
    public static string? RealPath(string path)
    {
        const int MaxPath = 4096;
        var real = new byte[MaxPath];
        return OperatingSystem.IsLinux() && realpath(Native(path), real) != 0
            ? Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0))
            : null;
    }

    private static byte[] Native(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport(Libc)]
    private static extern int statx(int folder, byte[] path, int flags, uint mask, out FileStatus status);

    [DllImport(Libc, SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport(Libc)]
    private static extern int poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport(Libc)]
    private static extern int fcntl(int descriptor, int command, int argument);

    [DllImport(Libc)]
    private static extern int fsync(int descriptor);

    [DllImport(Libc)]
    private static extern int chown(byte[] path, uint owner, uint group);

    [DllImport(Libc)]
    private static extern nint realpath(byte[] path, [Out] byte[] real);

    /// <summary>The parts of <c>struct statx</c> that are used. Its layout is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    internal readonly struct FileStatus
    {
        [FieldOffset(20)] public readonly uint Owner;
        [FieldOffset(24)] public readonly uint Group;
        [FieldOffset(28)] private readonly ushort mode;
        [FieldOffset(32)] private readonly ulong inode;
        [FieldOffset(136)] private readonly ulong device;

        public bool IsRegular => (mode & 0xF000) == 0x8000;

        public bool IsPipe => (mode & 0xF000) == 0x1000;

        public bool IsSameFile(FileStatus other) => inode == other.inode && device == other.device;
    }

    private record struct PollRequest(int Descriptor, short Wanted, short Found);
}
