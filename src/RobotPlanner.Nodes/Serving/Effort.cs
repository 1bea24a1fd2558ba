using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>How long a request looks like taking, which decides where it runs.</summary>
internal enum Effort
{
    /// <summary>A look-up in the tables: on the thread that received it.</summary>
    Trivial,

    /// <summary>About one search.</summary>
    Short,

    /// <summary>Many searches, or a large reply: in a queue of its own, where it cannot hold up the others.</summary>
    Long,
}

/// <summary>Guesses the effort of requests. A wrong guess costs time, never correctness.</summary>
internal static class Efforts
{
    // Work is counted in waypoints settled or walked past; this much takes a few milliseconds.
    private const long LongWork = 50_000;
    private const int LookUpWork = 50;
    private const int MostViasOrderedQuickly = 6;

    public static Effort Of(PlanRequest request, Planner planner)
    {
        var roadmap = planner.Roadmap;
        var searches = !planner.UsesTables || request.Avoid.Count > 0 || request.Profile is { Length: > 0 }
            || request.Risk is not null || request.Objective == Objective.Time;
        var charges = request is { Capacity: > 0, Budget: not null };
        long legs = 1 + request.Via.Count + request.Alternatives + (charges ? roadmap.Chargers.Length : 0);
        if (legs > 1)
        {
            return (request.AnyOrder && request.Via.Count > MostViasOrderedQuickly)
                || legs * (searches || request.Alternatives > 0 ? roadmap.Waypoints.Length : LookUpWork) > LongWork
                ? Effort.Long
                : Effort.Short;
        }

        // Worst cases may have no tables, a pose needs the spatial index, and an unknown id a look for what was meant.
        bool IsKnown(Location place) => place.WaypointId is { } id && roadmap.TryFindWaypoint(id, out _);
        return !searches
            && request is { KeepReserve: false, Budget: null, Objective: Objective.Expected, CornerRadius: 0 }
            && string.IsNullOrEmpty(request.ReserveCharger) && IsKnown(request.Start) && IsKnown(request.Goal)
            ? Effort.Trivial
            : Effort.Short;
    }

    public static Effort Of(CostMatrixRequestMsg request, string profile, Planner planner)
    {
        long searchWork = planner.UsesTables && profile.Length == 0 ? 0 : planner.Roadmap.Waypoints.Length;
        var work = request.StartIds.Length * (searchWork + (request.GoalIds.Length * LookUpWork));
        return work > LongWork ? Effort.Long : Effort.Short;
    }
}
