using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Finds the best ways between anchors, by one objective, for one request.</summary>
internal sealed class WayFinder(Router router, Exclusions? exclusions, CancellationToken cancellation)
{
    /// <summary>The best way over every pair of joins; null for none.</summary>
    public Way? Find(Anchor from, Anchor to) => Find(from, [to])[0];

    /// <summary>The best way to each target, in one search for each join of <paramref name="from"/>.</summary>
    public Way?[] Find(Anchor from, ReadOnlySpan<Anchor> targets)
    {
        var best = new Way?[targets.Length];
        foreach (var start in from.Joins)
        {
            cancellation.ThrowIfCancellationRequested();

            // A search with a single goal can work from both ends.
            using var field = targets is [{ Joins.Length: 1 }] ? null : router.From(start.Ahead, exclusions);
            for (var i = 0; i < targets.Length; i++)
            {
                foreach (var end in targets[i].Joins)
                {
                    var way = WithinOneArc(start, end) ?? Through(start, end, field);
                    if (way?.Cost < (best[i]?.Cost ?? double.PositiveInfinity))
                    {
                        best[i] = way;
                    }
                }
            }
        }

        return best;
    }

    private Way? Through(Join start, Join end, CostField? field)
    {
        var chain = field is null ? router.FindChain(start.Ahead, end.Behind, exclusions) : field.FindChain(end.Behind);
        var partial = start.Leaving(router.Roadmap) + end.Arriving(router.Roadmap);
        return chain is null ? null : new Way(start, end, chain, Cost(chain.Energy + partial));
    }

    /// <summary>
    /// The way that passes no waypoint, if there is one. Going round to the same join is never better.
    /// </summary>
    private Way? WithinOneArc(Join start, Join end)
    {
        if (start.Arc != end.Arc || start.Ahead != end.Ahead || start.Access is not { } on || end.Access is not { } off)
        {
            return null;
        }

        if (on.Length > 0 && on.From.DistanceTo(off.From) <= Geometry.SamePlace)
        {
            // The robot stands at its goal, beside the lane.
            var here = Join.At(start.Ahead) with { Access = new Connector(on.From, on.From, default) };
            return new Way(here, here, null, 0);
        }

        var isAhead = end.Fraction >= start.Fraction || on.To.DistanceTo(off.To) <= Geometry.SamePlace;
        end = end with { Fraction = Math.Max(start.Fraction, end.Fraction) };
        return isAhead && start.Part(router.Roadmap, start.Fraction, end.Fraction) is { } part
            ? new Way(start, end, null, Cost(on.Energy + part.Energy + off.Energy))
            : null;
    }

    private double Cost(FuzzyEnergy energy) => energy.Cost(router.Objective, router.Roadmap.Heights);
}
