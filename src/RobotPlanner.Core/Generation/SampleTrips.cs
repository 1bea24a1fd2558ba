using System.Numerics;

namespace RobotPlanner.Core.Generation;

/// <summary>Random trips across a floor, by which to judge how direct its lanes are.</summary>
internal sealed class SampleTrips
{
    private const int TripCount = 600;

    // Each start takes a search of the whole floor, so a large floor gets fewer.
    private const int CellsSearched = 3_000_000;

    private readonly List<(Complex Start, Complex Goal, double Shortest)> trips = [];

    public SampleTrips(Floor floor)
    {
        // Seeded, so that a map always gives the same roadmap.
        var random = new Random(1);
        var cells = Enumerable.Range(0, floor.Grid.Count).Where(floor.Contains).ToArray();
        var starts = Math.Clamp(CellsSearched / cells.Length, 3, 40);
        foreach (var start in random.GetItems(cells, starts))
        {
            var distances = floor.Unvisited();
            floor.Spread([start], distances, weight: null, reached: null);
            trips.AddRange(random.GetItems(cells, TripCount / starts)
                .Select(goal => (floor.Grid.Middle(start), floor.Grid.Middle(goal), (double)distances[goal])));
        }
    }

    /// <summary>The median of a trip's length by the nearest lanes, over its shortest way across the floor.</summary>
    public double Detour(LaneGraph graph)
    {
        var lanes = graph.Lanes.ToArray();
        if (lanes.Length == 0)
        {
            return double.PositiveInfinity;
        }

        var joins = trips.SelectMany(trip => new[] { trip.Start, trip.Goal }).Distinct().ToDictionary(at => at, Join);
        var ratios = trips.Select(trip => joins[trip.Start].Min(on => joins[trip.Goal].Min(off =>
            on.Length + graph.Distance(on.Point, off.Point, 2 * trip.Shortest) + off.Length)) / trip.Shortest);
        return ratios.Order().ElementAt(trips.Count / 2);

        // The way to the nearest lane, and along it to either end.
        (int Point, double Length)[] Join(Complex at)
        {
            var (from, to) = lanes.MinBy(lane => Segments.Distance(at, graph[lane.From], graph[lane.To]));
            var aside = Segments.Distance(at, graph[from], graph[to]);
            double Along(int end) => Math.Sqrt(Math.Max(0, Math.Pow((graph[end] - at).Magnitude, 2) - (aside * aside)));
            return [(from, aside + Along(from)), (to, aside + Along(to))];
        }
    }
}
