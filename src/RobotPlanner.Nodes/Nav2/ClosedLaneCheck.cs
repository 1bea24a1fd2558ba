using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Finds where a path runs along a closed lane, whoever planned or smoothed it.</summary>
internal static class ClosedLaneCheck
{
    /// <summary>How far beside a lane a path still counts as on it, in metres.</summary>
    private const double Reach = 0.25;

    /// <summary>The cosine of the widest angle to a lane at which a path still runs along it, and not across.</summary>
    private const double Alignment = 0.9;

    /// <summary>The indices of the points from which the path moves along a closed arc, in its direction.</summary>
    public static int[] Find(Roadmap roadmap, Position[] path, int first)
    {
        var bounds = Box.Around(path);
        List<Lane> Lanes(bool closed, Func<Box, bool> isNear) =>
        [
            .. Enumerable.Range(0, roadmap.Arcs.Length).Where(arc => roadmap.Arcs.ItemRef(arc).IsClosed == closed)
                .Select(roadmap.Geometry).OfType<ArcGeometry>()
                .Select(line => new Lane(line, Box.Around(line.Points))).Where(lane => isNear(lane.Bounds)),
        ];

        var closedLanes = Lanes(closed: true, bounds.Meets);
        var suspects = Enumerable.Range(first, Math.Max(0, path.Length - 1 - first))
            .Select(index => (Index: index, Distance: Distance(closedLanes, path[index], path[index + 1])))
            .Where(suspect => double.IsFinite(suspect.Distance)).ToList();
        if (suspects.Count == 0)
        {
            return [];
        }

        // The path may as well be on an open lane that overlaps the closed one, or lies on another floor.
        var stretch = Box.Around(path[suspects[0].Index..(suspects[^1].Index + 2)]);
        var openLanes = Lanes(closed: false, stretch.Meets);
        return
        [
            .. suspects.Where(suspect =>
                    suspect.Distance + 1e-6 < Distance(openLanes, path[suspect.Index], path[suspect.Index + 1]))
                .Select(suspect => suspect.Index),
        ];
    }

    /// <summary>The distance, height included, to the nearest lane that a move runs along; infinite for none.</summary>
    private static double Distance(List<Lane> lanes, Position from, Position to)
    {
        var middle = from.Towards(to, 0.5);
        var spot = new Box(middle.X, middle.Y, middle.X, middle.Y);
        var heading = from.PlanDistanceTo(to) > 0 ? Math.Atan2(to.Y - from.Y, to.X - from.X) : double.NaN;
        var least = double.PositiveInfinity;
        foreach (var (line, bounds) in lanes)
        {
            if (bounds.Meets(spot) && line.Nearest(middle) is > 0 and < 1 and var fraction
                && line.At(fraction) is var point && point.PlanDistanceTo(middle) <= Reach
                && line.HeadingAt(fraction) is { } along && Math.Cos(along - heading) >= Alignment)
            {
                least = Math.Min(least, point.DistanceTo(middle));
            }
        }

        return least;
    }

    private readonly record struct Lane(ArcGeometry Line, Box Bounds);

    private readonly record struct Box(double Left, double Bottom, double Right, double Top)
    {
        public static Box Around(IEnumerable<Position> points) => points.Aggregate(
            new Box(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue),
            (box, point) => box.With(point));

        public Box With(Position point) => new(
            double.MinNumber(Left, point.X),
            double.MinNumber(Bottom, point.Y),
            double.MaxNumber(Right, point.X),
            double.MaxNumber(Top, point.Y));

        public bool Meets(Box other) => other.Left <= Right + Reach && Left <= other.Right + Reach
            && other.Bottom <= Top + Reach && Bottom <= other.Top + Reach;
    }
}
