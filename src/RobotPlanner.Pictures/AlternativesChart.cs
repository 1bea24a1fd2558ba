using System.Drawing;
using System.Numerics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>A chart in the rows below a floor plan.</summary>
internal interface IChart
{
    void Draw(ICanvas canvas, RectangleF area, RoadmapSettings settings);
}

/// <summary>Plots a route's alternatives, the Pareto set of time and energy, by their scores.</summary>
/// <param name="Route">A route that has some.</param>
internal sealed record AlternativesChart(Route Route) : IChart
{
    // More routes than this are not numbered, as the numbers would run together.
    private const int MaxNumbered = 12;

    public void Draw(ICanvas canvas, RectangleF area, RoadmapSettings settings)
    {
        var points = Route.Alternatives
            .Select(route => (Time: route.Time.GetValueOrDefault().Score(settings.Heights), Energy: route.Score))
            .ToList();
        var unit = TextStyle.Shorten(settings.Unit, 12);
        canvas.Text(new(area.X, area.Y + 12), "Alternatives", Palette.Heading);
        canvas.Text(new(area.X, area.Y + 34), $"energy in {unit}, against time", Palette.Body);

        var plot = RectangleF.FromLTRB(area.Left + 44, area.Top + 56, area.Right - 8, area.Bottom - 54);
        var (times, energies) = (Axis.Around(points.Select(p => p.Time)), Axis.Around(points.Select(p => p.Energy)));
        float Y(double energy) => (float)double.Lerp(plot.Bottom, plot.Top, energies.Share(energy));
        foreach (var tick in energies.Ticks(0.4))
        {
            canvas.Line(new Stroke(Palette.Rule, 1), new(plot.Left, Y(tick)), new(plot.Right, Y(tick)));
            canvas.Text(new(plot.Left - 7, Y(tick)), Palette.Figure(tick, 4), Palette.Small with { Anchor = 1 });
        }

        times.DrawBelow(canvas, plot, "seconds of driving");
        Vector2[] dots = [.. points.Select(
            point => new Vector2((float)double.Lerp(plot.Left, plot.Right, times.Share(point.Time)), Y(point.Energy)))];
        canvas.Line(new Stroke(Palette.RouteBand, 2), dots);
        foreach (var (index, dot) in dots.Index())
        {
            var (time, energy) = (Palette.Figure(points[index].Time), Palette.Figure(points[index].Energy));
            canvas.Circle(dot, 4.5f, Palette.Route, tooltip: $"{index + 1}: {time} s, {energy} {unit}");
            if (dots.Length <= MaxNumbered)
            {
                canvas.Text(dot + new Vector2(7, -9), $"{index + 1}", Palette.Small);
            }
        }
    }
}
