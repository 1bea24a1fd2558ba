using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Core.Planning.Wording;

namespace RobotPlanner.Core.Planning;

/// <summary>
/// Every way in which a request fails, each with its status and message. It never leaves the planner.
/// </summary>
internal sealed class RefusalException : Exception
{
    private RefusalException(PlanStatus status, string message, Shortfall? shortfall = null)
        : base(message)
    {
        Status = status;
        Shortfall = shortfall;
    }

    public PlanStatus Status { get; }

    public Shortfall? Shortfall { get; }

    /// <summary>Whether there may well be a route, but finding it or laying its path passed a limit.</summary>
    public bool PassedLimit { get; private init; }

    public static RefusalException Missing(string what) => Invalid($"the request has no {what}");

    public static RefusalException TooMany(string what, long count, int limit) =>
        Invalid($"the request has {count} {what}; the limit is {limit}");

    public static RefusalException BadAmount(string what, double value) =>
        Invalid($"the {what} must be a finite number of 0 or more, found {Number(value)}");

    public static RefusalException BadObjective(int objective) =>
        Invalid($"the objective must be expected (0), worst_case (1) or time (2), found {objective}");

    public static RefusalException BadRisk(double risk, double most) =>
        Invalid($"the risk must be above 0 and at most {Number(most)}, such as 0.01 for 1%, found {Number(risk)}");

    public static RefusalException BadAlternatives(int count) =>
        Invalid($"the number of alternatives must be 0, or from 2 to {PlanLimits.MaxAlternatives}, found {count}");

    public static RefusalException NoTime(string arc, bool hasModel) =>
        Invalid($"the arc {Quote(arc)} has no time; give it "
            + (hasModel ? "a time or a length" : "one, or give the roadmap a time_model"));

    public static RefusalException NoCharger(string id) =>
        Invalid($"no reserve can be kept for {Quote(id)}, which is not a charger");

    public static RefusalException UnknownProfile(string name, Roadmap roadmap) =>
        Invalid($"unknown profile {Quote(name)}" + (roadmap.Settings.Profiles.IsEmpty
            ? "; the roadmap has none"
            : Hint(name, roadmap.Settings.Profiles.Keys.Order(StringComparer.Ordinal))));

    public static RefusalException BadPose(string role) =>
        Invalid($"the {role} pose must be finite, with no coordinate beyond {Position.MaxCoordinate:0e0} m");

    public static RefusalException OtherFrame(string role, string frame, Roadmap roadmap) =>
        Invalid($"the {role} pose is in frame {Quote(frame)}, but the roadmap is in {Quote(roadmap.Settings.Frame)}");

    public static RefusalException UnknownFloor(string role, string floor, IEnumerable<string> floors) =>
        Invalid($"the {role} floor {Quote(floor)} is not in the roadmap{Hint(floor, floors)}");

    public static RefusalException AmbiguousHeight(string role, double one, double other) =>
        Invalid($"the {role} pose is ambiguous between lanes at heights {Number(one)} and {Number(other)} m; "
            + "give a z nearer to one of them");

    public static RefusalException AmbiguousFloor(string role, string? one, string? other) =>
        Invalid($"the {role} pose is ambiguous between {FloorName(one)} and {FloorName(other)}; name its floor");

    public static RefusalException AmbiguousStation(string role, string name, List<int> waypoints, Roadmap roadmap) =>
        Invalid($"the {role} {Quote(name)} is a station with several waypoints; name one, such as "
            + string.Join(" or ", waypoints.Take(3).Select(waypoint => Quote(roadmap.Waypoints[waypoint].Id))));

    public static RefusalException Avoided(string role, string id) =>
        Invalid($"the {role} {Quote(id)} is also to be avoided");

    public static RefusalException PathTooLong(double resolution, double length, int limit) =>
        PastLimit($"a path resolution of {Number(resolution)} m over {Number(length)} m passes the limit of "
            + $"{limit} poses; give a coarser one, or 0");

    public static RefusalException TooMuchWork() =>
        PastLimit("placing the charging stops passes the limit on work for one request; "
            + "give fewer via points, or fix their order");

    public static RefusalException UnknownWaypoint(string role, string id, Roadmap roadmap)
    {
        var names = Ids(roadmap).Concat(roadmap.Stations.Select(station => station.Key));
        return new(PlanStatus.UnknownWaypoint, $"unknown {role} waypoint {Quote(id)}{Hint(id, names)}");
    }

