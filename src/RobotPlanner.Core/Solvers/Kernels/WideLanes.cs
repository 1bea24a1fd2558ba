using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Two 128-bit keys at once, with AVX2. Each is its low half and then its high half.</summary>
internal readonly unsafe struct WideLanes(Vector256<ulong> value) : ILanes<WideLanes, Int128>
{
    private readonly Vector256<ulong> value = value;

    public static int Count => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Broadcast(Int128 value) => new(Vector256.Create(Vector128.Load((ulong*)&value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Load(Int128* source) => new(Vector256.Load((ulong*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(WideLanes value, Int128* destination) => value.value.Store((ulong*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Relax(WideLanes best, WideLanes left, WideLanes right)
    {
        // A comparison gives -1 where it holds. Keys are never negative, so the high halves never carry.
        var sum = left.value + right.value;
        var carry = Vector256.LessThan(sum, left.value).AsInt32();
        sum -= Vector256.Shuffle(carry, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)).AsUInt64();

        var borrow = Vector256.LessThan(sum, best.value).AsInt32();
        borrow = Vector256.Shuffle(borrow, Vector256.Create(0, 1, 0, 1, 4, 5, 4, 5));
        var excess = (sum - best.value + borrow.AsUInt64()).AsInt32();
        var isLess = Vector256.Shuffle(excess, Vector256.Create(3, 3, 3, 3, 7, 7, 7, 7)) >> 31;
        return new(Vector256.ConditionalSelect(isLess.AsUInt64(), sum, best.value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes AppendByte(WideLanes packed, WideLanes keys, int shift, WideLanes mask) =>
        new((packed.value << 8) | ((keys.value >>> shift) & mask.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreBytes(WideLanes packed, byte* destination) =>
        Vector256.Shuffle(packed.value, Vector256.Create(0UL, 2, 0, 2)).GetLower()
            .Store((ulong*)destination);
}
