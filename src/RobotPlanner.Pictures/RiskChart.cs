using System.Drawing;
using System.Numerics;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>How the bound for one risk did on held-out runs.</summary>
/// <param name="Risk">The risk asked for.</param>
/// <param name="Overran">The share of stretches that passed their bound.</param>
/// <param name="FlatOverran">The share that passed a flat multiple with the same total.</param>
/// <param name="Ratio">The bounds over the energy used.</param>
internal readonly record struct RiskPoint(double Risk, double Overran, double FlatOverran, double Ratio);

/// <summary>Plots the share of stretches that overran against the risk asked for.</summary>
/// <param name="Caption">What was held out.</param>
/// <param name="Points">At least one, by falling risk. They are spaced evenly.</param>
internal sealed record RiskChart(string Caption, IReadOnlyList<RiskPoint> Points)
{
    public const string Title = "How the bounds did on held-out runs";

    private static readonly RectangleF Plot = RectangleF.FromLTRB(170, 112, 700, 372);

    public static Size Size => new(720, 440);

    public void Draw(ICanvas canvas)
    {
        canvas.Text(new(20, 24), Title, Palette.Heading);
        canvas.Text(new(20, 48), Caption, Palette.Body);

        var most = Points.Max(point => Math.Max(point.Risk, Math.Max(point.Overran, point.FlatOverran)));
        var step = Palette.RoundStep(most / 3);
        var top = Math.Ceiling(most / step) * step;
        float X(int index) => Plot.Left + ((index + 0.5f) * Plot.Width / Points.Count);
        float Y(double share) => (float)double.Lerp(Plot.Bottom, Plot.Top, share / top);

        var left = Palette.Small with { Anchor = 1 };
        for (var tick = 0; tick <= Math.Round(top / step); tick++)
        {
            var y = Y(tick * step);
            canvas.Line(new Stroke(tick == 0 ? Palette.Muted : Palette.Rule, 1), new(Plot.Left, y), new(Plot.Right, y));
            canvas.Text(new(Plot.Left - 8, y), Percent(tick * step), left);
        }

        canvas.Text(new(20, Y(top / 2)), "overran", Palette.Small);
        canvas.Text(new(20, Plot.Bottom + 22), "risk asked for", Palette.Small);
        canvas.Text(new(20, Plot.Bottom + 44), "bounds ÷ energy used", Palette.Small);
        var centred = Palette.Body with { Anchor = 0.5f };
        foreach (var (index, point) in Points.Index())
        {
            canvas.Text(new(X(index), Plot.Bottom + 22), Percent(point.Risk), centred);
            canvas.Text(new(X(index), Plot.Bottom + 44), FormattableString.Invariant($"{point.Ratio:F2}"), centred);
        }

        var legend = 20f;
        Series("the risk", new Stroke(Palette.Muted, 1.5f, IsDashed: true), point => point.Risk);
        Series("a flat multiple with the same total", new Stroke(Palette.Ramp(0.25), 4), point => point.FlatOverran);
        Series("the calibrated bound", new Stroke(Palette.Route, 2), point => point.Overran);

        void Series(string name, Stroke stroke, Func<RiskPoint, double> share)
        {
            canvas.Line(stroke, new(legend, 82), new(legend + 24, 82));
            canvas.Text(new(legend + 30, 82), name, Palette.Small);
            legend += 44 + Palette.Small.Width(name);
            canvas.Line(stroke, [.. Points.Select((point, index) => new Vector2(X(index), Y(share(point))))]);
            foreach (var (index, point) in Points.Index())
            {
                var at = new Vector2(X(index), Y(share(point)));
                canvas.Circle(at, stroke.Width + 1.5f, stroke.Colour, tooltip: $"{name}: {Percent(share(point))}");
            }
        }
    }

    private static string Percent(double share) => $"{Palette.Figure(100 * share)}%";
}
