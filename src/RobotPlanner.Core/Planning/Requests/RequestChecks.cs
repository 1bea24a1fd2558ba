using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Refuses malformed requests before any search, and turns their names into indices.</summary>
internal static class RequestChecks
{
    public const string Start = "start";
    public const string Goal = "goal";
    public const string Via = "via";

    public static void Check(PlanRequest request, Roadmap roadmap)
    {
        CheckCount(request.Via, "via points", PlanLimits.MaxVias);
        CheckCount(request.Avoid, "names to avoid", PlanLimits.MaxAvoided);
        CheckObjective(request.Objective);
        CheckAmount(request.Budget, "budget");
        CheckAmount(request.Capacity, "capacity");
        CheckAmount(request.Tolerance, "tolerance");
        CheckAmount(request.PathResolution, "path resolution");
        CheckAmount(request.CornerRadius, "corner radius");
        CheckLocation(request.Start, Start, roadmap);
        CheckLocation(request.Goal, Goal, roadmap);
    }

    public static void CheckCount(IReadOnlyList<string>? names, string what, int limit)
    {
        if (names is null || names.Count > limit)
        {
            throw names is null
                ? RefusalException.Missing($"list of {what}")
                : RefusalException.TooMany(what, names.Count, limit);
        }
    }

    public static void CheckObjective(Objective objective)
    {
        if (objective is not (Objective.Expected or Objective.WorstCase))
        {
            throw RefusalException.BadObjective((int)objective);
        }
    }

    public static int FindWaypoint(Roadmap roadmap, string? id, string role) =>
        roadmap.TryFindWaypoint(id ?? "", out var index)
            ? index
            : throw RefusalException.UnknownWaypoint(role, id ?? "", roadmap);

    /// <summary>
    /// What the names stand for; null for nothing. A name of both a waypoint and an arc excludes both.
    /// </summary>
    public static Exclusions? FindAvoided(Roadmap roadmap, IReadOnlyList<string> names)
    {
        if (names.Count == 0)
        {
            return null;
        }

        List<int> waypoints = [], arcs = [];
        foreach (var name in names.Select(name => name ?? "").Distinct())
        {
            var named = roadmap.FindArcs(name);
            arcs.AddRange(named);
            if (roadmap.TryFindWaypoint(name, out var waypoint))
            {
                waypoints.Add(waypoint);
            }
            else if (named.IsEmpty)
            {
                throw RefusalException.UnknownAvoided(name, roadmap);
            }
        }

        return new Exclusions(waypoints, arcs);
    }

    private static void CheckAmount(double? amount, string what)
    {
        if (amount is { } value && !(value >= 0 && double.IsFinite(value)))
        {
            throw RefusalException.BadAmount(what, value);
        }
    }

    private static void CheckLocation(Location location, string role, Roadmap roadmap)
    {
        if (location.Pose is not { } pose)
        {
            if (string.IsNullOrEmpty(location.WaypointId))
            {
                throw RefusalException.Missing(role);
            }
        }
        else if (!new Position(pose.X, pose.Y, pose.Z ?? 0).IsInRange || !double.IsFinite(pose.Yaw ?? 0))
        {
            throw RefusalException.BadPose(role);
        }
        else if (!string.IsNullOrEmpty(pose.Frame) && !IsSameFrame(pose.Frame, roadmap.Settings.Frame))
        {
            throw RefusalException.OtherFrame(role, pose.Frame, roadmap);
        }
    }

    // Tools from ROS 1 write frames with a leading slash.
    private static bool IsSameFrame(string one, string other) =>
        one.AsSpan().TrimStart('/').SequenceEqual(other.AsSpan().TrimStart('/'));
}
