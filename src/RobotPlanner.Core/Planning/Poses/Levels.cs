using System.Collections.Immutable;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>
/// Decides which of several overlapping floors, or of lanes above one another, a pose is on. Immutable.
/// </summary>
internal sealed class Levels
{
    /// <summary>
    /// The difference in height, in metres, from which one lane may pass above another on the same floor.
    /// </summary>
    public const double Headroom = 1.5;

    // A pose is not on a lane if another floor fits its z better by more than this many metres.
    private const double FloorMargin = 0.5;

    // Heights that fit a pose's z this nearly alike do not tell levels apart.
    private const double HeightTie = 0.01;

    private readonly ImmutableArray<Waypoint> waypoints;
    private readonly (string? Floor, double[] Heights)[] floors;

    public Levels(ImmutableArray<Waypoint> waypoints)
    {
        this.waypoints = waypoints;
        floors =
        [
            .. waypoints.Where(waypoint => waypoint.Position is not null)
                .GroupBy(waypoint => waypoint.Floor, waypoint => waypoint.Position!.Value.Z)
                .Select(floor => (floor.Key, floor.Distinct().Order().ToArray())),
        ];
        AreSeveral = floors.Length > 1 || floors.Any(floor => floor.Heights[^1] - floor.Heights[0] > Headroom);
    }

    /// <summary>Whether one lane could run above another.</summary>
    public bool AreSeveral { get; }

    /// <summary>The named floors that have a waypoint with a position.</summary>
    public IEnumerable<string> FloorNames => floors.Select(floor => floor.Floor).OfType<string>();

    /// <summary>Whether two points of one floor are side by side, rather than one above the other.</summary>
    public static bool AreSideBySide(Position a, Position b) =>
        Math.Abs(a.Z - b.Z) <= Math.Max(Headroom, a.PlanDistanceTo(b));

    /// <summary>Keeps the spots on the pose's level, in their order.</summary>
    /// <param name="spots">All the spots within reach, the nearest first.</param>
    /// <param name="query">The pose.</param>
    /// <exception cref="RefusalException">The level cannot be told.</exception>
    public List<Spot> Choose(List<Spot> spots, SnapQuery query)
    {
        if (query.Floor is { } floor)
        {
            spots = KeepFloor(spots, floor);
        }

        if (query.Pose.Z is { } z)
        {
            spots = KeepHeight(spots, z, query.Floor);
        }

        // Floors that a ramp connects here lie side by side.
        var ramps = spots.Select(spot => (A: waypoints[spot.A], B: waypoints[spot.B]))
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
            : throw (query.Floor is not null || best.Floor == spots[rival].Floor
                ? RefusalException.AmbiguousHeight(query.Role, best.Point.Z, spots[rival].Point.Z)
                : RefusalException.AmbiguousFloor(query.Role, best.Floor, spots[rival].Floor));

        double Misfit(Spot spot) => Math.Abs(spot.Point.Z - query.Pose.Z ?? 0);

        bool AreLevel(Spot a, Spot b) => query.Floor is not null || a.Floor == b.Floor
            ? AreSideBySide(a.Point, b.Point)
            : Math.Abs(a.Point.Z - b.Point.Z) <= Headroom && ramps.Contains((a.Floor, b.Floor));
    }

    /// <summary>
    /// A robot may report the floor that it came from all the way along a ramp, so the far half of a ramp counts too,
    /// unless it passes above or below the floor's own lanes.
    /// </summary>
    private List<Spot> KeepFloor(List<Spot> spots, string floor)
    {
        var own = spots.FindIndex(spot => spot.Floor == floor);
        return spots.FindAll(spot => spot.Floor == floor
            || (spot.Waypoint is null
                && (waypoints[spot.A].Floor == floor || waypoints[spot.B].Floor == floor)
                && (own < 0 || Math.Abs(spot.Point.Z - spots[own].Point.Z) <= Headroom)));
    }

    /// <summary>
    /// Drops the spots whose height fits clearly worse than some waypoint's, however far away that is.
    /// </summary>
    private List<Spot> KeepHeight(List<Spot> spots, double z, string? statedFloor)
    {
        var misfits = floors.Where(floor => statedFloor is null || floor.Floor == statedFloor)
            .Select(floor => (floor.Floor, Metres: LeastMisfit(floor.Heights, z))).ToList();
        return spots.FindAll(spot => misfits.TrueForAll(best => Math.Abs(spot.Point.Z - z)
            <= best.Metres + (statedFloor is not null || best.Floor == spot.Floor ? Headroom : FloorMargin)));
    }

    private static double LeastMisfit(double[] ascendingHeights, double z)
    {
        var found = Array.BinarySearch(ascendingHeights, z);
        var above = Math.Min(found < 0 ? ~found : found, ascendingHeights.Length - 1);
        return Math.Min(Math.Abs(ascendingHeights[above] - z), Math.Abs(ascendingHeights[Math.Max(0, above - 1)] - z));
    }
}
