using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Decides which of several overlapping floors, or of lanes above one another, a pose is on.</summary>
internal static class Levels
{
    /// <summary>
    /// The difference in height, in metres, from which one lane may pass above another on the same floor.
    /// </summary>
    public const double Headroom = 1.5;

    // Heights that fit a pose's z this nearly alike do not tell levels apart.
    private const double HeightTie = 0.01;

    /// <summary>Keeps the spots on the pose's level.</summary>
    /// <param name="roadmap">The roadmap.</param>
    /// <param name="spots">All the spots within reach, the nearest first.</param>
    /// <param name="z">The pose's height, if it has one.</param>
    /// <param name="role">Whose pose it is.</param>
    /// <exception cref="RefusalException">The level cannot be told.</exception>
    public static List<Spot> Choose(Roadmap roadmap, List<Spot> spots, double? z, string role)
    {
        // Floors that a ramp connects here lie side by side.
        var ramps = spots.Select(spot => (A: roadmap.Waypoints[spot.A], B: roadmap.Waypoints[spot.B]))
            .Where(ends => ends.A.Floor != ends.B.Floor && ends.A.Position?.Z != ends.B.Position?.Z)
            .SelectMany(ends => new[] { (ends.A.Floor, ends.B.Floor), (ends.B.Floor, ends.A.Floor) })
            .ToHashSet();
        if (spots.TrueForAll(spot => AreLevel(spots[0], spot)))
        {
            return spots;
        }

        var best = spots.MinBy(Misfit);
        var rival = spots.FindIndex(spot => !AreLevel(best, spot) && Misfit(spot) <= Misfit(best) + HeightTie);
        return rival < 0
            ? spots.FindAll(spot => AreLevel(best, spot))
            : throw (best.Floor == spots[rival].Floor
                ? RefusalException.AmbiguousHeight(role, best.Point.Z, spots[rival].Point.Z)
                : RefusalException.AmbiguousFloor(role, best.Floor, spots[rival].Floor));

        double Misfit(Spot spot) => Math.Abs(spot.Point.Z - z ?? 0);

        bool AreLevel(Spot a, Spot b) => a.Floor == b.Floor
            ? Math.Abs(a.Point.Z - b.Point.Z) <= Math.Max(Headroom, Geometry.PlanDistance(a.Point, b.Point))
            : Math.Abs(a.Point.Z - b.Point.Z) <= Headroom && ramps.Contains((a.Floor, b.Floor));
    }
}
