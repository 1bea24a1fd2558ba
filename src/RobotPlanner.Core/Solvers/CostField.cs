using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Solvers;

/// <summary>
/// The best chains from one waypoint to many, or from many to one. It reads the tables where they serve, and otherwise
/// runs one search, only as far as the questions so far need. For one thread; dispose it to give back its scratch.
/// </summary>
internal sealed class CostField : IDisposable
{
    private readonly Router router;
    private readonly SearchRequest request;
    private Search? search;

    internal CostField(Router router, SearchRequest request) => (this.router, this.request) = (router, request);

    /// <summary>The energy of the best chain between the field's own waypoint and another. Allocates nothing.</summary>
    public bool TryGetEnergy(int other, out FuzzyEnergy energy)
    {
        var (from, to) = Ends(other);
        if (router.Mode == RouterMode.Tables && request.Exclusions is null)
        {
            return router.TryGetEnergy(from, to, out energy);
        }

        var found = TryFind(other, out var arcs);
        energy = Chain.Sum(router.Roadmap, arcs);
        return found;
    }

    /// <summary>The best chain between the field's own waypoint and another, in driving order; null for none.</summary>
    public Chain? FindChain(int other) => TryFind(other, out var arcs) ? Chain.Along(router.Roadmap, arcs) : null;

    public void Dispose()
    {
        search?.Release();
        search = null;
    }

    private bool TryFind(int other, out ReadOnlySpan<int> arcs)
    {
        var (from, to) = Ends(other);
        if (router.TryReadTable(from, to, request.Exclusions, out arcs) is { } found)
        {
            return found;
        }

        search ??= router.Graph.StartSearch(request);
        return search.TryReach(other, out arcs);
    }

    private (int From, int To) Ends(int other) => request.Backward ? (other, request.Origin) : (request.Origin, other);
}
