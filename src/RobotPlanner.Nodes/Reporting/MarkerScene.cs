using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Reporting;

/// <summary>Draws a roadmap and a route for RViz, within a fixed size however large they are. Not thread-safe.</summary>
/// <remarks>Each message is the whole scene, since a late subscriber gets only the last.</remarks>
internal sealed class MarkerScene
{
    /// <summary>The most items of one kind. Past it, an even sample is drawn.</summary>
    public const int MaxItems = 5000;

    /// <summary>The most labels. Each is a marker of its own, and RViz slows down with many.</summary>
    public const int MaxLabels = 300;

    private const double ArrowLength = 0.35;
    private const double Lift = 0.05;

    private static readonly ColorRGBAMsg Grey = Colour(0.75, 0.75, 0.78), White = Colour(1, 1, 1);
    private static readonly ColorRGBAMsg Green = Colour(0.1, 0.8, 0.35), Red = Colour(0.9, 0.1, 0.1);
    private static readonly ColorRGBAMsg Magenta = Colour(1, 0.3, 0.9);

    private Roadmap? drawn;
    private MarkerMsg[] backdrop = [];
    private int mostLabels;

    /// <summary>The scene, with the route if there is one.</summary>
    public MarkerArrayMsg Draw(Roadmap roadmap, Route? route)
    {
        if (roadmap != drawn)
        {
            (drawn, backdrop) = (roadmap, DrawRoadmap(roadmap));
        }

        var corners = route is null ? [] : Corners(route);
        var stops = route?.ChargingStops.Select(stop => roadmap.Waypoints[route.Waypoints[stop]].Position) ?? [];
        MarkerMsg[] markers =
        [
            .. backdrop,
            List("route", MarkerMsg.LINE_STRIP, 0.15, Magenta, corners.Count < 2 ? [] : Sample(corners, MaxItems).Select(Raise)),
            List("charging_stops", MarkerMsg.SPHERE_LIST, 0.7, Magenta, stops.OfType<Position>().Take(MaxItems)),
        ];

        // A zero stamp makes RViz use the latest transform, which suits a scene that may be hours old.
        var header = new HeaderMsg { FrameId = roadmap.Settings.Frame };
        Array.ForEach(markers, marker => marker.Header = header);
        return new() { Markers = markers };
    }

    /// <summary>From blue for an exact energy, through yellow, to orange where its range is as wide as its worst case.</summary>
    internal static ColorRGBAMsg UncertaintyColour(Arc arc)
    {
        var (least, most) = (arc.Energy.Upper.A, arc.Energy.Upper.D);
        var share = most > 0 ? (most - least) / most : 0;
        return share < 0.5
            ? Colour(double.Lerp(0.2, 0.95, 2 * share), double.Lerp(0.5, 0.9, 2 * share), double.Lerp(1, 0.3, 2 * share))
            : Colour(1, double.Lerp(0.9, 0.4, (2 * share) - 1), double.Lerp(0.3, 0, (2 * share) - 1));
    }

    private static ColorRGBAMsg Colour(double red, double green, double blue) =>
        new() { R = (float)red, G = (float)green, B = (float)blue, A = 1 };

    private static Position Raise(Position position) => position with { Z = position.Z + Lift };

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

    private static MarkerMsg List(string kind, int type, double size, ColorRGBAMsg colour, IEnumerable<Position> positions)
    {
        PointMsg[] points = [.. positions.Select(Replies.ToMessage)];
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

    /// <summary>The two barbs of an arrowhead, two thirds of the way along an arc.</summary>
    private static Position[] Arrow(Position from, Position to)
    {
        var tip = new Position(
            double.Lerp(from.X, to.X, 2.0 / 3), double.Lerp(from.Y, to.Y, 2.0 / 3), double.Lerp(from.Z, to.Z, 2.0 / 3));
        var heading = Math.Atan2(to.Y - from.Y, to.X - from.X);
        var length = Math.Min(ArrowLength, from.DistanceTo(to) / 4);
        Position Barb(double turn) =>
            tip with { X = tip.X - (length * Math.Cos(heading + turn)), Y = tip.Y - (length * Math.Sin(heading + turn)) };
        return [tip, Barb(0.5), tip, Barb(-0.5)];
    }

    private MarkerMsg[] DrawRoadmap(Roadmap roadmap)
    {
        var waypoints = roadmap.Waypoints;
        Position At(int waypoint) => waypoints[waypoint].Position!.Value;
        Position[] Ends(int arc) => [At(roadmap.Arcs[arc].From), At(roadmap.Arcs[arc].To)];
        List<int> Arcs(bool closed) => Sample(
            [
                .. Enumerable.Range(0, roadmap.Arcs.Length).Where(i => roadmap.Arcs[i] is var arc && arc.IsClosed == closed
                    && waypoints[arc.From].Position is not null && waypoints[arc.To].Position is not null),
            ],
            MaxItems);
        bool IsOneWay(Arc arc) =>
            !roadmap.ArcsFrom(arc.To).ToArray().Any(back => roadmap.Arcs[back] is { IsClosed: false } other && other.To == arc.From);

        var placed = Enumerable.Range(0, waypoints.Length).Where(i => waypoints[i].Position is not null).ToList();
        var chargers = placed.FindAll(i => waypoints[i].IsCharger);
        var open = Arcs(closed: false);
        var lanes = List("arcs", MarkerMsg.LINE_LIST, 0.06, White, open.SelectMany(Ends));
        lanes.Colors = [.. open.SelectMany(arc => Enumerable.Repeat(UncertaintyColour(roadmap.Arcs[arc]), 2))];
        var arrows = open.Where(arc => IsOneWay(roadmap.Arcs[arc])).Select(Ends).SelectMany(ends => Arrow(ends[0], ends[1]));
        var labelled = Sample(placed.Count <= MaxLabels ? placed : chargers, MaxLabels);
        mostLabels = Math.Max(mostLabels, labelled.Count);
        return
        [
            lanes,
            List("one_way", MarkerMsg.LINE_LIST, 0.05, Grey, arrows),
            List("closed_arcs", MarkerMsg.LINE_LIST, 0.12, Red, Arcs(closed: true).SelectMany(Ends).Select(Raise)),
            List("waypoints", MarkerMsg.SPHERE_LIST, 0.25, Grey, Sample(placed, MaxItems).Select(At)),
            List("chargers", MarkerMsg.CUBE_LIST, 0.45, Green, Sample(chargers, MaxItems).Select(At)),
            .. labelled.Select((waypoint, id) => new MarkerMsg
            {
                Ns = "labels",
                Id = id,
                Type = MarkerMsg.TEXT_VIEW_FACING,
                Pose = new() { Position = (At(waypoint) with { Y = At(waypoint).Y + 0.5, Z = At(waypoint).Z + 0.3 }).ToMessage() },
                Scale = new() { Z = 0.35 },
                Color = White,
                Text = waypoints[waypoint].Id,
            }),
            .. Enumerable.Range(labelled.Count, mostLabels - labelled.Count)
                .Select(id => new MarkerMsg { Ns = "labels", Id = id, Action = MarkerMsg.DELETE }),
        ];
    }
}
