using System.Drawing;
using System.Numerics;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Pictures.Drawing;

namespace RobotPlanner.Pictures;

/// <summary>A page with a title, a plan of each floor, a legend and, for a route, the charts of its energy.</summary>
internal sealed class RoadmapPicture
{
    public const int MaxFloors = 16;
    public const string UnnamedFloor = "no floor";

    private const int Margin = 24;
    private const int HeaderHeight = 56;
    private const int MinChartWidth = 380;
    private const int ChartGap = 28;

    // In metres. It gives a scale to a roadmap whose waypoints coincide or lie in a line.
    private const double LeastSide = 0.5;

    private readonly Roadmap roadmap;
    private readonly PictureOptions options;
    private readonly RouteTrace? route;
    private readonly Panel[] panels;
    private readonly FloorPlan[] plans;
    private readonly Legend legend;
    private readonly List<IChart> charts;
    private readonly List<string> notes = [];

    public RoadmapPicture(Roadmap roadmap, PictureOptions options)
    {
        this.roadmap = roadmap;
        this.options = options;
        var places = StressLayout.Place(roadmap);
        route = options.Plan?.Route is { } planned ? new RouteTrace(planned, places) : null;

        var floors = ChooseFloors();
        var colours = new ColourScale(roadmap, options.Colouring, floors.ToHashSet());
        var shown = places.Where((_, i) => floors.Contains(roadmap.Waypoints[i].Floor))
            .Concat(roadmap.Arcs.Where(arc => !arc.Shape.IsEmpty && floors.Contains(roadmap.Waypoints[arc.From].Floor))
                .SelectMany(arc => arc.Shape, (_, bend) => new Position(bend.X, bend.Y)))
            .Concat(route?.Points.Where(point => floors.Contains(point.Floor)).Select(point => point.Place) ?? []);
        var room = new Rectangle(Margin, HeaderHeight, InnerWidth, (int)(InnerWidth * Tallness(floors.Count)));
        panels = Panel.Arrange(floors, Frame(Extent.Around(shown), floors), room);
        plans = [.. panels.Select(
            panel => new FloorPlan(roadmap, places, panel, colours, FloorPlan.MaxLanes / floors.Count))];
        if (Array.Exists(plans, plan => plan.IsSimplified))
        {
            notes.Add(
                "the roadmap is too large to draw in full, so plain waypoints are left out, and arcs may be merged");
        }

        legend = new Legend(
            roadmap, colours, Array.Exists(plans, plan => plan.HasOneWayLanes), route is not null, InnerWidth);
        charts = EnergyChart.For(options.Plan, options.Budget, options.Capacity);
        if (options.Plan?.Route?.LegEnergies.Length > EnergyChart.MaxLegs)
        {
            notes.Add($"only the first {EnergyChart.MaxLegs} legs of the route have a chart");
        }
    }

    /// <summary>What the picture leaves out or assumes.</summary>
    public IReadOnlyList<string> Notes => notes;

    public Size Size => new(options.Width, ChartsTop + (ChartRows * EnergyChart.Height) + (Margin / 2));

    private int InnerWidth => options.Width - (2 * Margin);

    private int LegendTop => panels[^1].Area.Bottom + 8;

    private int ChartsTop => LegendTop + legend.Height + (charts.Count > 0 ? 12 : 0);

    private int ChartRows => (int)Math.Ceiling(charts.Count / (double)(InnerWidth / MinChartWidth));

    private bool HasPositions => roadmap.Waypoints.Any(waypoint => waypoint.Position is not null);

