using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobotPlanner.Core.Solvers.Searching;

/// <summary>A queue for weights that never fall, which gives them back a bucket at a time: a radix heap in base 64.</summary>
/// <remarks>
/// An entry waits on the level of the highest digit in which its bucket differs from the one last taken, and moves down
/// as that one comes closer. So no spread of weights can make it slow.
/// </remarks>
internal sealed class BucketQueue<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int DigitBits = 6;
    private const int Base = 1 << DigitBits;
    private const int Levels = (128 / DigitBits) + 1;

    private readonly Bin[] bins = new Bin[Levels * Base];
    private readonly ulong[] occupied = new ulong[Levels];
    private int widthBits;
    private T current;

    public BucketQueue() => Array.Fill(bins, new Bin { Entries = [] });

    /// <summary>The least weight past the bucket last taken.</summary>
    public T Ceiling => (current + T.One) << widthBits;

    /// <summary>Empties the queue, and makes its buckets 2 to the power of <paramref name="bits"/> wide.</summary>
    public void Reset(int bits)
    {
        (widthBits, current) = (bits, T.Zero);
        for (var level = 0; level < Levels; level++)
        {
            while (occupied[level] != 0)
            {
                TakeFirstBin(level);
            }
        }
    }

    /// <summary>Adds an entry, which must weigh at least <see cref="Ceiling"/> once a bucket has been taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T weight, int waypoint)
    {
        var bucket = weight >>> widthBits;
        var level = (int)((uint)HighestBit(bucket ^ current) / DigitBits);
        var digit = int.CreateTruncating(bucket >>> (level * DigitBits)) & (Base - 1);
        ref var bin = ref bins[(level * Base) + digit];
        if (bin.Count == bin.Entries.Length)
        {
            Grow(ref bin);
        }

        bin.Entries[bin.Count++] = new Entry(weight, waypoint);
        occupied[level] |= 1UL << digit;
    }

    /// <summary>Removes the lightest bucket, whose entries are in no order. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTakeBucket(out Span<Entry> bucket)
    {
        var level = 0;
        while (occupied[level] == 0)
        {
            if (++level == Levels)
            {
                bucket = default;
                return false;
            }
        }

        bucket = TakeFirstBin(level);
        var least = bucket[0].Weight;
        if (level == 0 || bucket.Length == 1)
        {
            current = least >>> widthBits;
            return true;
        }

        foreach (var entry in bucket)
        {
            least = T.Min(least, entry.Weight);
        }

        current = least >>> widthBits;
        foreach (var entry in bucket)
        {
            Add(entry.Weight, entry.Waypoint);
        }

        bucket = TakeFirstBin(0);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HighestBit(T value) => typeof(T) == typeof(long)
        ? BitOperations.Log2(ulong.CreateTruncating(value))
        : int.CreateTruncating(T.Log2(value));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Grow(ref Bin bin) => Array.Resize(ref bin.Entries, Math.Max(16, 2 * bin.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Entry> TakeFirstBin(int level)
    {
        ref var bin = ref bins[(level * Base) + BitOperations.TrailingZeroCount(occupied[level])];
        occupied[level] &= occupied[level] - 1;
        var entries = new Span<Entry>(bin.Entries, 0, bin.Count);
        bin.Count = 0;
        return entries;
    }

    internal readonly struct Entry(T weight, int waypoint) : IComparable<Entry>
    {
        public readonly T Weight = weight;
        public readonly int Waypoint = waypoint;

        public int CompareTo(Entry other) =>
            Weight == other.Weight ? Waypoint.CompareTo(other.Waypoint) : Weight.CompareTo(other.Weight);
    }

    private struct Bin
    {
        public Entry[] Entries;
        public int Count;
    }
}
