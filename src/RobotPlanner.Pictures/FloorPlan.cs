using System.Drawing;
using System.Numerics;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>Draws the arcs, the waypoints, the route and the labels of one floor.</summary>
internal sealed class FloorPlan
{
    /// <summary>The most lines in a picture. Past it, lines that lie close are merged.</summary>
    public const int MaxLanes = 40_000;

    /// <summary>The most waypoints drawn on a floor. Past it, only chargers, floor changes and stops are.</summary>
    public const int MaxMarks = 3_000;

    private const int MaxLabelLength = 32;
    private const float RouteArrowSpacing = 70;

    // Marks have their full size where arcs are typically this many pixels long, and shrink where they are shorter.
    private const float RoomyLength = 60;

    private readonly Roadmap roadmap;
    private readonly Position[] places;
    private readonly Panel panel;
    private readonly int[] waypoints;
    private readonly List<Lane> lanes;
    private readonly float size;

    public FloorPlan(Roadmap roadmap, Position[] places, Panel panel, ColourScale colours, int mostLanes)
    {
        this.roadmap = roadmap;
        this.places = places;
        this.panel = panel;
        waypoints = [.. Enumerable.Range(0, places.Length).Where(i => roadmap.Waypoints[i].Floor == panel.Floor)];
        float[] lengths = [.. roadmap.Arcs.Where(arc => roadmap.Waypoints[arc.From].Floor == panel.Floor)
            .Select(arc => Vector2.Distance(Pixel(arc.From), Pixel(arc.To)))];
        Array.Sort(lengths);
        var typical = Math.Min(
            lengths.Length > 0 ? lengths[lengths.Length * 3 / 4] : RoomyLength,
            MathF.Sqrt((float)panel.Area.Width * panel.Area.Height / Math.Max(1, waypoints.Length)));
        size = Math.Clamp(MathF.Sqrt(typical / RoomyLength), 0.3f, 1);
        var all = Lane.Collect(roadmap, waypoints, places, panel, colours, spacing: 6 * size);
        lanes = Lane.Merge(all, mostLanes);
        IsSimplified = lanes.Count < all.Count || waypoints.Length > MaxMarks;
    }

    /// <summary>Whether lines were merged or plain waypoints left out.</summary>
    public bool IsSimplified { get; }

    public bool HasOneWayLanes => lanes.Exists(lane => lane.IsOneWay);

    private float LineWidth => 3.2f * size;

    private float DotRadius => 4.8f * size;

    private float MarkRadius => Symbols.MarkRadius * Math.Max(size, 0.7f);

    public void Draw(ICanvas canvas, RouteTrace? route, LabelPlacer labels)
    {
        Vector2[][] stretches = [.. (route?.Stretches(panel.Floor) ?? []).Select(Visible)];
        RouteTrace.Stop[] stops = [.. (route?.Points ?? []).Where(point => point.Floor == panel.Floor)];
        var band = Math.Max(7, 17 * size);
        Array.ForEach(stretches, stretch => canvas.Line(new Stroke(Palette.Route, band + 2.5f), stretch));
        Array.ForEach(stretches, stretch => canvas.Line(new Stroke(Palette.RouteBand, band), stretch));
        DrawLanes(canvas, labels);
        Array.ForEach(stretches, stretch => DrawDirection(canvas, stretch, band, labels));

        var roles = stops.Where(stop => stop.Role is not null).Take(MaxMarks)
            .GroupBy(stop => (stop.Place, stop.Waypoint))
            .Select(visits => visits.First() with { Role = string.Join(", ", visits.Select(v => v.Role).Distinct()) })
            .ToList();
        var ring = MarkRadius + 4;
        foreach (var stop in roles)
        {
            canvas.Highlight(panel.ToPixel(stop.Place), ring);
            labels.Reserve(Symbols.Square(panel.ToPixel(stop.Place), ring));
        }

        var passed = stops.Where(stop => stop.IsWaypoint).Select(stop => stop.Waypoint).ToHashSet();
        int[] marked = [.. waypoints.Where(i => waypoints.Length <= MaxMarks || IsSpecial(i))
            .OrderByDescending(IsSpecial).ThenByDescending(passed.Contains).ThenBy(IsNumbered).Take(MaxMarks)];
        foreach (var waypoint in marked.Reverse())
        {
            DrawWaypoint(canvas, waypoint, labels);
        }

        foreach (var stop in roles)
        {
            var text = stop.IsWaypoint ? $"{stop.Role}: {Label(stop.Waypoint)}" : stop.Role!;
            var (at, style) = (panel.ToPixel(stop.Place), new TextStyle(15, Palette.Route) { IsBold = true });
            if (!labels.TryDraw(canvas, at, ring, text, style) && !labels.TryDraw(canvas, at, 2 * ring, text, style))
            {
                canvas.Text(at - new Vector2(0, 2 * ring), text, style with { Anchor = 0.5f, HasHalo = true });
            }
        }

        var plain = new TextStyle(Math.Max(10, 13 * size), Palette.Ink);
        foreach (var waypoint in marked.Except(roles.Select(stop => stop.Waypoint)))
        {
            var style = roadmap.Waypoints[waypoint].IsCharger ? plain with { Colour = Palette.Charger } : plain;
            var clearance = passed.Contains(waypoint) ? Math.Max(band / 2, Radius(waypoint)) : Radius(waypoint);
            labels.TryDraw(canvas, Pixel(waypoint), clearance, Label(waypoint), style);
        }
    }

