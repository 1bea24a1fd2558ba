using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>
/// Links the points of a graph across the floor. Each cell goes to the point from which it is best reached, and two
/// points whose cells touch are candidates for a link, so the graph ends up joined wherever the floor is.
/// </summary>
/// <param name="floor">The floor.</param>
/// <param name="graph">The graph to add to.</param>
/// <param name="maxDetour">A link is added where the way along the lanes is so many times as long.</param>
/// <param name="slack">The length by which that way must be longer besides.</param>
internal sealed class LaneLinker(Floor floor, LaneGraph graph, double maxDetour, double slack)
{
    private readonly float[] costs = floor.Unvisited();
    private readonly int[] owners = new int[floor.Grid.Count];
    private readonly int[] parents = new int[floor.Grid.Count];

    /// <summary>
    /// The indices of the few points of a line that keep it about as clear of the walls, and within a distance of
    /// where it was.
    /// </summary>
    public static List<int> Simplify(Floor floor, List<Complex> line, double maxShift)
    {
        List<int> kept = [0];
        var ends = new Stack<int>([line.Count - 1]);
        while (ends.TryPeek(out var last))
        {
            var first = kept[^1];
            double Shift(int i) => Segments.Distance(line[i], line[first], line[last]);
            var farthest = Enumerable.Range(first + 1, last - first - 1).DefaultIfEmpty(last).MaxBy(Shift);
            var tightest = line[first..(last + 1)].Min(point => floor.Grid[floor.Grid.CellAt(point)]);
            var wanted = Math.Clamp((floor.Radius + tightest) / 2, floor.Radius, floor.Comfortable);
            if (farthest == last || (Shift(farthest) <= maxShift
                && floor.Grid.IsClear(line[first], line[last], Shift(farthest) < 1e-6 ? floor.Radius : wanted)))
            {
                kept.Add(ends.Pop());
            }
            else
            {
                ends.Push(farthest);
            }
        }

        return kept;
    }

    public void Link()
    {
        var sources = new Dictionary<int, int>();
        for (var point = 0; point < graph.Count; point++)
        {
            if (floor.CellBeside(graph[point]) is not { } cell || !floor.Contains(cell))
            {
                continue;
            }

            if (sources.TryAdd(cell, point))
            {
                owners[cell] = point;
            }
            else
            {
                Add(point, [floor.Grid.Middle(cell)], sources[cell]);
            }
        }

        floor.Spread(sources.Keys, costs, Weight, (cell, parent) =>
        {
            owners[cell] = owners[parent];
            parents[cell] = parent;
        });
        foreach (var (one, other, _) in Meetings().OrderBy(meeting => meeting.Cost))
        {
            var cells = Trace(one).Reverse().Concat(Trace(other));
            Add(owners[one], cells.Select(floor.Grid.Middle), owners[other]);
        }
    }

    /// <summary>Driving costs more within a metre of the walls, which keeps links to the middle.</summary>
    private float Weight(int cell)
    {
        var nearness = Math.Max(0, 1 - ((floor.Grid[cell] - floor.Radius) / floor.Metre));
        return (float)(1 + (3 * nearness * nearness));
    }

    /// <summary>For each two points whose cells touch, the two cells through which they are best linked.</summary>
    private List<(int One, int Other, float Cost)> Meetings()
    {
        var best = new Dictionary<(int, int), (int One, int Other, float Cost)>();
        foreach (var cell in Enumerable.Range(0, costs.Length).Where(cell => float.IsFinite(costs[cell])))
        {
            foreach (var step in floor.Steps)
            {
                var (next, cost) = (cell + step, costs[cell] + costs[cell + step]);
                if (owners[next] > owners[cell] && float.IsFinite(cost)
                    && !(best.TryGetValue((owners[cell], owners[next]), out var known) && known.Cost <= cost))
                {
                    best[(owners[cell], owners[next])] = (cell, next, cost);
                }
            }
        }

        return [.. best.Values];
    }

    private IEnumerable<int> Trace(int cell)
    {
        for (; cell != 0; cell = parents[cell])
        {
            yield return cell;
        }
    }

    private void Add(int from, IEnumerable<Complex> between, int to)
    {
        List<Complex> line = [graph[from], .. between, graph[to]];
        var length = line.Zip(line.Skip(1), (one, other) => (other - one).Magnitude).Sum();
        if (double.IsFinite(graph.Distance(from, to, (maxDetour * length) + slack)))
        {
            return;
        }

        foreach (var index in Simplify(floor, line, double.PositiveInfinity).Skip(1))
        {
            var next = index == line.Count - 1 ? to : graph.Add(line[index]);
            graph.Join(from, next);
            from = next;
        }
    }
}
