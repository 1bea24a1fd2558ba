using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Four keys at once with AVX2, and two with NEON or SSE.</summary>
internal readonly unsafe struct PortableLanes(Vector<long> value) : ILanes<PortableLanes, long>
{
    private readonly Vector<long> value = value;

    public static int Count => Vector<long>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Broadcast(long value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Load(long* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(PortableLanes value, long* destination) => value.value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes Relax(PortableLanes best, PortableLanes left, PortableLanes right)
    {
        // AVX2 and NEON have no minimum of 64-bit integers. Read as doubles, keys keep their order and are never NaN.
        var sum = Vector.AsVectorDouble(left.value + right.value);
        return new(Vector.AsVectorInt64(Vector.MinNative(Vector.AsVectorDouble(best.value), sum)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes AppendByte(PortableLanes packed, PortableLanes keys, int shift, PortableLanes mask) =>
        new((packed.value << 8) | ((keys.value >>> shift) & mask.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreBytes(PortableLanes packed, byte* destination) =>
        packed.value.Store((long*)destination);
}
