using System.Collections.Immutable;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>A roadmap has a cycle whose score is negative, so that driving round it would gain energy.</summary>
internal sealed class GainingCycleException(string message, ImmutableArray<int> arcs) : ArgumentException(message)
{
    /// <summary>The cycle's arcs, in driving order.</summary>
    public ImmutableArray<int> Arcs => arcs;
}

/// <summary>
/// Looks for a cycle that gains energy, by Bellman-Ford with Tarjan's subtree disassembly. Closed arcs count too, so
/// that opening one is always allowed.
/// </summary>
internal static class GainingCycle
{
    private const int MaxListed = 100;
    private const int Detached = -1;

    // Scores become whole numbers, so that sums are exact. Each is first raised a little, so that a cycle which adds up
    // to zero as written, such as 0.1 + 0.2 - 0.3, does not gain by rounding.
    private const double Allowance = 1e-12;
    private const double Scale = 1L << 50;

    /// <summary>
    /// The most that an accepted cycle gains for each of its arcs, where none recovers more than this.
    /// </summary>
    public static double ToleratedGain(double recovered) => (2 * Allowance * recovered) + (1 / Scale);

    /// <exception cref="GainingCycleException">There is one.</exception>
    public static void Refuse(Roadmap roadmap) => Potentials(roadmap, arc =>
    {
        var score = roadmap.Arcs.ItemRef(arc).Energy.Score(roadmap.Heights);
        return (Int128)Math.Ceiling((score + (Allowance * Math.Abs(score))) * Scale);
    });

    private static GainingCycleException Describe(Roadmap roadmap, List<int> cycle)
    {
        var gain = -cycle.Sum(arc => roadmap.Arcs[arc].Energy.Score(roadmap.Heights));
        var names = string.Join(", ", cycle.Take(MaxListed).Select(arc => $"'{roadmap.ArcName(arc)}'"));
        var more = cycle.Count > MaxListed ? $" and {cycle.Count - MaxListed} more" : "";
        return new(
            FormattableString.Invariant($"driving round {names}{more} gains {gain:G4} {roadmap.Settings.Unit}")
                + ", which no robot can; raise the energy of one of these arcs",
            [.. cycle]);
    }

    /// <summary>For each waypoint, the least weight of any path that ends there, which is 0 or less.</summary>
    /// <exception cref="GainingCycleException">The weights of a cycle's arcs add up to less than 0.</exception>
    public static Int128[] Potentials(Roadmap roadmap, Func<int, Int128> weightOf)
    {
        // The tree of best paths hangs from a root that reaches every waypoint for nothing. It is kept as a ring in
        // preorder, in which a waypoint's descendants follow it and are deeper.
        var root = roadmap.Waypoints.Length;
        var cost = new Int128[root];
        var arcInto = new int[root];
        int[] depth = [.. Enumerable.Repeat(1, root), 0];
        int[] next = [.. Enumerable.Range(1, root), 0];
        int[] previous = [root, .. Enumerable.Range(0, root)];
        var queue = new Queue<int>(Enumerable.Range(0, root));
        bool[] isQueued = [.. Enumerable.Repeat(true, root)];
        while (queue.TryDequeue(out var from))
        {
            isQueued[from] = false;
            foreach (var arc in depth[from] == Detached ? [] : roadmap.ArcsFrom(from))
            {
                var to = roadmap.Arcs.ItemRef(arc).To;
                var reached = cost[from] + weightOf(arc);
                if (reached >= cost[to])
                {
                    continue;
                }

                Detach(to);
                if (depth[from] == Detached)
                {
                    throw Describe(roadmap, Cycle(arc));
                }

                cost[to] = reached;
                arcInto[to] = arc;
                depth[to] = depth[from] + 1;
                Link(to, next[from]);
                Link(from, to);
                if (!isQueued[to])
                {
                    isQueued[to] = true;
                    queue.Enqueue(to);
                }
            }
        }

        return cost;

        void Link(int first, int second)
        {
            next[first] = second;
            previous[second] = first;
        }

        void Detach(int waypoint)
        {
            if (depth[waypoint] == Detached)
            {
                return;
            }

            var after = next[waypoint];
            for (; depth[after] > depth[waypoint]; after = next[after])
            {
                depth[after] = Detached;
            }

            depth[waypoint] = Detached;
            Link(previous[waypoint], after);
        }

        List<int> Cycle(int last)
        {
            List<int> arcs = [last];
            while (roadmap.Arcs[arcs[^1]].From != roadmap.Arcs[last].To)
            {
                arcs.Add(arcInto[roadmap.Arcs[arcs[^1]].From]);
            }

            arcs.Reverse();
            var first = arcs.IndexOf(arcs.Min());
            return [.. arcs[first..], .. arcs[..first]];
        }
    }
}
