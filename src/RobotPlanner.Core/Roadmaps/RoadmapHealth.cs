namespace RobotPlanner.Core.Roadmaps;

/// <summary>What can be amiss in how waypoints are connected.</summary>
internal enum Trouble
{
    /// <summary>No arc joins them to the largest part of the roadmap, in either direction.</summary>
    Island,

    /// <summary>A robot can come to them, and then not leave.</summary>
    DeadEnd,

    /// <summary>A robot can leave them, and not come to them.</summary>
    NoWayIn,

    /// <summary>The roadmap has chargers, and none can be reached from them.</summary>
    NoWayToCharger,
}

/// <summary>Waypoints, ascending, that share a trouble.</summary>
internal sealed record HealthFinding(Trouble Trouble, int[] Waypoints);

/// <summary>Finds where a robot could not get to or get back from by drivable arcs, in linear time.</summary>
internal static class RoadmapHealth
{
    private const int Unlabelled = -1;

    public static IEnumerable<HealthFinding> Examine(Roadmap roadmap)
    {
        var all = Enumerable.Range(0, roadmap.Waypoints.Length);
        var partOf = Label(roadmap, all, forwards: true);
        var parts = Groups(partOf);
        var mainland = parts.MaxBy(part => part.Length);
        foreach (var island in parts.Where(part => part != mainland))
        {
            yield return new(Trouble.Island, island);
        }

        // Kosaraju's algorithm: within a region, every waypoint can be reached from every other.
        var regionOf = Label(roadmap, FinishingOrder(roadmap), forwards: false);
        var (hasExit, hasEntrance) = (new bool[regionOf.Length], new bool[regionOf.Length]);
        foreach (var arc in roadmap.Arcs.Where(arc => arc.IsDrivable && regionOf[arc.From] != regionOf[arc.To]))
        {
            hasExit[regionOf[arc.From]] = hasEntrance[regionOf[arc.To]] = true;
        }

        var regions = Groups(regionOf);
        var hearts = regions.Where(region => region.Length > 1).GroupBy(region => partOf[region[0]])
            .Select(part => part.MaxBy(region => region.Length)).ToHashSet();
        var chargerOf = Label(roadmap, roadmap.Chargers, forwards: false);
        foreach (var region in regions)
        {
            // The largest region is what the others are cut off from, so the blame is theirs.
            var label = regionOf[region[0]];
            if (hasExit[label] != hasEntrance[label] && !hearts.Contains(region))
            {
                yield return new(hasExit[label] ? Trouble.NoWayIn : Trouble.DeadEnd, region);
            }

            if (!roadmap.Chargers.IsEmpty && chargerOf[region[0]] == Unlabelled)
            {
                yield return new(Trouble.NoWayToCharger, region);
            }
        }
    }

    // Floods from each seed in turn, against the arcs and if asked also along them. A label is the seed that came
    // first.
    private static int[] Label(Roadmap roadmap, IEnumerable<int> seeds, bool forwards)
    {
        var labels = new int[roadmap.Waypoints.Length];
        Array.Fill(labels, Unlabelled);
        var open = new Stack<int>();
        foreach (var seed in seeds)
        {
            Visit(seed, seed);
            while (open.TryPop(out var waypoint))
            {
                Spread(roadmap.ArcsInto(waypoint), waypoint, seed);
                Spread(forwards ? roadmap.ArcsFrom(waypoint) : [], waypoint, seed);
            }
        }

        return labels;

        void Spread(ReadOnlySpan<int> arcs, int waypoint, int seed)
        {
            foreach (var index in arcs)
            {
                ref readonly var arc = ref roadmap.Arcs.ItemRef(index);
                if (arc.IsDrivable)
                {
                    Visit(arc.From == waypoint ? arc.To : arc.From, seed);
                }
            }
        }

        void Visit(int waypoint, int seed)
        {
            if (labels[waypoint] == Unlabelled)
            {
                labels[waypoint] = seed;
                open.Push(waypoint);
            }
        }
    }

    // The waypoints as a depth-first search finishes them, the last on top.
    private static Stack<int> FinishingOrder(Roadmap roadmap)
    {
        var finished = new Stack<int>();
        var seen = new bool[roadmap.Waypoints.Length];
        var path = new Stack<(int Waypoint, int NextArc)>();
        for (var root = 0; root < seen.Length; root++)
        {
            Enter(root);
            while (path.TryPop(out var step))
            {
                var arcs = roadmap.ArcsFrom(step.Waypoint);
                if (step.NextArc == arcs.Length)
                {
                    finished.Push(step.Waypoint);
                    continue;
                }

                path.Push((step.Waypoint, step.NextArc + 1));
                if (roadmap.Arcs[arcs[step.NextArc]] is { IsDrivable: true } arc)
                {
                    Enter(arc.To);
                }
            }
        }

        return finished;

        void Enter(int waypoint)
        {
            if (!seen[waypoint])
            {
                seen[waypoint] = true;
                path.Push((waypoint, 0));
            }
        }
    }

    private static int[][] Groups(int[] labels) =>
        [.. Enumerable.Range(0, labels.Length).GroupBy(i => labels[i]).Select(group => group.ToArray())];
}
