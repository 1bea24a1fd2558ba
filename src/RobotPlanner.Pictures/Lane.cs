using System.Numerics;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Pictures;

/// <summary>One line of a floor plan: an arc, or two opposite arcs of the same shape and shade.</summary>
internal readonly record struct Lane(Vector2[] Points, int Shade, bool IsOneWay)
{
    private const int MaxParallels = 4;

    public IEnumerable<(Vector2 From, Vector2 To)> Segments => Points.Zip(Points.Skip(1));

    public float Length => Segments.Sum(segment => Vector2.Distance(segment.From, segment.To));

    /// <summary>The lines for the arcs that start at some waypoints and end on the same floor.</summary>
    /// <param name="roadmap">Their roadmap.</param>
    /// <param name="waypoints">All waypoints of one floor.</param>
    /// <param name="places">Where each waypoint of the roadmap is drawn, in metres.</param>
    /// <param name="panel">Turns those into pixels.</param>
    /// <param name="colours">The shades of the arcs.</param>
    /// <param name="spacing">The pixels between lines that follow the same course.</param>
    public static List<Lane> Collect(
        Roadmap roadmap, IEnumerable<int> waypoints, Position[] places, Panel panel, ColourScale colours, float spacing)
    {
        var lanes = new List<Lane>();
        var ways = new List<(Arc Course, int Shade, bool Leaves)>();
        foreach (var here in waypoints)
        {
            ways.Clear();
            Gather(here, roadmap.ArcsFrom(here));
            Gather(here, roadmap.ArcsInto(here));
            foreach (var course in ways.GroupBy(way => way.Course))
            {
                var line = new ArcGeometry(places[here], course.Key.Shape.AsSpan(), places[course.Key.To]);
                Vector2[] points = [.. line.Points.Select(panel.ToPixel)];
                var shades = course.Distinct().GroupBy(way => way.Shade, way => way.Leaves).Take(MaxParallels).ToList();
                foreach (var (index, shade) in shades.Index())
                {
                    var shifted = Shift(points, spacing * (((shades.Count - 1) / 2f) - index));
                    var directed = shade.First() ? shifted : [.. Enumerable.Reverse(shifted)];
                    lanes.Add(new Lane(directed, shade.Key, IsOneWay: shade.Count() == 1));
                }
            }
        }

        return lanes;

        void Gather(int here, ReadOnlySpan<int> arcs)
        {
            foreach (var index in arcs)
            {
                var arc = roadmap.Arcs[index];
                var outwards = arc.From == here ? arc : arc.WayBack();
                if (outwards.To > here && roadmap.Waypoints[outwards.To].Floor == roadmap.Waypoints[here].Floor)
                {
                    var course = new Arc(here, outwards.To, default) { Shape = outwards.Shape };
                    ways.Add((course, colours.Shade(index), arc.From == here));
                }
            }
        }
    }

    /// <summary>The point at a share of its length, and the direction there.</summary>
    public (Vector2 Point, Vector2 Direction) At(float share)
    {
        var left = share * Length;
        foreach (var (from, to) in Segments.Where(segment => segment.From != segment.To))
        {
            var length = Vector2.Distance(from, to);
            if (left <= length)
            {
                return (Vector2.Lerp(from, to, left / length), (to - from) / length);
            }

            left -= length;
        }

        return (Points[^1], Vector2.UnitX);
    }

    /// <summary>Snaps lines to ever coarser grids until few enough differ. Of each heap the darkest stays.</summary>
    public static List<Lane> Merge(List<Lane> lanes, int most)
    {
        var merged = lanes;
        for (var cell = 1f; merged.Count > most; cell *= 1.5f)
        {
            Vector2 Snap(Vector2 point) => Vector2.Round(point / cell) * cell;
            var shades = new Dictionary<(Vector2 From, Vector2 To), int>();
            var segments = lanes.SelectMany(lane => lane.Segments, (lane, segment) => (lane.Shade, segment));
            foreach (var (shade, segment) in segments.TakeWhile(_ => shades.Count <= most))
            {
                var (from, to) = (Snap(segment.From), Snap(segment.To));
                var ends = (from.X, from.Y).CompareTo((to.X, to.Y)) < 0 ? (from, to) : (to, from);
                shades[ends] = Math.Max(shade, shades.GetValueOrDefault(ends, ColourScale.NoValue));
            }

            merged = [.. shades.Select(heap => new Lane([heap.Key.From, heap.Key.To], heap.Value, IsOneWay: false))];
        }

        return merged;
    }

    /// <summary>A line beside another.</summary>
    private static Vector2[] Shift(Vector2[] points, float pixels) => [.. points.Select((point, i) =>
    {
        var along = points[Math.Min(i + 1, points.Length - 1)] - points[Math.Max(i - 1, 0)];
        return along == default ? point : point + (pixels * Symbols.Across(Vector2.Normalize(along)));
    })];
}
