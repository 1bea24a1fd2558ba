using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Reporting;

/// <summary>
/// Draws a roadmap and a route for RViz, within a fixed size however large they are. Not thread-safe.
/// </summary>
/// <remarks>Each message is the whole scene, since a late subscriber gets only the last.</remarks>
internal sealed class MarkerScene
{
    /// <summary>The most items of one kind. Past it, an even sample is drawn.</summary>
    public const int MaxItems = 5000;

    /// <summary>The most labels. Each is a marker of its own, and RViz slows down with many.</summary>
    public const int MaxLabels = 300;

    private const int MaxSegments = 4 * MaxItems;
    private const double ArrowLength = 0.35;
    private const double Lift = 0.05;

    private static readonly ColorRGBAMsg Grey = Colour(0.75, 0.75, 0.78), White = Colour(1, 1, 1);
    private static readonly ColorRGBAMsg Green = Colour(0.1, 0.8, 0.35), Red = Colour(0.9, 0.1, 0.1);
    private static readonly ColorRGBAMsg Magenta = Colour(1, 0.3, 0.9), Blue = Colour(0.2, 0.5, 1);
    private static readonly ColorRGBAMsg Yellow = Colour(0.95, 0.9, 0.3), Orange = Colour(1, 0.4, 0);

    private Roadmap? drawn;
    private MarkerMsg[] backdrop = [];
    private int mostLabels;

    /// <summary>The scene, with the route if there is one.</summary>
    public MarkerArrayMsg Draw(Roadmap roadmap, Route? route)
    {
        if (roadmap != drawn)
        {
            drawn = roadmap;
            backdrop = DrawRoadmap(roadmap);
        }

        var corners = route is { Path.Length: > 1 } ? Sample(Corners(route), MaxItems) : [];
        var stops = route?.ChargingStops.Select(stop => roadmap.Waypoints[route.Waypoints[stop]].Position) ?? [];
        MarkerMsg[] markers =
        [
            .. backdrop,
            List("route", MarkerMsg.LINE_STRIP, 0.15, Magenta, corners.Select(Raise)),
            List("charging_stops", MarkerMsg.SPHERE_LIST, 0.7, Magenta, stops.OfType<Position>().Take(MaxItems)),
        ];

        // A zero stamp makes RViz use the latest transform, which suits a scene that may be hours old.
        var header = new HeaderMsg { FrameId = roadmap.Settings.Frame };
        Array.ForEach(markers, marker => marker.Header = header);
        return new() { Markers = markers };
    }

    /// <summary>
    /// From blue for an exact energy, through yellow, to orange where its range is as wide as its worst case.
    /// </summary>
    private static ColorRGBAMsg UncertaintyColour(Arc arc)
    {
        var (least, most) = (arc.Energy.Upper.A, arc.Energy.Upper.D);
        var share = most > least ? Math.Min(1, (most - least) / Math.Max(most, -least)) : 0;
        var (from, to, t) = share < 0.5 ? (Blue, Yellow, 2 * share) : (Yellow, Orange, (2 * share) - 1);
        return Colour(double.Lerp(from.R, to.R, t), double.Lerp(from.G, to.G, t), double.Lerp(from.B, to.B, t));
    }

    private static ColorRGBAMsg Colour(double red, double green, double blue) =>
        new() { R = (float)red, G = (float)green, B = (float)blue, A = 1 };

    private static Position Raise(Position position) => position with { Z = position.Z + Lift };

    private static Position Beside(Position position) => position with { Y = position.Y + 0.5, Z = position.Z + 0.3 };

    private static List<Position> Corners(Route route) =>
    [
        .. route.Path.Where((pose, i) => i == 0 || i == route.Path.Length - 1 || pose.Yaw != route.Path[i - 1].Yaw
            || pose.Position.Z != route.Path[i + 1].Position.Z || pose.Position.Z != route.Path[i - 1].Position.Z)
            .Select(pose => pose.Position),
    ];

