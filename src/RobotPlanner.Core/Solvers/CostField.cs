using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// The best chains from one waypoint to many, or from many to one. It reads the tables where they serve, asks the
/// hierarchy for a few chains, and for more runs one search, only as far as the questions so far need. For one thread;
/// dispose it to give back its scratch.
/// </summary>
internal sealed class CostField(Router router, int origin, bool backward, Exclusions? exclusions) : IDisposable
{
    private Search? search;

    // About so many of the hierarchy's queries take as long as one search does.
    private int queriesLeft = router.Hierarchy is null ? 0 : (int)Math.Sqrt(router.Graph.Count) / 8;

    /// <summary>The energy of the best chain between the field's own waypoint and another. Allocates nothing.</summary>
    public bool TryGetEnergy(int other, out FuzzyEnergy energy)
    {
        var found = TryFind(other, out var arcs);
        energy = Chain.Sum(router.Roadmap, arcs);
        return found;
    }

    /// <summary>The best chain between the field's own waypoint and another, in driving order; null for none.</summary>
    public Chain? FindChain(int other) => TryFind(other, out var arcs) ? Chain.Along(router.Roadmap, arcs) : null;

    public void Dispose()
    {
        search?.Dispose();
        search = null;
    }

    private bool TryFind(int other, out ReadOnlySpan<int> arcs)
    {
        var (from, to) = backward ? (other, origin) : (origin, other);
        if (router.TryReadTable(from, to, exclusions, out arcs) is { } found)
        {
            return found;
        }

        if (queriesLeft > 0)
        {
            queriesLeft--;
            return router.TrySearch(from, to, exclusions, out arcs);
        }

        search ??= Search.Start(router.Graph, new SearchRequest(origin, backward, exclusions?.Blocker));
        return search.TryReach(other, out arcs);
    }
}
