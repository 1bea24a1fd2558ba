using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Risk;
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
        if (request.Risk is { } risk && !RiskBound.IsValid(risk))
        {
            throw RefusalException.BadRisk(risk, RiskBound.MostRisk);
        }

        if (request.Alternatives is < 0 or 1 || request.Alternatives > PlanLimits.MaxAlternatives)
        {
            throw RefusalException.BadAlternatives(request.Alternatives);
        }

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
        if (objective is not (Objective.Expected or Objective.WorstCase or Objective.Time))
        {
            throw RefusalException.BadObjective((int)objective);
        }
    }

    /// <summary>The waypoint with an id, or else the only waypoint of the station with that name.</summary>
    public static int FindWaypoint(Roadmap roadmap, string? id, string role) =>
        roadmap.TryFindWaypoint(id ??= "", out var index) ? index : roadmap.Stations[id].ToList() switch
        {
            [] => throw RefusalException.UnknownWaypoint(role, id, roadmap),
            [var only] => only,
            var several => throw RefusalException.AmbiguousStation(role, id, several, roadmap),
        };

    /// <summary>The waypoint of the charger with an id; null for no id.</summary>
    public static int? FindCharger(Roadmap roadmap, string? id) =>
        string.IsNullOrEmpty(id) ? null
        : FindWaypoint(roadmap, id, "reserve") is var waypoint && roadmap.Waypoints[waypoint].IsCharger ? waypoint
        : throw RefusalException.NoCharger(id);

    /// <summary>The profile with a name; null for no name.</summary>
    public static Profile? FindProfile(Roadmap roadmap, string? name) =>
        string.IsNullOrEmpty(name) ? null
        : roadmap.Settings.Profiles.GetValueOrDefault(name) ?? throw RefusalException.UnknownProfile(name, roadmap);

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
