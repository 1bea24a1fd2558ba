using System.Buffers;

namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>
/// A list in borrowed memory. Growing an ordinary list on the large object heap takes about as long as the search that
/// fills it. For one thread; dispose it to give the memory back.
/// </summary>
internal sealed class PooledList<T> : IDisposable
    where T : struct
{
    private const int FirstCapacity = 1024;

    private T[] items = [];

    public int Count { get; private set; }

    /// <summary>An item. The reference lasts until the list next grows.</summary>
    public ref T this[int index] => ref items[index];

    public void Add(in T item)
    {
        if (Count == items.Length)
        {
            Grow();
        }

        items[Count++] = item;
    }

    public void Clear() => Count = 0;

    public void Dispose()
    {
        Replace([]);
        Count = 0;
    }

    private void Grow()
    {
        var larger = ArrayPool<T>.Shared.Rent(Math.Max(FirstCapacity, 2 * Count));
        items.CopyTo(larger, 0);
        Replace(larger);
    }

    private void Replace(T[] next)
    {
        ArrayPool<T>.Shared.Return(items);
        items = next;
    }
}
