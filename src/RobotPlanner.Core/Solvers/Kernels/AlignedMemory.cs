using System.Runtime.InteropServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Uninitialised scratch that starts on a cache line. Pages that are never touched cost nothing.</summary>
internal sealed unsafe class AlignedMemory<T> : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;

    public AlignedMemory(long count) =>
        Start = (T*)NativeMemory.AlignedAlloc(checked((nuint)(count * sizeof(T))), CacheLine);

    public T* Start { get; private set; }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
    }
}
