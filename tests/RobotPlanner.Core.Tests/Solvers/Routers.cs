using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Reference;

namespace RobotPlanner.Core.Tests.Solvers;

/// <summary>What the solvers' tests share.</summary>
internal static class Routers
{
    public static Router Tables(Roadmap roadmap, Solver solver, Objective objective = default, int threads = 0) =>
        Router.Create(roadmap, objective, new RouterOptions { Solver = solver, Threads = threads });

    /// <summary>A router of every solver and mode, the reference first.</summary>
    public static Router[] All(Roadmap roadmap, Objective objective = default) =>
    [
        Tables(roadmap, Solver.LabelCorrecting, objective),
        .. Fast(roadmap, objective),
    ];

    /// <summary>A router of every solver and mode that suits more than a few hundred waypoints.</summary>
    public static Router[] Fast(Roadmap roadmap, Objective objective = default) =>
    [
        Tables(roadmap, Solver.FloydWarshall, objective),
        Tables(roadmap, Solver.Sparse, objective),
        Router.OnDemand(roadmap, objective),
        Indexed(roadmap, objective),
        Tables(roadmap, Solver.Sparse, objective).WithRoadmap(roadmap),
    ];

    /// <summary>
    /// A router past the limit, by way of the solver that needs most memory, with room for a hierarchy.
    /// </summary>
    public static Router Indexed(Roadmap roadmap, Objective objective = default)
    {
        var limit = LabelCorrecting.WorkingBytes(roadmap.Waypoints.Length);
        return Router.Create(roadmap, objective, new() { Solver = Solver.LabelCorrecting, TableMemoryLimit = limit });
    }

    /// <summary>A roadmap of crisp arcs among as many waypoints as they need.</summary>
    public static Roadmap Crisp(params (int From, int To, double Energy)[] arcs) =>
        Joining(arcs.Select(arc => new Arc(arc.From, arc.To, FuzzyEnergy.Crisp(arc.Energy))));

    public static Roadmap Joining(IEnumerable<Arc> arcs)
    {
        Arc[] all = [.. arcs];
        var count = all.Max(arc => Math.Max(arc.From, arc.To)) + 1;
        return new([.. Enumerable.Range(0, count).Select(i => new Waypoint($"w{i}"))], [.. all]);
    }

    public static IEnumerable<(int From, int To)> Pairs(Roadmap roadmap) =>
        from start in Enumerable.Range(0, roadmap.Waypoints.Length)
        from goal in Enumerable.Range(0, roadmap.Waypoints.Length)
        select (start, goal);

    /// <summary>Holds routers to the first of them on every pair. Equal first arcs make equal chains.</summary>
    public static void AssertSameChains(params Router[] routers)
    {
        var count = routers[0].Roadmap.Waypoints.Length;
        var expected = new int[count];
        var actual = new int[count];
        for (var goal = 0; goal < count; goal++)
        {
            routers[0].ReadFirstArcs(goal, expected);
            foreach (var router in routers.Skip(1))
            {
                router.ReadFirstArcs(goal, actual);
                Assert.True(expected.SequenceEqual(actual), $"{router.Solver} differs towards {goal} of {count}");
                AssertSameChain(routers[0].FindChain(goal / 2, goal), router.FindChain(goal / 2, goal));
            }
        }
    }

    public static void AssertSameChain(Chain? expected, Chain? actual)
    {
        Assert.Equal(expected?.Arcs.ToArray(), actual?.Arcs.ToArray());
        Assert.Equal(expected?.Energy, actual?.Energy);
    }

    /// <summary>
    /// The best of all simple paths, by sums in 28 decimal digits; then the fewest arcs; then the first.
    /// </summary>
    public static Chain? ByBruteForce(
        Roadmap roadmap, int from, int to, Objective objective, Func<int, bool>? allowed = null)
    {
        var best = BruteForce.SimplePaths(roadmap, from, to, allowed)
            .OrderBy(path => path.Sum(arc => (decimal)roadmap.Arcs[arc].Energy.Cost(objective, roadmap.Heights)))
            .ThenBy(path => path.Length)
            .FirstOrDefault();
        return best is null ? null : new Chain([.. best], BruteForce.Sum(roadmap, best));
    }
}
