using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// The least cost between every waypoint and every charger, both ways, with one waypoint's side by side.
/// Immutable.
/// </summary>
internal sealed class ChargerFields
{
    /// <summary>The most chargers to prepare for. With more, catching up after an update would take too long.</summary>
    public const int MaxChargers = 512;

    private readonly int count;
    private readonly double[] toChargers;
    private readonly double[] fromChargers;

    private ChargerFields(Router router, int threads, CancellationToken cancellation)
    {
        count = router.Roadmap.Chargers.Length;
        var size = count * router.Roadmap.Waypoints.Length;
        toChargers = ChargerCosts.Unreachable(size);
        fromChargers = ChargerCosts.Unreachable(size);
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = threads > 0 ? threads : Environment.ProcessorCount,
        };
        Parallel.For(0, 2 * count, options, job => Fill(router, charger: job % count, backward: job < count));
    }

    public long Bytes => SizeOf(toChargers.Length);

    /// <summary>
    /// Builds the fields by a router; null where there are no chargers, or no room for them.
    /// </summary>
    public static ChargerFields? TryBuild(
        Router router, long memoryLimit, int threads, CancellationToken cancellation) =>
        Fits(router.Roadmap, memoryLimit) ? new ChargerFields(router, threads, cancellation) : null;

    /// <summary>The costs from a waypoint to each charger, or backward, from each charger to it.</summary>
    public ReadOnlySpan<double> At(int waypoint, bool backward) =>
        (backward ? fromChargers : toChargers).AsSpan(waypoint * count, count);

    private static long SizeOf(long pairs) => 2 * sizeof(double) * pairs;

    private static bool Fits(Roadmap roadmap, long memoryLimit)
    {
        var pairs = (long)roadmap.Chargers.Length * roadmap.Waypoints.Length;
        return roadmap.Chargers.Length is > 0 and <= MaxChargers && pairs <= Array.MaxLength
            && SizeOf(pairs) <= memoryLimit;
    }

    private void Fill(Router router, int charger, bool backward)
    {
        var field = backward ? toChargers : fromChargers;
        using var sweep = router.Sweep(router.Roadmap.Chargers[charger], backward);
        while (sweep.TryNext(out var waypoint, out var cost))
        {
            field[(waypoint * count) + charger] = cost;
        }
    }
}
