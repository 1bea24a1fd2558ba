using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>Finds the best segments between places, by one objective, for one request.</summary>
internal sealed class SegmentFinder(Router router, Exclusions? exclusions, CancellationToken cancellation)
{
    /// <summary>The best segment over every pair of joins; null for none.</summary>
    public Segment? Find(Place from, Place to) => Find(from, [to])[0];

    /// <summary>The best segment to each target, in one search for each join of <paramref name="from"/>.</summary>
    public Segment?[] Find(Place from, ReadOnlySpan<Place> targets)
    {
        var best = new Segment?[targets.Length];
        foreach (var start in from.Joins)
        {
            cancellation.ThrowIfCancellationRequested();

            // A search with a single goal can work from both ends.
            using var field = targets is [{ Joins.Length: 1 }] ? null : router.From(start.Ahead, exclusions);
            for (var i = 0; i < targets.Length; i++)
            {
                foreach (var end in targets[i].Joins)
                {
                    var segment = WithinOneArc(start, end) ?? Through(start, end, field);
                    if (segment?.Cost < (best[i]?.Cost ?? double.PositiveInfinity))
                    {
                        best[i] = segment;
                    }
                }
            }
        }

        return best;
    }

    private Segment? Through(Join start, Join end, CostField? field)
    {
        var chain = field is null ? router.FindChain(start.Ahead, end.Behind, exclusions) : field.FindChain(end.Behind);
        var partial = start.Leaving(router.Roadmap) + end.Arriving(router.Roadmap);
        return chain is null ? null : new Segment(start, end, chain, Cost(chain.Energy + partial));
    }

    /// <summary>
    /// The segment that passes no waypoint, if there is one. Going round to the same join is never better.
    /// </summary>
    private Segment? WithinOneArc(Join start, Join end)
    {
        if (start.Arc != end.Arc || start.Ahead != end.Ahead || start.Connector is not { } on || end.Connector is not { } off)
        {
            return null;
        }

        if (on.Length > 0 && on.From.DistanceTo(off.From) <= Spot.SamePlace)
        {
            // The robot stands at its goal, beside the lane.
            var here = Join.At(start.Ahead) with { Connector = new Connector(on.From, on.From, default) };
            return new Segment(here, here, null, 0);
        }

        var isAhead = end.Fraction >= start.Fraction || on.To.DistanceTo(off.To) <= Spot.SamePlace;
        end = end with { Fraction = Math.Max(start.Fraction, end.Fraction) };
        return isAhead && start.Part(router.Roadmap, start.Fraction, end.Fraction) is { } part
            ? new Segment(start, end, null, Cost(on.Energy + part.Energy + off.Energy))
            : null;
    }

    private double Cost(FuzzyEnergy energy) => energy.Cost(router.Objective, router.Roadmap.Heights);
}
