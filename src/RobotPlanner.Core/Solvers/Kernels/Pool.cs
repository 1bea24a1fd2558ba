namespace RobotPlanner.Core.Solvers.Kernels;

/// <summary>Scratch memory with an entry for each waypoint.</summary>
internal interface IScratch
{
    /// <summary>The most waypoints that it has room for.</summary>
    int Capacity { get; }
}

/// <summary>
/// Keeps scratch between queries. All routers share it, so that one made after a closure starts warm. Thread-safe.
/// </summary>
internal static class Pool<T>
    where T : class, IScratch
{
    private static readonly T?[] Kept = new T?[2 * (Environment.ProcessorCount + 1)];

    /// <summary>Takes scratch that is large enough, dropping any that is too small; null where there is none.</summary>
    public static T? Take(int capacity)
    {
        for (var i = 0; i < Kept.Length; i++)
        {
            if (Interlocked.Exchange(ref Kept[i], null) is { } scratch && scratch.Capacity >= capacity)
            {
                return scratch;
            }
        }

        return null;
    }

    public static void Return(T scratch)
    {
        var place = 0;
        while (place < Kept.Length && Interlocked.CompareExchange(ref Kept[place], scratch, null) is not null)
        {
            place++;
        }
    }
}
