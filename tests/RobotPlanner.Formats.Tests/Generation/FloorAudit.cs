using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Tests.Generation;

/// <summary>Judges a roadmap against its map by brute force, with none of the generator's code.</summary>
internal sealed class FloorAudit
{
    private readonly OccupancyMap map;
    private readonly Roadmap roadmap;
    private readonly bool[,] isTight;
    private readonly Position[] rim;
    private readonly List<(int X, int Y)> floor;

    public FloorAudit(OccupancyMap map, Roadmap roadmap, double radius)
    {
        (this.map, this.roadmap) = (map, roadmap);
        isTight = new bool[map.Width, map.Height];
        var cells = Enumerable.Range(-1, map.Width + 2)
            .SelectMany(x => Enumerable.Range(-1, map.Height + 2), (x, y) => (X: x, Y: y));
        var walls = cells.Where(c => !IsFree(c) && Around(c).Any(IsFree)).ToList();
        rim = [.. walls.Select(wall => new Position(wall.X + 0.5, wall.Y + 0.5))];
        var reach = (int)(radius / map.Resolution) + 2;
        var range = Enumerable.Range(-reach, (2 * reach) + 1);
        var disc = range.SelectMany(_ => range, (x, y) => (x, y))
            .Where(d => ToSquare(d.x, d.y) * map.Resolution < radius).ToList();
        foreach (var (x, y) in walls.SelectMany(_ => disc, (wall, d) => (wall.X + d.x, wall.Y + d.y)).Where(IsFree))
        {
            isTight[x, y] = true;
        }

        var (column, row) = map.ToGrid(roadmap.Waypoints[0].Position!.Value);
        var distances = Search(Around(((int)column, (int)row)).First(HasRoom));
        floor = [.. cells.Where(cell => IsFree(cell) && distances[cell.X, cell.Y] > 0)];
    }

    /// <summary>
    /// The least distance in metres from any lane, sampled every centimetre, to a cell that is not free.
    /// </summary>
    public double Clearance() => roadmap.Arcs.Where(arc => arc.From < arc.To).Min(arc =>
    {
        var (from, to) = (InCells(arc.From), InCells(arc.To));
        double Away(Position wall) => wall.PlanDistanceTo(from.Towards(to, wall.ProjectOnto(from, to)));
        var least = rim.Min(Away);
        var near = Array.FindAll(rim, wall => Away(wall) < least + 1);
        var samples = (int)(from.DistanceTo(to) * map.Resolution * 100) + 1;
        return map.Resolution * Enumerable.Range(0, samples + 1).Select(i => from.Towards(to, (double)i / samples))
            .Min(point => near.Min(wall => ToSquare(point.X - wall.X, point.Y - wall.Y)));
    });

    /// <summary>The share of sampled floor that is within 2 m of a lane.</summary>
    public double Coverage(Random random)
    {
        var lanes = Enumerable.Range(0, roadmap.Arcs.Length).Select(arc => roadmap.Geometry(arc)!).ToList();
        return Enumerable.Range(0, 3000).Select(_ => Middle(floor[random.Next(floor.Count)]))
            .Average(point => lanes.Exists(lane => lane.At(lane.Nearest(point)).DistanceTo(point) <= 2) ? 1 : 0);
    }

    /// <summary>
    /// The median of a route's length over the shortest way on the grid. No route counts as infinite.
    /// </summary>
    public double Stretch(Random random)
    {
        var planner = new Planner(roadmap, new PlannerOptions { Obstacles = map });
        var ratios = new List<double>();
        for (var i = 0; i < Math.Clamp(2_000_000 / floor.Count, 4, 20); i++)
        {
            var start = floor[random.Next(floor.Count)];
            var distances = Search(start);
            ratios.AddRange(Enumerable.Range(0, 60).Select(_ => floor[random.Next(floor.Count)]).Select(goal =>
                (planner.Plan(new(Pose(start), Pose(goal))).Route?.Length ?? double.PositiveInfinity)
                / (distances[goal.X, goal.Y] * map.Resolution)));
        }

        return ratios.Order().ElementAt(ratios.Count / 2);
    }

    private static double ToSquare(double x, double y) =>
        double.Hypot(Math.Max(0, Math.Abs(x) - 0.5), Math.Max(0, Math.Abs(y) - 0.5));

    private static IEnumerable<(int X, int Y)> Around((int X, int Y) cell) =>
        Enumerable.Range(0, 9).Select(i => (cell.X + (i % 3) - 1, cell.Y + (i / 3) - 1));

    private bool IsFree((int X, int Y) cell) => map[cell.X, cell.Y] == Cell.Free;

    private bool HasRoom((int X, int Y) cell) => IsFree(cell) && !isTight[cell.X, cell.Y];

    private Position Middle((int X, int Y) cell) => map.ToWorld(cell.X + 0.5, cell.Y + 0.5);

    private Pose Pose((int X, int Y) cell) => new(Middle(cell).X, Middle(cell).Y);

    private Position InCells(int waypoint) =>
        map.ToGrid(roadmap.Waypoints[waypoint].Position!.Value) is var (x, y) ? new(x, y) : default;

    /// <summary>The cells from a start to each cell by its eight neighbours; 0 where there is no way.</summary>
    private float[,] Search((int X, int Y) start)
    {
        var distances = new float[map.Width, map.Height];
        var queue = new PriorityQueue<(int X, int Y), float>([(start, 1e-6f)]);
        while (queue.TryDequeue(out var cell, out var distance))
        {
            for (var i = 0; i < 9; i++)
            {
                var (x, y) = (cell.X + (i % 3) - 1, cell.Y + (i / 3) - 1);
                var next = distance + (i == 4 ? 0 : i % 2 == 1 ? 1 : MathF.Sqrt(2));
                if (HasRoom((x, y)) && (distances[x, y] == 0 || next < distances[x, y]))
                {
                    queue.Enqueue((x, y), distances[x, y] = next);
                }
            }
        }

        return distances;
    }
}
