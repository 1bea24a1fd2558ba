using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>
/// Designs lanes for a floor. Straight lanes along the walls come first. Points are added where floor is still far from
/// a lane, and then links wherever the lanes are apart or would mean a long way round. While sample trips
/// are not direct enough, it adds more diagonals, and then starts again with closer lanes. Lengths are in cells.
/// </summary>
internal sealed class LaneDesigner
{
    // In metres. With the widest spacing, no floor is more than 2 m from a lane.
    private const double MinSpacing = 0.9;
    private const double MaxSpacing = 3.9;

    // The median detour that is good enough, and the share of the spacing that the next attempt takes.
    private const double GoodDetour = 1.17;
    private const double Shrink = 0.75;

    // The share of the floor that may lie a little farther from a lane, which saves a stub into every corner.
    private const double MaxUncovered = 0.005;

    // A diagonal is added where the way along the lanes is so many times as long.
    private const double MaxDetour = 1.2;

    private readonly Floor floor;
    private readonly LaneGraph graph = new();
    private readonly double spacing;
    private readonly int placeCount;
    private readonly HashSet<(int, int)> diagonals = [];

    private LaneDesigner(Floor floor, IReadOnlyList<Complex> places, double spacing)
    {
        this.floor = floor;
        this.spacing = spacing;
        placeCount = places.Count;
        foreach (var place in places)
        {
            graph.Add(place);
        }
    }

    private double Reach => spacing / 2;

    /// <summary>
    /// The lanes. The places are the graph's first points, and a later point without a lane is unused.
    /// </summary>
    public static LaneGraph Design(Floor floor, IReadOnlyList<Complex> places)
    {
        var (trips, walls) = (new SampleTrips(floor), WallDirection.Of(floor));
        var (best, leastDetour) = ((LaneDesigner?)null, double.PositiveInfinity);
        for (var metres = MaxSpacing; metres >= MinSpacing && leastDetour > GoodDetour; metres *= Shrink)
        {
            var designer = new LaneDesigner(floor, places, Math.Max(3, metres * floor.Metre));
            designer.LayStraightLanes(walls);
            designer.CoverTheRest();
            new LaneLinker(floor, designer.graph, maxDetour: 1.6, slack: designer.spacing / 3).Link();
            designer.AddDiagonals(inTheOpenOnly: true);
            var detour = trips.Detour(designer.graph);
            if (detour > GoodDetour)
            {
                designer.AddDiagonals(inTheOpenOnly: false);
                detour = trips.Detour(designer.graph);
            }

            // Closer lanes must be worth their clutter.
            if (best is null || detour < leastDetour - 0.01)
            {
                (best, leastDetour) = (designer, detour);
            }
        }

        if (leastDetour > GoodDetour)
        {
            new LaneLinker(floor, best!.graph, MaxDetour, slack: best.spacing / 8).Link();
        }

        best!.MergeClosePoints();
        best.Straighten();
        return best.graph;
    }

    private void LayStraightLanes(Complex walls)
    {
        // Between round pillars the aisles need not follow any wall, so the map's own axes are tried too.
        var (along, across) = new[] { Complex.One, walls }.Distinct()
            .Select(direction => (
                Along: StraightLanes.Lay(floor, direction, spacing),
                Across: StraightLanes.Lay(floor, direction * Complex.ImaginaryOne, spacing)))
            .MaxBy(lanes => lanes.Along.Concat(lanes.Across).Sum(lane => (long)lane.Votes));
        var stops = along.Concat(across).ToDictionary(lane => lane, _ => new SortedList<double, int>());
        foreach (var one in along)
        {
            foreach (var other in across.Where(other => -other.Offset >= one.Start && -other.Offset <= one.End
                && one.Offset >= other.Start && one.Offset <= other.End))
            {
                stops[one][-other.Offset] = stops[other][one.Offset] = graph.Add(one.At(-other.Offset));
            }
        }

        foreach (var (lane, crossings) in stops)
        {
            AddLane(lane, crossings);
        }
    }

