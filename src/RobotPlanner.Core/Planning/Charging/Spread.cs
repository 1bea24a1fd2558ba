using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>Visits waypoints by rising worst case.</summary>
internal static class Spread
{
    /// <summary>Every waypoint that the origin reaches, or backward, that reaches it, the cheapest first.</summary>
    public static IEnumerable<(int Waypoint, double Cost)> From(Router router, int origin, bool backward, Exclusions? exclusions)
    {
        using var field = backward ? router.To(origin, exclusions) : router.From(origin, exclusions);
        return [.. Enumerable.Range(0, router.Roadmap.Waypoints.Length)
            .Select(other => (other, Cost: field.TryGetEnergy(other, out var energy) ? energy.WorstCase : double.PositiveInfinity))
            .Where(found => double.IsFinite(found.Cost))
            .OrderBy(found => found.Cost)];
    }
}
