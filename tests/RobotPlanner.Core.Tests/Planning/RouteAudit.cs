using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>Drives a route, arc by arc, and checks all that it claims.</summary>
internal static class RouteAudit
{
    public static void Check(PlanRequest request, Route route)
    {
        CheckChain(request, route);
        CheckVias(request, route);
        CheckLegs(request, route);
        if (request is { Risk: null, Budget: { } budget })
        {
            Replay(route, budget, request.Capacity);
        }
    }

    public static void Near(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-9 * Math.Max(1, Math.Abs(expected)));

    /// <summary>
    /// Drives every arc at its worst, with a battery that stores no more than it was last charged to.
    /// </summary>
    private static void Replay(Route route, double budget, double? capacity)
    {
        var full = budget;
        var charge = budget - (route.Entry?.Energy.WorstCase ?? 0);
        for (var i = 0; i <= route.Steps.Length; i++)
        {
            Assert.True(charge >= -2e-12 * full, $"the battery is at {charge} before step {i}");
            if (route.ChargingStops.Contains(route.StartsOnArc ? i - 1 : i))
            {
                charge = full = capacity!.Value;
            }

            var energy = i < route.Steps.Length ? route.Steps[i].Energy : route.Exit?.Energy ?? default;
            charge = Math.Min(full, charge - energy.WorstCase);
        }

        Assert.True(charge - (route.Reserve ?? 0) >= -2e-12 * full, $"the battery ends at {charge}");
    }

    private static void CheckChain(PlanRequest request, Route route)
    {
        var roadmap = route.Roadmap;
        var ids = route.WaypointIds.ToList();
        Assert.Equal(request.Start.WaypointId, route.Entry is null ? ids[0] : null);
        Assert.Equal(request.Goal.WaypointId, route.Exit is null ? ids[^1] : null);
        var profile = request.Profile is { } given ? roadmap.Settings.Profiles[given] : new();
        string[] avoid = [.. request.Avoid, .. profile.Avoid];
        Assert.Empty(ids.Intersect(avoid));
        for (var i = 0; i < route.Steps.Length; i++)
        {
            var step = route.Steps[i];
            var behind = route.StartsOnArc ? i - 1 : i;
            var arc = roadmap.Arcs[step.Arc];
            var isBarred = arc.IsClosed || avoid.Any(name => roadmap.FindArcs(name).Contains(step.Arc));
            Assert.Equal(route.LeavesClosedLane && step.Enter > 0, isBarred);
            Assert.NotEqual(arc.From, arc.To);
            Assert.True(step.Enter > 0 ? i == 0 : arc.From == route.Waypoints[behind]);
            Assert.True(step.Leave < 1 ? i == route.Steps.Length - 1 : arc.To == route.Waypoints[behind + 1]);
            Assert.Equal(arc.Energy.Scale(step.Leave - step.Enter).Scale(profile.EnergyFactor), step.Energy);
        }
    }

    private static void CheckVias(PlanRequest request, Route route)
    {
        Assert.Equal(request.Via.Order(), route.ViaOrder.Order());
        Assert.True(request.AnyOrder || request.Via.SequenceEqual(route.ViaOrder));
        var ids = route.WaypointIds.ToList();
        var at = 0;
        foreach (var via in route.ViaOrder)
        {
            at = ids.IndexOf(via, at);
            Assert.True(at >= 0, $"{via} is not passed in its turn");
        }
    }

    private static void CheckLegs(PlanRequest request, Route route)
    {
        List<FuzzyEnergy> legs = [route.Entry?.Energy ?? default];
        for (var i = 0; i <= route.Steps.Length; i++)
        {
            if (route.ChargingStops.Contains(route.StartsOnArc ? i - 1 : i))
            {
                legs.Add(default);
            }

            legs[^1] += i < route.Steps.Length ? route.Steps[i].Energy : route.Exit?.Energy ?? default;
        }

        Assert.All(route.ChargingStops, stop => Assert.True(route.Roadmap.Waypoints[route.Waypoints[stop]].IsCharger));
        Assert.Equal(route.ChargingStops.Length + 1, legs.Count);
        Assert.Equal(legs.Count, route.LegEnergies.Length);
        Near(legs.Aggregate(FuzzyEnergy.Add).Score(route.Roadmap.Heights), route.Score);
        for (var leg = 0; leg < legs.Count; leg++)
        {
            Near(legs[leg].WorstCase, route.LegEnergies[leg].WorstCase);
            var charge = leg == 0 ? request.Budget ?? double.MaxValue : request.Capacity!.Value;
            var drain = route.LegBounds[leg] + (leg == legs.Count - 1 ? route.Reserve ?? 0 : 0);
            Assert.True(drain <= charge * (1 + 2e-12), $"leg {leg} can take {drain} of {charge}");
        }
    }
}
