using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Testing;

namespace RobotPlanner.Benchmarks;

/// <summary>A shape of synthetic roadmap.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Make">Makes one of so many waypoints, a square number.</param>
internal sealed record Family(string Name, Func<int, Roadmap> Make)
{
    public static Family Grid { get; } = new("grid", size => RoadmapFamilies.Grid((int)Math.Sqrt(size)));

    public static Family Dense { get; } = new("dense", size => RoadmapFamilies.Dense(size));

    public static Family[] Sparse { get; } =
    [
        Grid,
        new("warehouse", size => RoadmapFamilies.Warehouse((int)Math.Sqrt(size))),
        new("geometric", size => RoadmapFamilies.Geometric(size)),
    ];

    public static Family[] All { get; } = [.. Sparse, Dense];

    public static Roadmap Closing(Roadmap roadmap, int arc) =>
        roadmap.WithArcs(roadmap.Arcs.SetItem(arc, roadmap.Arcs[arc] with { IsClosed = true }));

    /// <summary>Seeded random pairs of a start and a goal.</summary>
    public static (int From, int To)[] Pairs(Roadmap roadmap, int count)
    {
        var random = new Random(1);
        var size = roadmap.Waypoints.Length;
        return [.. Enumerable.Range(0, count).Select(_ => (random.Next(size), random.Next(size)))];
    }
}
