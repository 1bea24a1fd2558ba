using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Editor.Editing;

namespace RobotPlanner.Editor.Views;

/// <summary>What the page asks of the planner.</summary>
/// <param name="From">The id of the start.</param>
/// <param name="To">That of the goal; null while only the reach is wanted.</param>
/// <param name="Budget">The energy on board; null for no limit.</param>
/// <param name="Capacity">The energy after a charge; null for no stops.</param>
internal sealed record RouteQuestion(string From, string? To, double? Budget, double? Capacity);

/// <summary>Answers the page's questions on one version of the roadmap.</summary>
internal sealed class RouteView(Document document)
{
    private readonly Planner planner = new(document.Roadmap);

    // As for a plan, energy that an arc may recover is not counted on.
    private readonly Router drain = Router.OnDemand(document.Roadmap, Objective.WorstCase)
        .WithCost((roadmap, arc) => Math.Max(0, roadmap.Arcs[arc].Energy.WorstCase));

    public Document Document => document;

    public object Answer(RouteQuestion question)
    {
        var costs = CostsFrom(document.IndexOf(question.From));
        var result = question.To is null ? null : planner.Plan(
            new PlanRequest(question.From, question.To) { Budget = question.Budget, Capacity = question.Capacity });
        var (route, energy) = (result?.Route, result?.Route?.Energy ?? result?.Shortfall?.Energy);
        bool Reaches(int arc) => document.Roadmap.Arcs[arc] is { IsDrivable: true, From: var from }
            && costs[from] + drain.CostOf(arc) <= question.Budget;
        return new
        {
            Status = result?.Status.Name(),
            result?.Message,
            Energy = energy is null ? null : SceneView.Of(energy.Value),
            route?.Length,
            Waypoints = route?.Waypoints,
            Lanes = route?.Steps.Select(step => Array.FindLastIndex(document.Lanes, lane => lane.Arc <= step.Arc)),
            Stops = route?.ChargingStops.Select(stop => route.Waypoints[stop]),
            Legs = route?.LegEnergies.Select(SceneView.Of),
            Farthest = costs.Where(double.IsFinite).Max(),
            Reached = Enumerable.Range(0, document.Lanes.Length).Where(index => document.Lanes[index] is var lane
                && (Reaches(lane.Arc) || (lane.IsTwoWay && Reaches(lane.Arc + 1)))),
        };
    }

    /// <summary>The least worst case to each waypoint, without a charge on the way.</summary>
    private double[] CostsFrom(int start)
    {
        var costs = new double[document.Roadmap.Waypoints.Length];
        Array.Fill(costs, double.PositiveInfinity);
        using var sweep = drain.Sweep(start, backward: false);
        while (sweep.TryNext(out var waypoint, out var cost))
        {
            costs[waypoint] = cost;
        }

        return costs;
    }
}
