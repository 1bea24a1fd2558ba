using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Eight keys at once, with AVX-512.</summary>
internal readonly unsafe struct Lanes512(Vector512<long> value) : ILanes<Lanes512, long>
{
    private readonly Vector512<long> value = value;

    public static int Count => Vector512<long>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Broadcast(long value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(long* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes512 value, long* destination) => value.value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Relax(Lanes512 best, Lanes512 left, Lanes512 right) =>
        new(Vector512.Min(best.value, left.value + right.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 AppendByte(Lanes512 packed, Lanes512 keys, int shift, Lanes512 mask) =>
        new((packed.value << 8) | ((keys.value >>> shift) & mask.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreBytes(Lanes512 packed, byte* destination) =>
        packed.value.Store((long*)destination);
}
