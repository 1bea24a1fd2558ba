namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>Each thread's room for the arcs of one chain, so that a query allocates nothing but its result.</summary>
internal static class ArcBuffer
{
    [ThreadStatic]
    private static int[]? buffer;

    /// <summary>Room for any chain among so many waypoints. The thread's next call overwrites it.</summary>
    public static int[] For(int waypointCount) =>
        buffer is { } held && held.Length >= waypointCount
            ? held
            : buffer = GC.AllocateUninitializedArray<int>(waypointCount);
}
