using System.Drawing;
using System.Numerics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>Plots a fuzzy energy as the band between its two trapezoids, against the energy at hand.</summary>
/// <param name="Title">What the energy is of.</param>
/// <param name="Energy">The energy.</param>
/// <param name="Limit">The energy at hand, with its name; null for none.</param>
internal sealed record EnergyChart(string Title, FuzzyEnergy Energy, (string Name, double Value)? Limit) : IChart
{
    public const int Height = 244;

    /// <summary>The most legs of a route that get a chart of their own.</summary>
    public const int MaxLegs = 5;

    // A limit more than this many widths of the band away is named at the edge, so that the band stays legible.
    private const double MaxLimitDistance = 4;

    /// <summary>
    /// The charts for an answer: the total, any alternatives and, where it charges on the way, each leg against its
    /// charge.
    /// </summary>
    public static List<IChart> For(PlanResult? plan, double? budget, double? capacity)
    {
        static (string, double)? Named(string name, double? value) =>
            value is { } energy && double.IsFinite(energy) ? (name, energy) : null;

        if (plan?.Route is not { } route)
        {
            return plan?.Shortfall is { } lack
                ? [new EnergyChart("No safe route. The best would cost", lack.Energy, Named("budget", budget))]
                : [];
        }

        var legs = route.ChargingStops.IsEmpty ? [] : route.LegEnergies;
        string[] stops = [.. route.ChargingStopIds.Select(id => TextStyle.Shorten(id, 20)), "the goal"];
        var title = legs.IsEmpty ? "Energy of the route" : $"All {legs.Length} legs";
        return
        [
            new EnergyChart(title, route.Energy, Named("budget", budget)) { IsRecharged = !legs.IsEmpty },
            .. route.Alternatives.IsEmpty ? [] : new IChart[] { new AlternativesChart(route) },
            .. legs.Take(MaxLegs).Select((energy, i) => new EnergyChart(
                $"Leg {i + 1}, to {stops[i]}", energy, i == 0 ? Named("budget", budget) : Named("capacity", capacity))),
        ];
    }

    /// <summary>Whether passing the limit is planned for, as by the total of a route that charges on the way.</summary>
    public bool IsRecharged { get; init; }

    public void Draw(ICanvas canvas, RectangleF area, RoadmapSettings settings)
    {
        var unit = TextStyle.Shorten(settings.Unit, 12);
        var worst = Energy.WorstCase;
        canvas.Text(new(area.X, area.Y + 12), Title, Palette.Heading);
        canvas.Text(new(area.X, area.Y + 34), Summary(unit), Palette.Body);

        var plot = RectangleF.FromLTRB(area.Left + 32, area.Top + 76, area.Right - 8, area.Bottom - 54);
        var (low, high) = Range();
        Vector2 At(double energy, double membership) => new(
            (float)double.Lerp(plot.Left, plot.Right, (energy - low) / (high - low)),
            (float)double.Lerp(plot.Bottom, plot.Top, membership));
        Vector2[] Outline(Trapezoid shape, double height) =>
            [At(shape.A, 0), At(shape.B, height), At(shape.C, height), At(shape.D, 0)];

        DrawAxes(canvas, plot, low, high, unit);
        var (upper, lower) =
            (Outline(Energy.Upper, settings.Heights.Upper), Outline(Energy.Lower, settings.Heights.Lower));
        canvas.Polygon(Palette.RouteBand, upper);
        canvas.Polygon(Palette.RouteCore, lower);
        canvas.Line(new Stroke(Palette.Route, 1.2f), lower);
        canvas.Line(new Stroke(Palette.Route, 2), upper);
        if (Limit is var (name, value))
        {
            var colour = IsRecharged ? Palette.Muted : worst <= value ? Palette.Charger : Palette.Danger;
            var x = At(Math.Clamp(value, low, high), 0).X;
            var text = $"{name} {Palette.Figure(value, 6)} {unit}";
            var style = new TextStyle(14, colour, 0.5f) { IsBold = true };
            if (value < low || value > high)
            {
                var outwards = value < low ? -Vector2.UnitX : Vector2.UnitX;
                canvas.Arrow(new Vector2(x, plot.Top + 8) - (8 * outwards), outwards, 7, colour);
            }
            else
            {
                canvas.Line(new Stroke(colour, 2, IsDashed: true), new(x, plot.Bottom), new(x, plot.Top - 4));
            }

            var half = style.Width(text) / 2;
            canvas.Text(new(Math.Max(plot.Left + half, Math.Min(x, plot.Right - half)), plot.Top - 14), text, style);
        }
    }

    private static void DrawAxes(ICanvas canvas, RectangleF plot, double low, double high, string unit)
    {
        foreach (var membership in (ReadOnlySpan<float>)[0, 0.5f, 1])
        {
            var y = plot.Bottom - (membership * plot.Height);
            canvas.Line(new Stroke(Palette.Rule, 1), new(plot.Left, y), new(plot.Right, y));
            canvas.Text(new(plot.Left - 7, y), Palette.Figure(membership), Palette.Small with { Anchor = 1 });
        }

        new Axis(low, high).DrawBelow(canvas, plot, $"how possible each energy is, in {unit}");
    }

    private string Summary(string unit)
    {
        var (from, to) = (Palette.Figure(Energy.Upper.B), Palette.Figure(Energy.Upper.C));

        // Rounded up, so that the figure shown is itself enough.
        var decimals = Math.Max(0, 2 - Math.Floor(Math.Log10(Math.Abs(Energy.WorstCase))));
        var worst = Wording.RoundUp(Energy.WorstCase, decimals);
        return $"likely {(from == to ? from : $"{from} to {to}")} {unit}, worst case {Palette.Figure(worst)} {unit}";
    }

    private (double Low, double High) Range()
    {
        var (low, high) = (Energy.Upper.A, Energy.WorstCase);
        var largest = Math.Max(high, -low);
        var width = largest > 1e-9 ? Math.Max(high - low, largest / 10) : 1;
        if (Limit is var (_, value) && Math.Abs(value - Math.Clamp(value, low, high)) <= MaxLimitDistance * width)
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        var margin = Math.Max(high - low, width) / 8;
        return (low < 0 ? low - margin : Math.Max(0, low - margin), high + margin);
    }
}
