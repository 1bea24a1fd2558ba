using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Starts to load memory that will soon be read, where .NET offers a way.</summary>
internal static unsafe class Prefetch
{
    private const int CacheLine = 64;

    /// <summary>Only a hint, so neither an index past the end nor an array that moves can do harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Item<T>(T[] array, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array)) + index);
        }
    }

    /// <summary>The same for every cache line of a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void All<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var start = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items));
        var end = start + ((nint)items.Length * sizeof(T));
        for (var line = start & -CacheLine; Sse.IsSupported && line < end; line += CacheLine)
        {
            Sse.Prefetch0((void*)line);
        }
    }
}