    /// <summary>All items, or <paramref name="most"/> evenly spread ones with the first and the last.</summary>
    private static List<T> Sample<T>(List<T> items, int most) => items.Count <= most
        ? items
        : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / (most - 1))])];

    private static MarkerMsg List(
        string kind, int type, double size, ColorRGBAMsg colour, IEnumerable<Position> positions)
    {
        PointMsg[] points = [.. positions.Select(position => position.ToMessage())];
        var isLine = type is MarkerMsg.LINE_LIST or MarkerMsg.LINE_STRIP;
        return new()
        {
            Ns = kind,
            Type = type,

            // RViz reports an empty list as an error.
            Action = points.Length > 0 ? MarkerMsg.ADD : MarkerMsg.DELETE,
            Scale = isLine ? new() { X = size } : new() { X = size, Y = size, Z = size },
            Color = colour,
            Points = points,
        };
    }

    private static bool IsOneWay(Roadmap roadmap, Arc arc)
    {
        // The shorter list is read, since one end may be a hub with thousands of arcs.
        ReadOnlySpan<int> leaving = roadmap.ArcsFrom(arc.To), arriving = roadmap.ArcsInto(arc.From);
        foreach (var back in leaving.Length < arriving.Length ? leaving : arriving)
        {
            if (roadmap.Arcs[back] is { IsClosed: false } other && (other.From, other.To) == (arc.To, arc.From))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The two barbs of an arrowhead, two thirds of the way along an arc.</summary>
    private static Position[] Arrow(ArcGeometry line)
    {
        var tip = line.At(2.0 / 3);
        var heading = line.HeadingAt(2.0 / 3) ?? 0;
        var length = Math.Min(ArrowLength, line.Length / 4);
        Position Barb(double angle) =>
            tip with { X = tip.X - (length * Math.Cos(angle)), Y = tip.Y - (length * Math.Sin(angle)) };
        return [tip, Barb(heading + 0.5), tip, Barb(heading - 0.5)];
    }

    /// <summary>Both ends of each segment of some arcs. Curves are drawn coarser where there are too many.</summary>
    private static List<(Position Point, int Arc)> SegmentEnds(Roadmap roadmap, List<int> arcs)
    {
        var mostPoints = 1 + (MaxSegments / Math.Max(1, arcs.Count));
        var ends = new List<(Position, int)>();
        foreach (var arc in arcs)
        {
            var points = Sample<Position>([.. roadmap.Geometry(arc)!.Points], mostPoints);
            for (var i = 1; i < points.Count; i++)
            {
                ends.AddRange((points[i - 1], arc), (points[i], arc));
            }
        }

        return ends;
    }

    private MarkerMsg[] DrawRoadmap(Roadmap roadmap)
    {
        var waypoints = roadmap.Waypoints;
        Position At(int waypoint) => waypoints[waypoint].Position!.Value;
        bool IsPlaced(int waypoint) => waypoints[waypoint].Position is not null;
        bool Shows(Arc arc, bool closed) => arc.IsClosed == closed && IsPlaced(arc.From) && IsPlaced(arc.To);
        List<int> Arcs(bool closed) =>
            Sample([.. Enumerable.Range(0, roadmap.Arcs.Length).Where(i => Shows(roadmap.Arcs[i], closed))], MaxItems);

        var placed = Enumerable.Range(0, waypoints.Length).Where(IsPlaced).ToList();
        var chargers = placed.FindAll(i => waypoints[i].IsCharger);
        var open = Arcs(closed: false);
        var openEnds = SegmentEnds(roadmap, open);
        var closedEnds = SegmentEnds(roadmap, Arcs(closed: true));
        var lanes = List("arcs", MarkerMsg.LINE_LIST, 0.06, White, openEnds.Select(end => end.Point));
        lanes.Colors = [.. openEnds.Select(end => UncertaintyColour(roadmap.Arcs[end.Arc]))];
        var arrows =
            open.Where(arc => IsOneWay(roadmap, roadmap.Arcs[arc])).SelectMany(arc => Arrow(roadmap.Geometry(arc)!));
        var labelled = Sample(placed.Count <= MaxLabels ? placed : chargers, MaxLabels);
        mostLabels = Math.Max(mostLabels, labelled.Count);
        return
        [
            lanes,
            List("one_way", MarkerMsg.LINE_LIST, 0.05, Grey, arrows),
            List("closed_arcs", MarkerMsg.LINE_LIST, 0.12, Red, closedEnds.Select(end => Raise(end.Point))),
            List("waypoints", MarkerMsg.SPHERE_LIST, 0.25, Grey, Sample(placed, MaxItems).Select(At)),
            List("chargers", MarkerMsg.CUBE_LIST, 0.45, Green, Sample(chargers, MaxItems).Select(At)),
            .. labelled.Select((waypoint, id) => new MarkerMsg
            {
                Ns = "labels",
                Id = id,
                Type = MarkerMsg.TEXT_VIEW_FACING,
                Pose = new() { Position = Beside(At(waypoint)).ToMessage() },
                Scale = new() { Z = 0.35 },
                Color = White,
                Text = waypoints[waypoint].Id,
            }),
            .. Enumerable.Range(labelled.Count, mostLabels - labelled.Count)
                .Select(id => new MarkerMsg { Ns = "labels", Id = id, Action = MarkerMsg.DELETE }),
        ];
    }
}
