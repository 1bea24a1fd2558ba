using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Minima of sums along short rows of weights, which is all that a hierarchy's inner loops do.</summary>
/// <remarks>
/// They work in whole vectors, and so run up to <see cref="Overrun"/> entries past the count. Every array must have
/// room for that, and the caller must not mind what happens there.
/// </remarks>
internal static class MinPlus<T>
    where T : unmanaged, INumber<T>
{
    public const int Overrun = 4;

    private static bool UsesVectors => Vector128.IsHardwareAccelerated && Vector256<T>.IsSupported;

    /// <summary>The lesser of two weights, with no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Min(T one, T other) => UsesVectors
        ? Vector128.MinNative(Vector128.CreateScalarUnsafe(one), Vector128.CreateScalarUnsafe(other)).ToScalar()
        : T.Min(one, other);

    /// <summary>Lowers each entry of <paramref name="best"/> to the weight plus that of the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Relax(Span<T> best, T weight, ReadOnlySpan<T> row)
    {
        if (!UsesVectors)
        {
            for (var i = 0; i < row.Length; i++)
            {
                best[i] = T.Min(best[i], weight + row[i]);
            }

            return;
        }

        var head = Vector256.Create(weight);
        for (nuint i = 0; i < (uint)row.Length; i += Overrun)
        {
            var least = Vector256.MinNative(Load(best, i), head + Load(row, i));
            least.StoreUnsafe(ref MemoryMarshal.GetReference(best), i);
        }
    }

    /// <summary>
    /// The least sum of two entries at the same index, or the bound if that is less. Past the row's end, the entries of
    /// <paramref name="other"/> must be infinite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LeastSum(ReadOnlySpan<T> row, ReadOnlySpan<T> other, T bound)
    {
        if (!UsesVectors)
        {
            for (var i = 0; i < row.Length; i++)
            {
                bound = T.Min(bound, row[i] + other[i]);
            }

            return bound;
        }

        var least = Vector256.Create(bound);
        for (nuint i = 0; i < (uint)row.Length; i += Overrun)
        {
            least = Vector256.MinNative(least, Load(row, i) + Load(other, i));
        }

        return Least(least);
    }

    /// <summary>Writes, for each column of a matrix, the least sum of a row's weight and its entry there.</summary>
    /// <param name="weights">The weight of each row.</param>
    /// <param name="matrix">The rows.</param>
    /// <param name="stride">How far apart they are.</param>
    /// <param name="bound">What no result is above.</param>
    /// <param name="result">An entry for each column.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<T> weights, ReadOnlySpan<T> matrix, int stride, T bound, Span<T> result)
    {
        if (!UsesVectors)
        {
            result.Fill(bound);
            for (var row = 0; row < weights.Length; row++)
            {
                Relax(result, weights[row], matrix.Slice(row * stride, result.Length));
            }

            return;
        }

        // It takes two vectors of columns at a time. A last one on its own is taken twice.
        for (nuint left = 0; left < (uint)result.Length; left += 2 * Overrun)
        {
            var right = left + Overrun < (uint)result.Length ? left + Overrun : left;
            var leftLeast = Vector256.Create(bound);
            var rightLeast = leftLeast;
            nuint row = 0;
            foreach (var weight in weights)
            {
                var head = Vector256.Create(weight);
                leftLeast = Vector256.MinNative(leftLeast, head + Load(matrix, row + left));
                rightLeast = Vector256.MinNative(rightLeast, head + Load(matrix, row + right));
                row += (uint)stride;
            }

            leftLeast.StoreUnsafe(ref MemoryMarshal.GetReference(result), left);
            rightLeast.StoreUnsafe(ref MemoryMarshal.GetReference(result), right);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Load(ReadOnlySpan<T> row, nuint index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(row), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Least(Vector256<T> entries)
    {
        var half = Vector128.MinNative(entries.GetLower(), entries.GetUpper());
        var swapped = Vector128.Shuffle(half.AsInt64(), Vector128.Create(1, 0)).As<long, T>();
        return Vector128.MinNative(half, swapped).ToScalar();
    }
}