    private void AddLane(StraightLane lane, SortedList<double, int> stops)
    {
        // A lane ends at its last crossing, unless much floor lies beyond it.
        var (first, last) = stops.Count > 0 ? (stops.Keys[0], stops.Keys[^1]) : (lane.End, lane.Start);
        if (first - lane.Start > Reach)
        {
            stops.TryAdd(lane.Start + (Reach / 2), graph.Add(lane.At(lane.Start + (Reach / 2))));
        }

        if (lane.End - last > Reach)
        {
            stops.TryAdd(lane.End - (Reach / 2), graph.Add(lane.At(lane.End - (Reach / 2))));
        }

        // Points in between give later links somewhere to join. Those that none joins are taken out again.
        foreach (var (from, to) in stops.Zip(stops.Skip(1)))
        {
            var pieces = (int)Math.Ceiling((to.Key - from.Key) / (spacing / 3));
            for (int piece = 1, before = from.Value; piece <= pieces; piece++)
            {
                var next = piece == pieces
                    ? to.Value
                    : graph.Add(lane.At(double.Lerp(from.Key, to.Key, (double)piece / pieces)));
                if (floor.Grid.IsClear(graph[before], graph[next], floor.Radius))
                {
                    graph.Join(before, next);
                }

                before = next;
            }
        }
    }

    private void CoverTheRest()
    {
        var grid = floor.Grid;
        var distances = floor.Unvisited();
        var onLanes = graph.Lanes.SelectMany(lane => Cells(graph[lane.From], graph[lane.To]))
            .Concat(Enumerable.Range(0, placeCount).Select(place => grid.CellAt(graph[place])));
        floor.Spread(onLanes.Where(floor.Contains), distances, weight: null, reached: null);

        // The strip along a wall, which only the robot's body covers, counts as floor too.
        var strip = Math.Min(floor.Radius, Reach / 4);
        double Distance(int cell) => distances[cell] + (grid[cell] < floor.Comfortable ? strip : 0);
        bool IsFar(int cell) => floor.Contains(cell) && Distance(cell) > Reach * 1.05;

        var far = Enumerable.Range(0, grid.Count).Where(IsFar).OrderByDescending(Distance).ToList();
        var left = far.Count;
        foreach (var cell in far.Where(IsFar))
        {
            if (left <= MaxUncovered * floor.Size && Distance(cell) < 1.5 * Reach)
            {
                break;
            }

            var roomy = Climb(cell, steps: (int)(Reach / 3));
            graph.Add(grid.Middle(roomy));
            var before = new Dictionary<int, bool> { [roomy] = IsFar(roomy) };
            floor.Spread([roomy], distances, weight: null, (nearer, _) => before.TryAdd(nearer, IsFar(nearer)));
            left -= before.Count(entry => entry.Value && !IsFar(entry.Key));
        }

        IEnumerable<int> Cells(Complex from, Complex to)
        {
            var count = (int)(to - from).Magnitude + 1;
            return Enumerable.Range(0, count + 1).Select(i => grid.CellAt(from + ((to - from) * i / count)));
        }
    }

    /// <summary>Goes away from the walls, for some steps or up to the middle between them.</summary>
    private int Climb(int cell, int steps)
    {
        for (; steps > 0; steps--)
        {
            var from = cell;
            foreach (var step in floor.Steps)
            {
                cell = floor.Grid[from + step] > floor.Grid[cell] ? from + step : cell;
            }
        }

        return cell;
    }

