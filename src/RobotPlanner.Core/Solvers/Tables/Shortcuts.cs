using RobotPlanner.Core.Solvers.Hierarchies;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Tables;

/// <summary>The shortcuts that <see cref="Pruning{T}"/> keeps in one direction, listed at their lower ends.</summary>
internal sealed unsafe class Shortcuts<T> : IDisposable
    where T : unmanaged
{
    private readonly AlignedMemory<byte> memory;

    /// <summary>Makes room for all of a topology's shortcuts.</summary>
    public Shortcuts(Topology topology)
    {
        long most = topology.FirstShortcut[^1] / 2;
        First = new int[topology.Count + 1];
        memory = new(most * (sizeof(T) + sizeof(int)));
        Weights = (T*)memory.Start;
        Uppers = (int*)(Weights + most);
    }

    /// <summary>Where each rank's shortcuts begin, and last where all end.</summary>
    public int[] First { get; }

    /// <summary>The rank at the upper end of each.</summary>
    public int* Uppers { get; }

    public T* Weights { get; }

    public void Dispose() => memory.Dispose();
}
