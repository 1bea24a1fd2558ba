using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Hierarchies;

/// <summary>Pooled, uninitialised scratch for the weights between every two waypoints of a front.</summary>
internal readonly struct FrontMatrix<T>
    where T : unmanaged, INumber<T>
{
    private readonly T[] entries;
    private readonly int size;
    private readonly int stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FrontMatrix(int size)
    {
        // An odd number of vectors keeps a column from crowding into a few of the cache's sets.
        this.size = size;
        stride = MinPlus<T>.Overrun * (((size + MinPlus<T>.Overrun - 1) / MinPlus<T>.Overrun) | 1);
        entries = ArrayPool<T>.Shared.Rent(size * stride);
    }

    public int Stride => stride;

    public Span<T> All => new(entries, 0, size * stride);

    public ref T this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref entries[(row * stride) + column];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Row(int row, int length) => new(entries, row * stride, length);

    public void Return() => ArrayPool<T>.Shared.Return(entries);
}