    public static RefusalException UnknownAvoided(string name, Roadmap roadmap)
    {
        var names = Ids(roadmap).Concat(roadmap.ArcNames);
        return new(PlanStatus.UnknownWaypoint, $"unknown waypoint or arc to avoid {Quote(name)}{Hint(name, names)}");
    }

    public static RefusalException NoPositions(string role) =>
        new(PlanStatus.OffRoadmap, $"the {role} is a pose, but no waypoint there has a position; name a waypoint");

    /// <summary>A pose that joins no lane.</summary>
    /// <param name="role">Whose pose it is.</param>
    /// <param name="cause">What kept it from the lanes within the limit.</param>
    /// <param name="nearest">The nearest waypoint.</param>
    /// <param name="distance">The metres to that waypoint.</param>
    /// <param name="limit">The snap distance.</param>
    public static RefusalException OffRoadmap(
        string role, Hindrance cause, Waypoint nearest, double distance, double limit)
    {
        var fault = cause switch
        {
            Hindrance.Wall => "is walled off from every lane within",
            Hindrance.Level => "has only lanes of another floor or height within",
            _ => "has no lane within",
        };
        return new(
            PlanStatus.OffRoadmap,
            $"the {role} pose {fault} the snap distance of {Number(limit)} m; "
                + $"the nearest waypoint is {Quote(nearest.Id)}, {Number(Math.Round(distance, 3))} m away");
    }

    public static RefusalException NoRoute((string From, string To)? gap, bool avoids)
    {
        var where = gap is var (from, to) ? $"leads from {from} to {to}" : "passes all the via points in any order";
        return new(PlanStatus.NoRoute, $"no route {where}{(avoids ? " and keeps off what is avoided" : "")}");
    }

    public static RefusalException NoWayToCharger(PlanRequest request, string goal, Shortfall? shortfall) => new(
        shortfall is null ? PlanStatus.NoRoute : PlanStatus.OverBudget,
        $"no reserve can be kept, whatever the budget: no route leads from {goal} to "
            + (string.IsNullOrEmpty(request.ReserveCharger) ? "a charger" : Quote(request.ReserveCharger)),
        shortfall);

    /// <summary>A request that has routes, but no safe one.</summary>
    /// <param name="request">The request.</param>
    /// <param name="shortfall">What is lacking.</param>
    /// <param name="best">The route that needs least without a stop.</param>
    /// <param name="withoutStops">The budget that this route needs, the reserve included.</param>
    public static RefusalException OverBudget(PlanRequest request, Shortfall shortfall, Route best, double withoutStops)
    {
        var unit = Shorten(best.Roadmap.Settings.Unit);
        var message = $"no safe route: {AtLeast(shortfall.Needed)} {unit} needed, "
            + $"{AtMost(shortfall.Available)} {unit} available";
        if (shortfall.Needed < withoutStops)
        {
            message += "; that is to reach a first charging stop, "
                + $"and {AtLeast(withoutStops)} {unit} would do without any";
        }
        else if (request.Capacity is { } capacity)
        {
            message += $"; charging to {Number(capacity)} {unit} on the way does not help";
        }

        message += best.Reserve is > 0 and var reserve ? $"; the reserve is {AtLeast(reserve)} {unit}" : "";
        message += best.ViaOrderIsHeuristic ? "; the via order is heuristic, and another may need less" : "";
        message += best.Steps.Any(step => step.Energy.WorstCase < 0) ? "; recovered energy is not counted" : "";
        message += best.RiskCaveat is { } caveat ? $"; {caveat}" : "";
        return new(PlanStatus.OverBudget, message, shortfall);
    }

    private static RefusalException Invalid(string message) => new(PlanStatus.InvalidRequest, message);

    private static RefusalException PastLimit(string message) =>
        new(PlanStatus.InvalidRequest, message) { PassedLimit = true };

    private static IEnumerable<string> Ids(Roadmap roadmap) => roadmap.Waypoints.Select(waypoint => waypoint.Id);

    private static string Hint(string word, IEnumerable<string> names) =>
        Spelling.Closest(word, names) is { } closest ? $"; did you mean {Quote(closest)}?" : "";

    private static string FloorName(string? floor) => floor is null ? "the unnamed floor" : $"floor {Quote(floor)}";
}
