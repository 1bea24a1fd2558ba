using System.Drawing;
using System.Numerics;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>Explains the colours, and the marks that a picture uses, in as many rows as they need.</summary>
internal sealed class Legend
{
    private const float RowHeight = 30;
    private const float SampleWidth = 30;
    private const float BarWidth = 160;
    private const float Space = 8;
    private const float Gap = 26;

    private readonly List<(Vector2 Offset, Action<ICanvas, Vector2> Draw)> entries = [];
    private readonly int width;
    private Vector2 next = new(0, RowHeight / 2);

    public Legend(Roadmap roadmap, ColourScale colours, bool hasOneWayLanes, bool hasRoute, int width)
    {
        this.width = width;
        if (colours.HasValues)
        {
            AddColours(colours);
        }

        var lane = new Stroke(Palette.Muted, 3);
        AddLine(hasOneWayLanes, "both ways", lane);
        AddLine(hasOneWayLanes, "one way", lane, (canvas, at) => canvas.Arrow(at, Vector2.UnitX, 7, lane.Colour));
        AddLine(
            roadmap.Arcs.Any(arc => arc.IsClosed), "closed", new(Palette.Closed, 2, true), (c, at) => c.Cross(at, 5));
        AddLine(hasRoute, "route", new(Palette.RouteBand, 14), (c, at) => c.Arrow(at, Vector2.UnitX, 7, Palette.Route));
        AddMark(roadmap.Chargers.Length > 0, "charger", (canvas, at) => canvas.Charger(at));
        AddMark(
            roadmap.Arcs.Any(arc => roadmap.Waypoints[arc.From].Floor != roadmap.Waypoints[arc.To].Floor),
            "to another floor",
            (canvas, at) => canvas.FloorChange(at));
        AddMark(
            roadmap.Waypoints.Any(waypoint => waypoint.Position is null),
            "no position: laid out by its arcs",
            (canvas, at) => canvas.Waypoint(at, 5, isPlaced: false));
    }

    public int Height => (int)(next.Y + (RowHeight / 2));

    /// <summary>Draws a bar of a round length in a panel's lower left corner.</summary>
    public static void DrawScale(ICanvas canvas, Panel panel, LabelPlacer labels)
    {
        var metres = Palette.RoundStep(panel.Area.Width / 6.0 / panel.Scale);
        var (start, tick) = (new Vector2(panel.Area.Left + 14, panel.Area.Bottom - 12), new Vector2(0, -6));
        var end = start + new Vector2((float)(metres * panel.Scale), 0);
        var text = metres >= 1000 ? $"{Palette.Figure(metres / 1000)} km" : $"{Palette.Figure(metres)} m";
        canvas.Line(new Stroke(Color.White, 5), start + tick, start, end, end + tick);
        canvas.Line(new Stroke(Palette.Ink, 1.6f), start + tick, start, end, end + tick);
        canvas.Text(end + new Vector2(Space, -3), text, Palette.Body with { HasHalo = true });
        labels.Reserve(RectangleF.FromLTRB(start.X, end.Y - 12, end.X + Space + Palette.Body.Width(text), end.Y + 4));
    }

    public void Draw(ICanvas canvas, Vector2 corner) =>
        entries.ForEach(entry => entry.Draw(canvas, corner + entry.Offset));

    private static Vector2 Right(float pixels) => new(pixels, 0);

    private void AddColours(ColourScale colours)
    {
        var low = colours.IsFlat ? "" : colours.LowLabel;
        var high = colours.IsFlat ? $"{colours.HighLabel} on every arc" : colours.HighLabel;
        var bar = colours.IsFlat ? SampleWidth : BarWidth;
        var barStart = Palette.Body.Width(colours.Title + low) + (3 * Space);
        Add(barStart + bar + Space + Palette.Body.Width(high), (canvas, at) =>
        {
            canvas.Text(at, colours.Title, Palette.Body);
            canvas.Text(at + Right(barStart - Space), low, Palette.Body with { Anchor = 1 });
            for (var shade = 0; shade < ColourScale.Shades; shade++)
            {
                // Each shade runs to the end, under the next, so that no seams show.
                var left = at.X + barStart + (bar * shade / ColourScale.Shades);
                canvas.Box(
                    ColourScale.Colour(colours.IsFlat ? ColourScale.FlatShade : shade),
                    RectangleF.FromLTRB(left, at.Y - 6, at.X + barStart + bar, at.Y + 6));
            }

            canvas.Text(at + Right(barStart + bar + Space), high, Palette.Body);
        });
    }

    private void AddLine(bool isUsed, string text, Stroke stroke, Action<ICanvas, Vector2>? middle = null) =>
        AddMark(isUsed, text, sampleWidth: SampleWidth + stroke.Width, draw: (canvas, at) =>
        {
            canvas.Line(stroke, at - Right(SampleWidth / 2), at + Right(SampleWidth / 2));
            middle?.Invoke(canvas, at);
        });

    private void AddMark(
        bool isUsed, string text, Action<ICanvas, Vector2> draw, float sampleWidth = 2 * Symbols.MarkRadius)
    {
        if (isUsed)
        {
            Add(sampleWidth + Space + Palette.Body.Width(text), (canvas, at) =>
            {
                draw(canvas, at + Right(sampleWidth / 2));
                canvas.Text(at + Right(sampleWidth + Space), text, Palette.Body);
            });
        }
    }

    private void Add(float length, Action<ICanvas, Vector2> draw)
    {
        if (next.X > 0 && next.X + length > width)
        {
            next = new Vector2(0, next.Y + RowHeight);
        }

        entries.Add((next, draw));
        next += Right(length + Gap);
    }
}
