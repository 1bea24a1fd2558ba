namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>As many keys as the processor handles at once. Kernels are written once, over this.</summary>
/// <typeparam name="TSelf">The vector.</typeparam>
/// <typeparam name="T">One key: never negative, and at most twice the graph's infinity.</typeparam>
internal unsafe interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
    where T : unmanaged
{
    /// <summary>The number of lanes: 1, 2, 4 or 8.</summary>
    static abstract int Count { get; }

    static abstract TSelf Broadcast(T value);

    static abstract TSelf Load(T* source);

    static abstract void Store(TSelf value, T* destination);

    /// <summary>The lesser of <paramref name="best"/> and the sum of the other two, in each lane.</summary>
    static abstract TSelf Relax(TSelf best, TSelf left, TSelf right);

    /// <summary>Moves each lane of <paramref name="packed"/> up a byte, and puts in masked bits of each key.</summary>
    static abstract TSelf AppendByte(TSelf packed, TSelf keys, int shift, TSelf mask);

    /// <summary>Writes the low eight bytes of each lane.</summary>
    static abstract void StoreBytes(TSelf packed, byte* destination);
}
