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

    public static Effort Of(PlanRequestMsg request, Planner planner)
    {
        var roadmap = planner.Roadmap;
        var searches = !planner.UsesTables || request.Avoid.Length > 0;
        var charges = request.Capacity != PlanRequestMsg.UNSET && request.Budget != PlanRequestMsg.UNSET;
        long legs = (1 + request.Via.Length) + (charges ? roadmap.Chargers.Length : 0);
        if (legs > 1)
        {
            return (request.AnyOrder && request.Via.Length > MostViasOrderedQuickly)
                || legs * (searches ? roadmap.Waypoints.Length : LookUpWork) > LongWork
                ? Effort.Long
                : Effort.Short;
        }

        // Worst cases may have no tables, a pose needs the spatial index, and an unknown id a look for what was meant.
        return !searches
            && request is { KeepReserve: false, Budget: PlanRequestMsg.UNSET, Objective: PlanRequestMsg.EXPECTED }
            && roadmap.TryFindWaypoint(request.StartId, out _) && roadmap.TryFindWaypoint(request.GoalId, out _)
            ? Effort.Trivial
            : Effort.Short;
    }

    public static Effort Of(CostMatrixRequestMsg request, Planner planner)
    {
        long searchWork = planner.UsesTables ? 0 : planner.Roadmap.Waypoints.Length;
        var work = request.StartIds.Length * (searchWork + (request.GoalIds.Length * LookUpWork));
        return work > LongWork ? Effort.Long : Effort.Short;
    }
}
