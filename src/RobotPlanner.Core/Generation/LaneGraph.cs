using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>The points and the two-way straight lanes of a roadmap in the making.</summary>
internal sealed class LaneGraph
{
    private readonly List<Complex> points = [];
    private readonly List<List<int>> neighbours = [];

    public int Count => points.Count;

    /// <summary>Each lane once, the lower index first.</summary>
    public IEnumerable<(int From, int To)> Lanes =>
        neighbours.Index().SelectMany(at => at.Item.Where(other => other > at.Index), (at, other) => (at.Index, other));

    public Complex this[int point] => points[point];

    public IReadOnlyList<int> Neighbours(int point) => neighbours[point];

    public int Add(Complex point)
    {
        points.Add(point);
        neighbours.Add([]);
        return Count - 1;
    }

    public void Join(int one, int other)
    {
        if (one != other && !neighbours[one].Contains(other))
        {
            neighbours[one].Add(other);
            neighbours[other].Add(one);
        }
    }

    public void Part(int one, int other)
    {
        neighbours[one].Remove(other);
        neighbours[other].Remove(one);
    }

    /// <summary>The length along the lanes from one point to another; infinite where that passes a limit.</summary>
    public double Distance(int from, int to, double limit)
    {
        var done = new HashSet<int>();
        var queue = new PriorityQueue<(int Point, double Driven), double>([((from, 0), 0)]);
        while (queue.TryDequeue(out var at, out var least) && least <= limit)
        {
            if (at.Point == to)
            {
                return at.Driven;
            }

            foreach (var next in done.Add(at.Point) ? neighbours[at.Point] : [])
            {
                var driven = at.Driven + (points[next] - points[at.Point]).Magnitude;
                queue.Enqueue((next, driven), driven + (points[to] - points[next]).Magnitude);
            }
        }

        return double.PositiveInfinity;
    }
}
