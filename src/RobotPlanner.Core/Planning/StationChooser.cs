using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Tradeoffs;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>
/// Plans to a station that can be served from several waypoints. Each has its own heading and reserve, so each is
/// planned to on its own.
/// </summary>
internal static class StationChooser
{
    /// <summary>Whether a request's goal is such a station. A waypoint of the same name comes first.</summary>
    public static bool Applies(Roadmap roadmap, PlanRequest request) => request.Goal.WaypointId is { } name
        && !roadmap.TryFindWaypoint(name, out _) && roadmap.Stations[name].Skip(1).Any();

    /// <exception cref="RefusalException">None of its waypoints has a route.</exception>
    public static Route Choose(Roadmap roadmap, PlanRequest request, Func<PlanRequest, Route> plan)
    {
        List<string> goals = [.. roadmap.Stations[request.Goal.WaypointId!].Select(at => roadmap.Waypoints[at].Id)];
        RequestChecks.CheckCount(goals, "waypoints at its goal station", PlanLimits.MaxVias);
        List<Route> routes = [];
        List<RefusalException> refusals = [];
        foreach (var goal in goals)
        {
            try
            {
                routes.Add(plan(request with { Goal = goal }));
            }
            catch (RefusalException refusal) when (!refusal.PassedLimit)
            {
                refusals.Add(refusal);
            }
        }

        if (routes.Count == 0)
        {
            // The refusal that came nearest to a route tells the most.
            throw refusals.Where(refusal => refusal.Shortfall is not null).MinBy(refusal => refusal.Shortfall!.Needed)
                ?? refusals.Find(refusal => refusal.Status == PlanStatus.NoRoute)
                ?? refusals[0];
        }

        var stops = routes.Min(route => route.ChargingStops.Length);
        routes.RemoveAll(route => route.ChargingStops.Length > stops);
        var best = routes.MinBy(route => request.Objective == Objective.Time ? TimeOf(route)
            : stops > 0 ? route.Bound
            : route.Energy.Cost(request.Objective, roadmap.Heights))!;
        best.MayNotBeBest = routes.Exists(route => route.MayNotBeBest);
        if (request.Alternatives > 0)
        {
            var (front, isWhole) = ParetoFront.Of(
                routes.SelectMany(route => route.Alternatives, (_, other) => (other, TimeOf(other), other.Score)),
                request.Alternatives);
            best.AlternativesAreComplete = isWhole && routes.TrueForAll(route => route.AlternativesAreComplete);
            best.Alternatives = [.. front];
        }

        return best;
    }

    private static double TimeOf(Route route) => route.Time?.Score(route.Roadmap.Heights) ?? 0;
}