    private void AddDiagonals(bool inTheOpenOnly)
    {
        var longest = 2.3 * spacing;
        (int X, int Y) Bucket(int point) =>
            ((int)(graph[point].Real / longest), (int)(graph[point].Imaginary / longest));
        var buckets = Enumerable.Range(0, graph.Count).ToLookup(Bucket);
        IEnumerable<int> Near(int point) => Enumerable.Range(0, 9)
            .SelectMany(i => buckets[(Bucket(point).X + (i % 3) - 1, Bucket(point).Y + (i / 3) - 1)]);

        var corners = Enumerable.Range(0, graph.Count).Where(IsCorner).ToHashSet();
        var pairs = corners.SelectMany(one => Near(one).Where(other => other > one && corners.Contains(other)),
                (one, other) => (One: one, Other: other, Length: (graph[other] - graph[one]).Magnitude))
            .Where(
                pair => pair.Length <= longest && (!inTheOpenOnly || IsInTheOpen(pair.One) || IsInTheOpen(pair.Other)))
            .OrderBy(pair => pair.Length);
        var clearance = (floor.Radius + floor.Comfortable) / 2;
        foreach (var (one, other, length) in pairs)
        {
            // Diagonals may cross each other, but no other lane.
            bool Crosses(int point) => graph.Neighbours(point).Any(next => next > point
                && !diagonals.Contains((point, next))
                && Segments.Cross(graph[one], graph[other], graph[point], graph[next]));
            if (double.IsInfinity(graph.Distance(one, other, Math.Max(MaxDetour * length, length + (spacing / 5))))
                && floor.Grid.IsClear(graph[one], graph[other], clearance) && !Near(one).Any(Crosses))
            {
                graph.Join(one, other);
                diagonals.Add((one, other));
            }
        }
    }

    private bool IsInTheOpen(int point) => floor.Grid[floor.Grid.CellAt(graph[point])] > Reach;

    private bool IsCorner(int point) => graph.Neighbours(point) is [var one, var other]
        ? point < placeCount || Segments.Distance(graph[point], graph[one], graph[other]) > 1
        : graph.Neighbours(point).Count > 0;

    /// <summary>
    /// Makes one point of two that a very short lane joins, where the lanes of one can move to the other.
    /// </summary>
    private void MergeClosePoints()
    {
        var stubs = graph.Lanes.Where(lane => (graph[lane.To] - graph[lane.From]).Magnitude < 0.3 * floor.Metre);
        foreach (var (gone, kept) in stubs.SelectMany(lane => new[] { (lane.To, lane.From), lane }).ToList())
        {
            var others = graph.Neighbours(gone).ToList();
            if (gone >= placeCount && others.Contains(kept)
                && others.TrueForAll(other => floor.Grid.IsClear(graph[kept], graph[other], floor.Radius)))
            {
                others.ForEach(other => graph.Part(gone, other));
                others.ForEach(other => graph.Join(kept, other));
            }
        }
    }

    /// <summary>Takes needless points out of each run of lanes between two junctions, ends or places.</summary>
    private void Straighten()
    {
        var isInner = Enumerable.Range(0, graph.Count)
            .Select(point => point >= placeCount && graph.Neighbours(point).Count == 2).ToArray();
        var starts = Enumerable.Range(0, graph.Count).OrderBy(point => isInner[point]).ToList();
        foreach (var start in starts)
        {
            // Only on a ring with no junction is an inner point still left by its turn.
            isInner[start] = false;
            foreach (var first in graph.Neighbours(start).ToList().Where(point => isInner[point]))
            {
                List<int> run = [start, first];
                while (isInner[run[^1]])
                {
                    isInner[run[^1]] = false;
                    run.Add(graph.Neighbours(run[^1]).First(next => next != run[^2]));
                }

                var kept = LaneLinker.Simplify(floor, run.ConvertAll(point => graph[point]), maxShift: spacing / 10);
                run.Zip(run.Skip(1)).ToList().ForEach(lane => graph.Part(lane.First, lane.Second));
                kept.Zip(kept.Skip(1)).ToList().ForEach(lane => graph.Join(run[lane.First], run[lane.Second]));
            }
        }
    }
}
