using System.Runtime.InteropServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Asks Linux for 2 MiB pages, which take far fewer faults to fill and fewer misses to read.</summary>
internal static unsafe class HugePages
{
    public const long Size = 2 << 20;

    private const int MadviseHugePage = 14;

    /// <summary>Makes an uninitialised array, on huge pages if it is large.</summary>
    public static T[] Allocate<T>(int length, bool pinned = false)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length, pinned);
        fixed (T* start = array)
        {
            Advise(start, (long)length * sizeof(T));
        }

        return array;
    }

    /// <summary>
    /// Makes an uninitialised stretch of an array. A large one starts on a huge page, so as to fill it.
    /// </summary>
    public static ArraySegment<T> AllocateAligned<T>(int length, bool pinned = false)
        where T : unmanaged
    {
        // The slack at both ends is never touched, and so takes no memory.
        var slack = (long)length * sizeof(T) >= Size / 2 ? (int)(Size / sizeof(T)) : 0;
        var array = Allocate<T>(length + (2 * slack), pinned);
        fixed (T* start = array)
        {
            return new(array, slack == 0 ? 0 : (int)((-(long)start & (Size - 1)) / sizeof(T)), length);
        }
    }

    /// <summary>Advises the whole huge pages within a range. A refusal changes nothing but speed.</summary>
    public static void Advise(void* start, long bytes)
    {
        var first = ((long)start + Size - 1) & -Size;
        var end = ((long)start + bytes) & -Size;
        if (end > first
            && OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out var madvise))
        {
            var advise = (delegate* unmanaged<nint, nuint, int, int>)madvise;
            _ = advise((nint)first, (nuint)(end - first), MadviseHugePage);
        }
    }
}
