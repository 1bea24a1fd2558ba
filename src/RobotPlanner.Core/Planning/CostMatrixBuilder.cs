using System.Runtime.InteropServices;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning;

/// <summary>Fills a <see cref="CostMatrix"/>.</summary>
internal static class CostMatrixBuilder
{
    public static CostMatrix Build(
        Router router,
        IReadOnlyList<string> startIds,
        IReadOnlyList<string> goalIds,
        Profile profile,
        CancellationToken cancellation)
    {
        RequestChecks.CheckCount(startIds, "starts", PlanLimits.MaxMatrixSide);
        RequestChecks.CheckCount(goalIds, "goals", PlanLimits.MaxMatrixSide);
        var pairs = startIds.Count * goalIds.Count;
        if (pairs > PlanLimits.MaxMatrixPairs)
        {
            throw RefusalException.TooMany("pairs", pairs, PlanLimits.MaxMatrixPairs);
        }

        int[] starts = [.. startIds.Select(id => RequestChecks.FindWaypoint(router.Roadmap, id, RequestChecks.Start))];
        int[] goals = [.. goalIds.Select(id => RequestChecks.FindWaypoint(router.Roadmap, id, RequestChecks.Goal))];
        var exclusions = RequestChecks.FindAvoided(router.Roadmap, profile.Avoid);

        // Without tables each field is a search, so the fields start on the side that has fewer.
        var backward = goals.Length < starts.Length;
        var (origins, others) = backward ? (goals, starts) : (starts, goals);
        var energies = new FuzzyEnergy?[pairs];
        for (var i = 0; i < origins.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            using var field = backward ? router.To(origins[i], exclusions) : router.From(origins[i], exclusions);
            for (var j = 0; j < others.Length; j++)
            {
                var at = backward ? (j * goals.Length) + i : (i * goals.Length) + j;
                var found = field.TryGetEnergy(others[j], out var energy);
                energies[at] = found ? energy.Scale(profile.EnergyFactor) : null;
            }
        }

        return new CostMatrix(ImmutableCollectionsMarshal.AsImmutableArray(energies));
    }
}