    private void DrawLanes(ICanvas canvas, LabelPlacer labels)
    {
        var arrow = 7 * size;
        foreach (var lane in lanes.OrderBy(lane => lane.Shade))
        {
            var (colour, isClosed) = (ColourScale.Colour(lane.Shade), lane.Shade == ColourScale.Closed);
            canvas.Line(new Stroke(colour, isClosed ? 0.7f * LineWidth : LineWidth, isClosed), lane.Points);
            foreach (var (from, to) in IsSimplified ? [] : lane.Segments)
            {
                labels.Avoid(from, to, LineWidth);
            }

            if (lane.IsOneWay && lane.Length > 2 * arrow)
            {
                // Past the middle, so that the arrows of a lane's two directions pass each other.
                var (at, direction) = lane.At(lane.Length > 8 * arrow ? 0.62f : 0.5f);
                canvas.Arrow(at, direction, arrow, colour);
            }

            if (isClosed)
            {
                canvas.Cross(lane.At(0.5f).Point, 5 * size);
            }
        }
    }

    private static void DrawDirection(ICanvas canvas, Vector2[] stretch, float band, LabelPlacer labels)
    {
        var untilArrow = 0f;
        foreach (var (from, to) in stretch.Zip(stretch.Skip(1)))
        {
            labels.Avoid(from, to, band);
            var length = Vector2.Distance(from, to);
            untilArrow -= length;
            if (untilArrow < 0 && length > 0)
            {
                // Early on, clear of the arrows of the arcs themselves.
                var at = Vector2.Lerp(from, to, length > 2 * RouteArrowSpacing ? 0.22f : 0.36f);
                canvas.Arrow(at, (to - from) / length, 0.48f * band, Palette.Route);
                untilArrow = RouteArrowSpacing;
            }
        }
    }

    private void DrawWaypoint(ICanvas canvas, int index, LabelPlacer labels)
    {
        var (waypoint, at) = (roadmap.Waypoints[index], Pixel(index));
        labels.Reserve(Symbols.Square(at, Radius(index)));
        if (waypoint.IsCharger)
        {
            canvas.Charger(at, MarkRadius, waypoint.Id);
        }
        else if (IsSpecial(index))
        {
            canvas.FloorChange(at, MarkRadius, waypoint.Id);
        }
        else
        {
            canvas.Waypoint(at, DotRadius, waypoint.Position is not null, waypoint.Id);
        }
    }

    /// <summary>A stretch in pixels, without the points that would not show.</summary>
    private Vector2[] Visible(List<Position> stretch)
    {
        var kept = new List<Vector2> { panel.ToPixel(stretch[0]) };
        foreach (var point in stretch.Select(panel.ToPixel).Where(point => Vector2.Distance(point, kept[^1]) >= 2))
        {
            kept.Add(point);
        }

        return [.. kept, panel.ToPixel(stretch[^1])];
    }

    private Vector2 Pixel(int waypoint) => panel.ToPixel(places[waypoint]);

    private float Radius(int waypoint) => IsSpecial(waypoint) ? MarkRadius : DotRadius;

    /// <summary>Whether its id is one of a series, which matters less to a reader than a name.</summary>
    private bool IsNumbered(int waypoint) => char.IsAsciiDigit(roadmap.Waypoints[waypoint].Id[^1]);

    private bool IsSpecial(int waypoint) => roadmap.Waypoints[waypoint].IsCharger
        || OtherFloors(roadmap.ArcsFrom(waypoint)).Count + OtherFloors(roadmap.ArcsInto(waypoint)).Count > 0;

    private string Label(int waypoint)
    {
        var id = TextStyle.Shorten(roadmap.Waypoints[waypoint].Id, MaxLabelLength);
        return OtherFloors(roadmap.ArcsFrom(waypoint)) is { Count: > 0 } floors
            ? $"{id} (to {TextStyle.Shorten(string.Join(", ", floors.Distinct()), MaxLabelLength)})"
            : id;
    }

    private List<string> OtherFloors(ReadOnlySpan<int> arcs)
    {
        var floors = new List<string>();
        foreach (var index in arcs)
        {
            var (from, to) = (roadmap.Waypoints[roadmap.Arcs[index].From], roadmap.Waypoints[roadmap.Arcs[index].To]);
            if (from.Floor != to.Floor)
            {
                floors.Add((from.Floor == panel.Floor ? to.Floor : from.Floor) ?? RoadmapPicture.UnnamedFloor);
            }
        }

        return floors;
    }
}
