using System.Drawing;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>Sorts the arcs on some floors into shades, from the least value to the greatest.</summary>
internal sealed class ColourScale
{
    public const int Shades = 32;

    /// <summary>The shade of an arc that has no value, such as the energy per metre of one with no length.</summary>
    public const int NoValue = -1;

    /// <summary>The shade of a closed arc.</summary>
    public const int Closed = Shades;

    /// <summary>The shade of every arc where all have the same value.</summary>
    public const int FlatShade = Shades / 3;

    // The costliest arcs share the last shade, so that one outlier does not make all others look alike.
    private const double TopQuantile = 0.99;

    // Values closer than this share of the greatest differ by rounding only.
    private const double Resolution = 1e-6;

    private readonly Roadmap roadmap;
    private readonly ArcColouring colouring;
    private readonly double low;
    private readonly double high;
    private readonly bool isCapped;

    public ColourScale(Roadmap roadmap, ArcColouring colouring, IReadOnlySet<string?> floors)
    {
        bool IsDrawn(Arc arc) => roadmap.Waypoints[arc.From].Floor is var floor
            && floor == roadmap.Waypoints[arc.To].Floor && floors.Contains(floor);

        this.roadmap = roadmap;
        this.colouring = colouring;
        double[] values = [.. Enumerable.Range(0, roadmap.Arcs.Length)
            .Where(arc => roadmap.Arcs[arc].IsDrivable && IsDrawn(roadmap.Arcs[arc])).Select(Value)
            .Where(double.IsFinite)];
        Array.Sort(values);
        if (values.Length > 0)
        {
            var top = values[(int)Math.Ceiling(TopQuantile * (values.Length - 1))];
            (low, high) = (values[0], Differ(values[0], top) ? top : values[^1]);
            HasValues = true;
            isCapped = Differ(high, values[^1]);
        }
    }

    public bool HasValues { get; }

    /// <summary>Whether all arcs have the same value.</summary>
    public bool IsFlat => !Differ(low, high);

    public string Title => colouring switch
    {
        ArcColouring.Energy => $"Energy of an arc, {Unit}",
        ArcColouring.EnergyPerMetre => $"Energy per metre, {Unit}/m",
        _ => "Uncertainty, % of the worst case",
    };

    public string LowLabel => Palette.Figure(low);

    public string HighLabel => (isCapped ? "≥ " : "") + Palette.Figure(high);

    private string Unit => TextStyle.Shorten(roadmap.Settings.Unit, 12);

    public static Color Colour(int shade) =>
        shade is NoValue or Closed ? Palette.Closed : Palette.Ramp(shade / (Shades - 1.0));

    public int Shade(int arc) =>
        roadmap.Arcs[arc].IsClosed ? Closed
        : Value(arc) is var value && !double.IsFinite(value) ? NoValue
        : IsFlat ? FlatShade
        : (int)Math.Round(Math.Clamp((value - low) / (high - low), 0, 1) * (Shades - 1));

    private static bool Differ(double less, double more) => more - less > Resolution * Math.Abs(more);

    private double Value(int arc)
    {
        var energy = roadmap.Arcs[arc].Energy;
        var largest = Math.Max(energy.WorstCase, -energy.BestCase);
        return colouring switch
        {
            ArcColouring.Energy => energy.Score(roadmap.Heights),
            ArcColouring.EnergyPerMetre => energy.Score(roadmap.Heights) / (roadmap.ArcLength(arc) ?? 0),
            _ => largest > 0 ? 100 * (energy.WorstCase - energy.BestCase) / largest : 0,
        };
    }
}
