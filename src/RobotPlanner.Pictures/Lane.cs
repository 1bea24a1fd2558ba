using System.Numerics;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Pictures;

/// <summary>One line of a floor plan: an arc, or two opposite arcs of the same shade.</summary>
internal readonly record struct Lane(Vector2 From, Vector2 To, int Shade, bool IsOneWay)
{
    private const int MaxParallels = 4;

    public float Length => Vector2.Distance(From, To);

    /// <summary>The lines for the arcs that start at some waypoints and end on the same floor.</summary>
    /// <param name="roadmap">Their roadmap.</param>
    /// <param name="waypoints">All waypoints of one floor.</param>
    /// <param name="pixel">Where a waypoint is drawn.</param>
    /// <param name="colours">The shades of the arcs.</param>
    /// <param name="spacing">The pixels between lines that join the same two waypoints.</param>
    public static List<Lane> Collect(
        Roadmap roadmap, IEnumerable<int> waypoints, Func<int, Vector2> pixel, ColourScale colours, float spacing)
    {
        var lanes = new List<Lane>();
        var ways = new List<(int Other, int Shade, bool Leaves)>();
        foreach (var here in waypoints)
        {
            ways.Clear();
            Gather(here, roadmap.ArcsFrom(here));
            Gather(here, roadmap.ArcsInto(here));
            foreach (var pair in ways.GroupBy(way => way.Other))
            {
                var (from, to) = (pixel(here), pixel(pair.Key));
                var shades = pair.Distinct().GroupBy(way => way.Shade, way => way.Leaves).Take(MaxParallels).ToList();
                var aside = from == to ? default : spacing * Symbols.Across(Vector2.Normalize(to - from));
                foreach (var (index, shade) in shades.Index())
                {
                    var shift = aside * (((shades.Count - 1) / 2f) - index);
                    var (start, end) = shade.First() ? (from, to) : (to, from);
                    lanes.Add(new Lane(start + shift, end + shift, shade.Key, IsOneWay: shade.Count() == 1));
                }
            }
        }

        return lanes;

        void Gather(int here, ReadOnlySpan<int> arcs)
        {
            foreach (var index in arcs)
            {
                var arc = roadmap.Arcs[index];
                var other = arc.From + arc.To - here;
                if (other > here && roadmap.Waypoints[other].Floor == roadmap.Waypoints[here].Floor)
                {
                    ways.Add((other, colours.Shade(index), arc.From == here));
                }
            }
        }
    }

    /// <summary>Snaps lines to ever coarser grids until few enough differ. Of each heap the darkest stays.</summary>
    public static List<Lane> Merge(List<Lane> lanes, int most)
    {
        var merged = lanes;
        for (var cell = 1f; merged.Count > most; cell *= 1.5f)
        {
            Vector2 Snap(Vector2 point) => Vector2.Round(point / cell) * cell;
            var shades = new Dictionary<(Vector2 From, Vector2 To), int>();
            foreach (var lane in lanes.TakeWhile(_ => shades.Count <= most))
            {
                var (from, to) = (Snap(lane.From), Snap(lane.To));
                var ends = (from.X, from.Y).CompareTo((to.X, to.Y)) < 0 ? (from, to) : (to, from);
                shades[ends] = Math.Max(lane.Shade, shades.GetValueOrDefault(ends, ColourScale.NoValue));
            }

            merged = [.. shades.Select(heap => new Lane(heap.Key.From, heap.Key.To, heap.Value, IsOneWay: false))];
        }

        return merged;
    }
}
