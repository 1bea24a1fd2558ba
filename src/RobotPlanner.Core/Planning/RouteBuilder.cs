using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>Strings segments together into a route.</summary>
internal static class RouteBuilder
{
    /// <summary>Makes the route of an outline, as yet without a path.</summary>
    public static Route Build(Roadmap roadmap, RouteOutline outline, double? reserve)
    {
        var (first, last) = (outline.Segments[0], outline.Segments[^1]);
        var wholeArcs = outline.Segments.Sum(segment => segment.Chain?.Arcs.Length ?? 0);
        var (opening, closing) = first.Chain is null
            ? (first.From.Part(roadmap, first.From.Fraction, first.To.Fraction), null)
            : (first.From.Part(roadmap, first.From.Fraction, 1), last.To.Part(roadmap, 0, last.To.Fraction));
        var partArcs = (opening is null ? 0 : 1) + (closing is null ? 0 : 1);
        var steps = ImmutableArray.CreateBuilder<RouteStep>(wholeArcs + partArcs);
        var waypoints = ImmutableArray.CreateBuilder<int>(first.Chain is null ? 0 : wholeArcs + 1);
        var stops = ImmutableArray.CreateBuilder<int>(outline.Stops.Count);
        var legs = ImmutableArray.CreateBuilder<FuzzyEnergy>(outline.Stops.Count + 1);
        var leg = first.From.ConnectorEnergy;

        AddPart(opening);
        if (first.Chain is not null)
        {
            waypoints.Add(first.From.Ahead);
        }

        for (var i = 0; i < outline.Segments.Count; i++)
        {
            if (outline.Segments[i].Chain is { } chain)
            {
                leg += chain.Energy;
                foreach (var index in chain.Arcs)
                {
                    ref readonly var arc = ref roadmap.Arcs.ItemRef(index);
                    steps.Add(new RouteStep(index, 0, 1, arc.Energy));
                    waypoints.Add(arc.To);
                }
            }

            if (stops.Count < outline.Stops.Count && outline.Stops[stops.Count] == i)
            {
                stops.Add(waypoints.Count - 1);
                legs.Add(leg);
                leg = default;
            }
        }

        AddPart(closing);
        legs.Add(leg + last.To.ConnectorEnergy);
        return new Route(roadmap)
        {
            Energy = legs.Aggregate(FuzzyEnergy.Add),
            Waypoints = waypoints.MoveToImmutable(),
            Steps = steps.MoveToImmutable(),
            Entry = first.From.Connector,
            Exit = last.To.Connector is { } connector ? connector with { From = connector.To, To = connector.From } : null,
            ChargingStops = stops.MoveToImmutable(),
            LegEnergies = legs.MoveToImmutable(),
            Reserve = reserve,
            ViaOrder = outline.ViaOrder,
            ViaOrderIsHeuristic = outline.IsHeuristic,
        };

        void AddPart(RouteStep? part)
        {
            if (part is { } step)
            {
                steps.Add(step);
                leg += step.Energy;
            }
        }
    }
}
