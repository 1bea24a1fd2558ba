using System.Numerics;
using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Searching;

/// <summary>A waypoint, with a weight at which it was reached and the arc that did so.</summary>
internal readonly struct Arrival<T>(T weight, int waypoint, int arc) : IComparable<Arrival<T>>
    where T : unmanaged, IBinaryInteger<T>
{
    public readonly T Weight = weight;
    public readonly int Waypoint = waypoint;
    public readonly int Arc = arc;

    public int CompareTo(Arrival<T> other) =>
        Weight == other.Weight ? Waypoint.CompareTo(other.Waypoint) : Weight.CompareTo(other.Weight);
}

/// <summary>
/// A queue for weights that never fall, which gives them back a bucket at a time: a radix heap in base 64.
/// </summary>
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
    private T current;

    public BucketQueue() => Array.Fill(bins, new Bin { Entries = [] });

    /// <summary>Buckets are 2 to this power wide.</summary>
    public int WidthBits { get; private set; }

    /// <summary>A weight that no entry is below, once a bucket has been taken.</summary>
    public T Floor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (current + T.CreateTruncating(~(occupied[0] >> int.CreateTruncating(current)) & 1)) << WidthBits;
    }

    public void Reset(int widthBits)
    {
        WidthBits = widthBits;
        current = T.Zero;
        for (var level = 0; level < Levels; level++)
        {
            while (occupied[level] != 0)
            {
                TakeFirstBin(level);
            }
        }
    }

    /// <summary>Sorts the entries into buckets of another width.</summary>
    public void Rebucket(int widthBits)
    {
        var entries = new List<Arrival<T>>();
        while (TryTakeBucket(out var bucket))
        {
            entries.AddRange(bucket);
        }

        Reset(widthBits);
        entries.ForEach(entry => Add(entry));
    }

    /// <summary>Adds an entry, which must not belong before the bucket last taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Arrival<T> entry)
    {
        var bucket = entry.Weight >>> WidthBits;
        var level = 0;
        var digit = int.CreateTruncating(bucket) & (Base - 1);
        if ((bucket ^ current) >>> DigitBits != T.Zero)
        {
            level = int.CreateTruncating(T.Log2(bucket ^ current)) / DigitBits;
            digit = int.CreateTruncating(bucket >>> (level * DigitBits)) & (Base - 1);
        }

        ref var bin = ref bins[(level * Base) + digit];
        if (bin.Count == bin.Entries.Length)
        {
            Grow(ref bin);
        }

        bin.Entries[bin.Count++] = entry;
        occupied[level] |= 1UL << digit;
    }

    /// <summary>
    /// Removes the lightest bucket, whose entries are in no order. They last until the queue next changes.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public bool TryTakeBucket(out Span<Arrival<T>> bucket)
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
            current = least >>> WidthBits;
            return true;
        }

        foreach (ref var entry in bucket)
        {
            least = T.Min(least, entry.Weight);
        }

        current = least >>> WidthBits;
        foreach (ref var entry in bucket)
        {
            Add(entry);
        }

        bucket = TakeFirstBin(0);
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Grow(ref Bin bin) => Array.Resize(ref bin.Entries, Math.Max(16, 2 * bin.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Arrival<T>> TakeFirstBin(int level)
    {
        ref var bin = ref bins[(level * Base) + BitOperations.TrailingZeroCount(occupied[level])];
        occupied[level] &= occupied[level] - 1;
        var entries = new Span<Arrival<T>>(bin.Entries, 0, bin.Count);
        bin.Count = 0;
        return entries;
    }

    private struct Bin
    {
        public Arrival<T>[] Entries;
        public int Count;
    }
}
