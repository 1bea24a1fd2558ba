using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>One key at a time: for a processor whose vectors hold no more.</summary>
internal readonly unsafe struct ScalarLane<T>(T value) : ILanes<ScalarLane<T>, T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly T value = value;

    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLane<T> Broadcast(T value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLane<T> Load(T* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ScalarLane<T> value, T* destination) => *destination = value.value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLane<T> Relax(ScalarLane<T> best, ScalarLane<T> left, ScalarLane<T> right)
    {
        // A minimum with no branch to mispredict.
        var excess = left.value + right.value - best.value;
        return new(best.value + (excess & (excess >> ((8 * sizeof(T)) - 1))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLane<T> AppendByte(ScalarLane<T> packed, ScalarLane<T> keys, int shift, ScalarLane<T> mask) =>
        new((packed.value << 8) | ((keys.value >>> shift) & mask.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreBytes(ScalarLane<T> packed, byte* destination) =>
        *(ulong*)destination = ulong.CreateTruncating(packed.value);
}