    public void Draw(ICanvas canvas)
    {
        DrawHeader(canvas);
        foreach (var (panel, plan) in panels.Zip(plans))
        {
            if (options.Map is { } map && HasPositions && panel.Floor == options.MapFloor)
            {
                Backdrop.Draw(canvas, map, panel);
            }

            canvas.Frame(new Stroke(Palette.Rule, 1), RectangleF.Inflate(panel.Area, 0.5f, 0.5f));
            if (panels is not [{ Floor: null }])
            {
                var name = panel.Floor is null ? UnnamedFloor : TextStyle.Shorten(panel.Floor, panel.Area.Width / 10);
                canvas.Text(new(panel.Area.X, panel.Area.Y - (Panel.HeadingHeight / 2)), name, Palette.Heading);
            }

            var labels = new LabelPlacer(panel.Area);
            if (HasPositions)
            {
                Legend.DrawScale(canvas, panel, labels);
            }

            plan.Draw(canvas, route, labels);
        }

        legend.Draw(canvas, new Vector2(Margin, LegendTop));
        foreach (var (index, chart) in charts.Index())
        {
            var columns = (charts.Count + ChartRows - 1) / ChartRows;
            var (row, column) = Math.DivRem(index, columns);
            var pitch = (float)(InnerWidth + ChartGap) / columns;
            var corner = new PointF(Margin + (column * pitch), ChartsTop + (row * EnergyChart.Height));
            chart.Draw(
                canvas, new RectangleF(corner, new SizeF(pitch - ChartGap, EnergyChart.Height)), roadmap.Settings);
        }
    }

    /// <summary>The greatest height of the floor plans over their width. A few waypoints need no tall page.</summary>
    private double Tallness(int floors) => floors > 3 ? 1.5
        : floors > 1 || options.Map is not null ? 1
        : Math.Min(1, 0.25 + (Math.Sqrt(roadmap.Waypoints.Length) / 12));

    private void DrawHeader(ICanvas canvas)
    {
        var counts =
            $"{Phrases.Count(roadmap.Waypoints.Length, "waypoint")}, {Phrases.Count(roadmap.Arcs.Length, "arc")}";
        if (Array.Exists(plans, plan => plan.IsSimplified))
        {
            counts += ", simplified";
        }

        var style = Palette.Heading with { Size = 20 };
        var title = TextStyle.Shorten(options.Title, (int)((InnerWidth - Palette.Small.Width(counts)) / 13));
        canvas.Text(new(Margin, 30), title, style);
        canvas.Text(new(Margin + InnerWidth, 32), counts, Palette.Small with { Anchor = 1 });
    }

    /// <summary>The floors in the order of the file. Where there are too many, those of the route come first.</summary>
    private List<string?> ChooseFloors()
    {
        List<string?> floors = options.Floors.Count > 0
            ? [.. options.Floors.Distinct()]
            : [.. roadmap.Waypoints.Select(waypoint => waypoint.Floor).Distinct().DefaultIfEmpty()];
        if (floors.Count > MaxFloors)
        {
            notes.Add($"only {MaxFloors} of the {floors.Count} floors are drawn; choose others with --floor");
            var driven = route?.Points.Select(point => point.Floor).ToHashSet() ?? [];
            floors = [.. floors.OrderByDescending(driven.Contains).Take(MaxFloors)];
        }

        return floors;
    }

    /// <summary>
    /// Widens the roadmap's extent to the walls around it, though not so far that the roadmap is lost.
    /// </summary>
    private Extent Frame(Extent extent, List<string?> floors)
    {
        extent = extent.IsEmpty ? default : extent;
        extent = extent.Union(Extent.Around([extent.Centre]).Grow(LeastSide / 2));
        if (options.Map is null || !HasPositions)
        {
            return extent;
        }

        var walls = Backdrop.KnownArea(options.Map).Intersect(extent.Grow(Math.Max(extent.Width, extent.Height) / 2));
        var isDrawn = floors.Contains(options.MapFloor);
        if (!isDrawn || walls.IsEmpty)
        {
            notes.Add(isDrawn
                ? "the occupancy map lies nowhere near the roadmap; check its origin and resolution"
                : "the occupancy map is left out, since its floor is not drawn");
            return extent;
        }

        return extent.Union(walls);
    }
}
