using System.Runtime.CompilerServices;

namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>
/// Pooled values by index, of which a query works out only a few. Clearing them takes time only for those few.
/// </summary>
internal sealed class Memo<T> : IScratch
{
    private readonly bool[] isKnown;
    private readonly int[] known;
    private int knownCount;

    private Memo(int capacity)
    {
        Values = new T[capacity];
        isKnown = new bool[capacity];
        known = new int[capacity];
    }

    /// <summary>The values. Those that have not been written since it was rented mean nothing.</summary>
    public T[] Values { get; }

    public int Capacity => known.Length;

    public static Memo<T> Rent(int capacity) => Pool<Memo<T>>.Take(capacity) ?? new(capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsKnown(int index) => isKnown[index];

    /// <summary>Notes that a value, which was not known, now is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, T value)
    {
        Values[index] = value;
        isKnown[index] = true;
        known[knownCount++] = index;
    }

    public void Return()
    {
        foreach (var index in known.AsSpan(0, knownCount))
        {
            isKnown[index] = false;
        }

        knownCount = 0;
        Pool<Memo<T>>.Return(this);
    }
}
