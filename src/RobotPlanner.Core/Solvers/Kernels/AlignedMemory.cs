using System.Runtime.InteropServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>
/// Uninitialised scratch that starts on a cache line, and is on huge pages if it is large. Pages that are never touched
/// cost nothing.
/// </summary>
internal sealed unsafe class AlignedMemory<T> : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;

    public AlignedMemory(long count)
    {
        var bytes = checked(count * sizeof(T));
        var alignment = bytes >= HugePages.Size / 2 ? HugePages.Size : CacheLine;
        bytes = (bytes + alignment - 1) & -alignment;
        Start = (T*)NativeMemory.AlignedAlloc((nuint)bytes, (nuint)alignment);
        HugePages.Advise(Start, bytes);
    }

    public T* Start { get; private set; }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
    }
}
