using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Paths;
using RobotPlanner.Core.Roadmaps;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace RobotPlanner.Core.Planning;

/// <summary>Spells out the outlines of one request as routes, with the factors of its profile applied.</summary>
internal readonly struct RouteBuilder(Itinerary itinerary, Gauge gauge, ReserveDrive reserve, double timeFactor)
{
    private Roadmap Roadmap => gauge.Drain.Router.Roadmap;

    /// <summary>Makes a route, with a path if it is given something to lay one.</summary>
    public Route Build(RouteOutline outline, PathSampler? paths)
    {
        var (first, last) = (outline.Segments[0], outline.Segments[^1]);
        var (steps, waypoints, stops) = ListSteps(outline);
        var legs = ListLegs(outline);
        var drains = gauge.IsWorstCase ? null : ListDrains(outline);
        var route = new Route(Roadmap)
        {
            Energy = legs.Aggregate(FuzzyEnergy.Add),
            Waypoints = waypoints,
            Steps = steps,
            Entry = first.From.Connector is { } on ? on with { Energy = Scaled(on.Energy) } : null,
            Exit = last.To.Connector is { } off ? new Connector(off.To, off.From, Scaled(off.Energy)) : null,
            ConnectorTime = first.From.ConnectorTime + last.To.ConnectorTime,
            TimeFactor = timeFactor,
            ChargingStops = stops,
            LegEnergies = legs,
            Bounds = drains is null ? null : (gauge.Bound(drains.Sum()), [.. drains.Select(gauge.Bound)]),
            Reserve = reserve == default ? null : gauge.Extra(drains?[^1] ?? 0, reserve.Drain),
            ReserveChargerId = reserve.Charger is { } charger ? Roadmap.Waypoints[charger].Id : null,
            ViaOrder = outline.ViaOrder,
            ViaOrderIsHeuristic = itinerary.IsHeuristic,
            ClosedLane = waypoints.IsEmpty ? null : itinerary.Start.ClosedLane,
            RiskCaveat = gauge.Risk?.Caveat,
            MayNotBeBest = outline.MayNotBeBest,
        };
        paths?.AddPath(route, itinerary.Start.Yaw, itinerary.Goal.Yaw);
        return route;
    }

    private (ImmutableArray<RouteStep> Steps, ImmutableArray<int> Waypoints, ImmutableArray<int> Stops) ListSteps(
        RouteOutline outline)
    {
        var (from, to) = (outline.Segments[0].From, outline.Segments[^1].To);
        if (outline.Segments[0].Chain is null)
        {
            return (from.Part(Roadmap, from.Fraction, to.Fraction) is { } part ? [Scaled(part)] : [], [], []);
        }

        // Filling these arrays is most of the time of a request that is answered from tables.
        var wholeArcs = outline.Segments.Sum(segment => segment.Chain!.Arcs.Length);
        var opening = from.Arc is null ? 0 : 1;
        var steps = GC.AllocateUninitializedArray<RouteStep>(opening + wholeArcs + (to.Arc is null ? 0 : 1));
        var waypoints = new int[wholeArcs + 1];
        var stops = ImmutableArray.CreateBuilder<int>(outline.Stops.Count);
        var arcs = Roadmap.Arcs.AsSpan();
        var driven = 0;
        waypoints[0] = from.Ahead;
        for (var i = 0; i < outline.Segments.Count; i++)
        {
            foreach (var index in outline.Segments[i].Chain!.Arcs)
            {
                steps[opening + driven] = new RouteStep(index, 0, 1, arcs[index].Energy);
                waypoints[++driven] = arcs[index].To;
            }

            if (stops.Count < outline.Stops.Count && outline.Stops[stops.Count] == i)
            {
                stops.Add(driven);
            }
        }

        if (from.Part(Roadmap, from.Fraction, 1) is { } first)
        {
            steps[0] = first;
        }

        if (to.Part(Roadmap, 0, to.Fraction) is { } last)
        {
            steps[^1] = last;
        }

        for (var i = 0; gauge.Factor != 1 && i < steps.Length; i++)
        {
            steps[i] = Scaled(steps[i]);
        }

        return (AsImmutableArray(steps), AsImmutableArray(waypoints), stops.MoveToImmutable());
    }

    private ImmutableArray<FuzzyEnergy> ListLegs(RouteOutline outline)
    {
        var (from, to) = (outline.Segments[0].From, outline.Segments[^1].To);
        if (outline.Segments[0].Chain is null)
        {
            var part = from.Part(Roadmap, from.Fraction, to.Fraction)?.Energy ?? default;
            return [Scaled(from.ConnectorEnergy + part + to.ConnectorEnergy)];
        }

        var legs = ImmutableArray.CreateBuilder<FuzzyEnergy>(outline.Stops.Count + 1);
        var leg = from.Leaving(Roadmap);
        for (var i = 0; i < outline.Segments.Count; i++)
        {
            leg += outline.Segments[i].Chain!.Energy;
            if (legs.Count < outline.Stops.Count && outline.Stops[legs.Count] == i)
            {
                legs.Add(Scaled(leg));
                leg = default;
            }
        }

        legs.Add(Scaled(leg + to.Arriving(Roadmap)));
        return legs.MoveToImmutable();
    }

    private double[] ListDrains(RouteOutline outline)
    {
        var drains = new double[outline.Stops.Count + 1];
        var leg = 0;
        for (var i = 0; i < outline.Segments.Count; i++)
        {
            drains[leg] += gauge.Drain.Cost(outline.Segments[i]);
            leg += leg < outline.Stops.Count && outline.Stops[leg] == i ? 1 : 0;
        }

        return drains;
    }

    private FuzzyEnergy Scaled(in FuzzyEnergy energy) => gauge.Factor == 1 ? energy : energy.Scale(gauge.Factor);

    private RouteStep Scaled(RouteStep step) => step with { Energy = Scaled(step.Energy) };
}
