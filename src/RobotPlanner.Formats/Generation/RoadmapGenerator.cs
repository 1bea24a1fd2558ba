using RobotPlanner.Core.Generation;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;
using RobotPlanner.Formats.Peers;
using static System.FormattableString;

namespace RobotPlanner.Formats.Generation;

/// <summary>Makes a roadmap from an occupancy map.</summary>
internal sealed class RoadmapGenerator
{
    public const string ExpectedRadius = "expected a radius from 0.01 to 10 metres";

    // Positions are rounded to a millimetre, so lanes are designed with as much to spare.
    private const double Rounding = 0.001;

    // The square metres from which floor that cannot be reached is worth a warning.
    private const double LeastArea = 0.5;

    private readonly MapGrid grid;
    private readonly Floor floor;
    private readonly FaultList faults;

    private RoadmapGenerator(OccupancyMap map, OccupancyMap? keepOut, double radius, FaultList faults)
    {
        this.faults = faults;
        grid = new MapGrid(map, keepOut);
        floor = new Floor(grid.Clearances, (radius + Rounding) * grid.Metre, grid.Metre);
    }

    public static bool IsRadius(double metres) => metres is >= 0.01 and <= 10;

    /// <summary>The roadmap, priced by the starter model; null after an error.</summary>
    /// <param name="map">The map. Lanes keep clear of its occupied and its unknown cells.</param>
    /// <param name="radius">The metres by which they do.</param>
    /// <param name="keepOut">A mask of whose occupied cells they keep clear too; null for none.</param>
    /// <param name="places">
    /// Waypoints to include. The floor is what can be reached from the first, or else the most.
    /// </param>
    /// <param name="faults">Takes the errors, and warnings of floor that cannot be reached.</param>
    public static Roadmap? Generate(
        OccupancyMap map, double radius, OccupancyMap? keepOut, IReadOnlyList<Waypoint> places, FaultList faults)
    {
        var generator = new RoadmapGenerator(map, keepOut, radius, faults);
        if (generator.floor.Size == 0)
        {
            faults.Error(default, Invariant($"no free floor has room for a robot of radius {radius} m; ")
                + "check the radius, and the map's resolution, free_thresh and negate");
            return null;
        }

        generator.CheckPlaces(places);
        if (faults.HasErrors)
        {
            return null;
        }

        generator.ReportUnreached();
        var points = places.Select(place => generator.grid.ToCells(place.Position!.Value)).ToList();
        return generator.ToRoadmap(LaneDesigner.Design(generator.floor, points), places);
    }

    /// <summary>
    /// Writes a generated roadmap, with comments on where it came from and on its estimated energies.
    /// </summary>
    public static void Write(Roadmap roadmap, TextWriter writer, string mapName, double radius) => RoadmapWriter.Write(
        roadmap,
        writer,
        new RoadmapComments
        {
            Header = Invariant($"Generated from {mapName}, for a robot of radius {radius} m."),
            EnergyModel = StarterModel.Comment,
        });

    private string Spell(int cell)
    {
        var at = grid.ToWorld(floor.Grid.Middle(cell));
        return Invariant($"{at.X:0.##},{at.Y:0.##}");
    }

    private void CheckPlaces(IReadOnlyList<Waypoint> places)
    {
        foreach (var repeated in places.CountBy(place => place.Id).Where(id => id.Value > 1))
        {
            faults.Error(default, $"two places are named {Fault.Quote(repeated.Key)}");
        }

        foreach (var (index, place) in places.Index())
        {
            var point = grid.ToCells(place.Position!.Value);
            var cell = floor.CellBeside(point);
            if (index == 0 && cell is not null)
            {
                floor.StartFrom(cell.Value);
            }

            if (cell is null || !floor.Contains(cell.Value))
            {
                var nearest = Enumerable.Range(0, floor.Grid.Count)
                    .Where(other => floor.Contains(other) && floor.Grid[other] > floor.Radius + (0.01 * grid.Metre))
                    .DefaultIfEmpty().MinBy(other => (floor.Grid.Middle(other) - point).Magnitude);
                var cause = cell is null ? "has no room for the robot" : "cannot be reached from the rest";
                faults.Error(
                    default, $"{Fault.Quote(place.Id)} {cause}; the nearest spot that will do is {Spell(nearest)}");
            }
        }
    }

    private void ReportUnreached()
    {
        var parts = floor.Unreached.Select(part => (Area: part.Cells / (grid.Metre * grid.Metre), part.Widest))
            .Where(part => part.Area >= LeastArea).OrderByDescending(part => part.Area).ToList();
        if (parts.Count > 0)
        {
            var total = Invariant($"{parts.Sum(part => part.Area):0.#} m²");
            faults.Warn(
                default,
                parts.ConvertAll(part => Invariant($"{part.Area:0.#} m² around {Spell(part.Widest)}")),
                list => $"{total} of floor has no lanes, as no gap to it is wide enough for the robot: {list}");
        }
    }

    private Roadmap ToRoadmap(LaneGraph graph, IReadOnlyList<Waypoint> places)
    {
        // A floor with no room for a lane still has one point.
        var used = Enumerable.Range(places.Count, graph.Count - places.Count)
            .Where(point => graph.Neighbours(point).Count > 0).ToList();
        used.AddRange(used.Count + places.Count == 0 ? [graph.Count - 1] : []);
        var ids = places.Select(place => place.Id).ToHashSet();
        var order = used.Select(point => (Point: point, At: Round(grid.ToWorld(graph[point]))))
            .OrderBy(item => item.At.Y).ThenBy(item => item.At.X).ToList();
        List<Waypoint> waypoints =
            [.. places, .. order.Select(item => new Waypoint(Name(item.At, ids)) { Position = item.At })];
        var indices = Enumerable.Range(0, places.Count).Concat(order.Select(item => item.Point)).Index()
            .ToDictionary(item => item.Item, item => item.Index);
        var arcs = graph.Lanes.Select(lane => (One: indices[lane.From], Other: indices[lane.To]))
            .Select(lane => (From: Math.Min(lane.One, lane.Other), To: Math.Max(lane.One, lane.Other))).Order()
            .Select(lane => new Arc(lane.From, lane.To, default) { IsModelled = true })
            .SelectMany(arc => new[] { arc, arc.WayBack() }).ToList();
        return StarterModel.Price(waypoints, arcs, new RoadmapSettings());

        static Position Round(Position at) => new(Math.Round(at.X, 3) + 0.0, Math.Round(at.Y, 3) + 0.0);
    }

    /// <summary>
    /// An id that tells where the waypoint is, so that it stays the same when other parts of the map change.
    /// </summary>
    private static string Name(Position at, HashSet<string> taken)
    {
        var id = Invariant($"x{Math.Round(at.X, 1) + 0.0}_y{Math.Round(at.Y, 1) + 0.0}");
        return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? id : Invariant($"{id}_{n}")).First(taken.Add);
    }
}
