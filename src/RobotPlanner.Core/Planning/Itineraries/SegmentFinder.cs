using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>Finds the best segments between places, by one measure, for one request.</summary>
internal sealed class SegmentFinder(Measure measure, Exclusions? exclusions, CancellationToken cancellation)
{
    /// <summary>The best segment over every pair of joins; null, at an infinite cost, for none.</summary>
    public (Segment? Segment, double Cost) Find(Place from, Place to) => Find(from, [to])[0];

    /// <summary>The best segment to each target, in one search for each join of <paramref name="from"/>.</summary>
    public (Segment? Segment, double Cost)[] Find(Place from, ReadOnlySpan<Place> targets)
    {
        var best = new (Segment? Segment, double Cost)[targets.Length];
        best.AsSpan().Fill((null, double.PositiveInfinity));
        foreach (var start in from.Joins)
        {
            cancellation.ThrowIfCancellationRequested();

            // A search with a single goal can work from both ends.
            using var field = targets is [{ Joins.Length: 1 }] ? null : measure.Router.From(start.Ahead, exclusions);
            for (var i = 0; i < targets.Length; i++)
            {
                foreach (var end in targets[i].Joins)
                {
                    // Going round to a join that lies ahead on the same arc is never better.
                    if ((Segment.WithinOneArc(start, end) ?? Through(start, end, field)) is { } segment
                        && measure.Cost(segment) is var cost && cost < best[i].Cost)
                    {
                        best[i] = (segment, cost);
                    }
                }
            }
        }

        return best;
    }

    private Segment? Through(Join start, Join end, CostField? field)
    {
        var chain = field is null
            ? measure.Router.FindChain(start.Ahead, end.Behind, exclusions)
            : field.FindChain(end.Behind);
        return chain is null ? null : new Segment(start, end, chain);
    }
}
