using System.Drawing;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>The range of values along one side of a chart.</summary>
internal readonly record struct Axis(double Low, double High)
{
    /// <summary>A range that holds some values, with a margin.</summary>
    public static Axis Around(IEnumerable<double> values)
    {
        var (low, high) = (values.Min(), values.Max());
        var margin = Math.Max(Math.Max(high - low, Math.Abs(high) / 100), 1e-9) / 8;
        return new Axis(low - margin, high + margin);
    }

    /// <summary>Where a value lies, from 0 to 1.</summary>
    public double Share(double value) => (value - Low) / (High - Low);

    /// <summary>Round values that are at most a share of the range apart.</summary>
    public IEnumerable<double> Ticks(double share)
    {
        var step = Palette.RoundStep((High - Low) * share);
        for (var tick = Math.Ceiling(Low / step); tick * step <= High; tick++)
        {
            yield return (tick * step) + 0.0;
        }
    }

    /// <summary>Draws it along the foot of a plot.</summary>
    public void DrawBelow(ICanvas canvas, RectangleF plot, string caption)
    {
        var (line, centred) = (new Stroke(Palette.Muted, 1), Palette.Small with { Anchor = 0.5f });
        canvas.Line(line, new(plot.Left, plot.Bottom), new(plot.Right, plot.Bottom));
        foreach (var tick in Ticks(Math.Max(130 / plot.Width, 0.14)))
        {
            var x = (float)double.Lerp(plot.Left, plot.Right, Share(tick));
            canvas.Line(line, new(x, plot.Bottom), new(x, plot.Bottom + 4));
            canvas.Text(new(x, plot.Bottom + 14), Palette.Figure(tick, 6), centred);
        }

        canvas.Text(new(plot.Left + (plot.Width / 2), plot.Bottom + 33), caption, centred);
    }
}
