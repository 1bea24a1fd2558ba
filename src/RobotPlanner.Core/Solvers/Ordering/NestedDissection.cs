using System.Runtime.CompilerServices;
using RobotPlanner.Core.Solvers.Kernels;

namespace RobotPlanner.Core.Solvers.Ordering;

/// <summary>
/// Orders nodes by cutting the graph in two again and again, and putting each separator after the parts that it
/// divides.
/// </summary>
/// <remarks>
/// A separator is one level of a breadth-first search from the edge of its part (after George and Liu). That needs no
/// coordinates, and on a grid it finds the diagonals, which enclose more waypoints than rows and columns do.
/// </remarks>
internal sealed class NestedDissection
{
    private const int LargestUncut = 3;

    // Cuts that halve their parts would visit each node far less often.
    private const int MostVisitsPerNode = 200;

    private const int InSeparator = int.MaxValue;

    private readonly Neighbours graph;
    private readonly EliminationOrder order;
    private readonly Stack<Range> parts = new();

    // The nodes in the order that the last search met them, and where each of its levels starts among them.
    private readonly int[] queue;
    private readonly int[] levelStarts;

    // Levels are numbered on from one search to the next, so that nothing needs clearing between searches.
    private readonly int[] levels;
    private int nextLevel = 1;

    private NestedDissection(Neighbours graph)
    {
        this.graph = graph;
        order = new([.. Enumerable.Range(0, graph.Count)], new bool[graph.Count]);
        queue = new int[graph.Count + 1];
        levelStarts = new int[graph.Count + 1];
        levels = new int[graph.Count];
    }

    /// <summary>Orders a graph; null where its levels make poor separators.</summary>
    public static EliminationOrder? Order(Neighbours graph, Workers workers)
    {
        var dissection = new NestedDissection(graph);
        var visitsLeft = Math.Min((long)MostVisitsPerNode * graph.Count, int.MaxValue / 2);
        dissection.FindParts(0, graph.Count);
        while (dissection.parts.TryPop(out var part) && visitsLeft >= 0)
        {
            workers.ThrowIfCancelled();
            dissection.Cut(part.Start.Value, part.End.Value);
            visitsLeft -= 2 * (part.End.Value - part.Start.Value);
        }

        return visitsLeft >= 0 ? dissection.order : null;
    }

    /// <summary>Sorts a stretch of the order into connected parts, each with a node from its edge last.</summary>
    [MethodImpl(Compile.Hot)]
    private void FindParts(int start, int end)
    {
        var firstLevel = nextLevel;
        var found = start;
        for (var i = start; found < end; i++)
        {
            if (levels[order.Nodes[i]] < firstLevel)
            {
                var partEnd = levelStarts[Search(order.Nodes[i], found)];
                order.StartsGroup[found] = true;
                if (partEnd - found > LargestUncut)
                {
                    parts.Push(found..partEnd);
                }

                found = partEnd;
            }
        }

        queue.AsSpan(start..end).CopyTo(order.Nodes.AsSpan(start));
    }

    /// <summary>Moves a connected part's separator to its end. A part with no middle level stays one group.</summary>
    [MethodImpl(Compile.Hot)]
    private void Cut(int start, int end)
    {
        var firstLevel = nextLevel;
        var levelCount = Search(order.Nodes[end - 1], start);
        if (levelCount < 3)
        {
            return;
        }

        var cut = ChooseLevel(levelCount, start, end);
        var rest = start;
        var separator = end;
        for (var i = start; i < end; i++)
        {
            var node = queue[i];
            if (levels[node] == firstLevel + cut && Touches(node, firstLevel + cut + 1))
            {
                levels[node] = InSeparator;
                order.Nodes[--separator] = node;
            }
            else
            {
                order.Nodes[rest++] = node;
            }
        }

        order.StartsGroup[separator] = true;
        FindParts(start, separator);
    }

    /// <summary>The level with the fewest nodes for each pair of nodes that it divides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ChooseLevel(int levelCount, int start, int end)
    {
        var best = 0;
        var mostPairs = 0.0;
        for (var level = 1; level < levelCount - 1; level++)
        {
            var (first, last) = (levelStarts[level], levelStarts[level + 1]);
            var pairs = (double)(first - start) * (end - last) / (last - first);
            if (pairs > mostPairs)
            {
                best = level;
                mostPairs = pairs;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Touches(int node, int level)
    {
        foreach (var other in graph[node])
        {
            if (levels[other] == level)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Searches breadth first into the queue from an index on, and returns the number of levels.</summary>
    [MethodImpl(Compile.Hot)]
    private int Search(int origin, int start)
    {
        var (first, neighbours) = graph;
        var firstLevel = nextLevel;
        var end = start + 1;
        queue[start] = origin;
        levels[origin] = firstLevel;
        var count = 0;
        for (var at = start; at < end; count++)
        {
            levelStarts[count] = at;
            var level = firstLevel + count + 1;
            for (var levelEnd = end; at < levelEnd; at++)
            {
                for (int i = first[queue[at]], last = first[queue[at] + 1]; i < last; i++)
                {
                    if (levels[neighbours[i]] < firstLevel)
                    {
                        levels[neighbours[i]] = level;
                        queue[end++] = neighbours[i];
                    }
                }
            }
        }

        levelStarts[count] = end;
        nextLevel += count;
        return count;
    }
}
