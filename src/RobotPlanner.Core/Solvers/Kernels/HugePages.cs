using System.Runtime.InteropServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Asks Linux for 2 MiB pages, which take far fewer faults to fill and fewer misses to read.</summary>
internal static unsafe class HugePages
{
    private const long Size = 2 << 20;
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
