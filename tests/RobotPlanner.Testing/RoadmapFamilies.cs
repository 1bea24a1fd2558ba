using System.Collections.Immutable;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Testing;

/// <summary>
/// Seeded, synthetic roadmaps of any size in the shapes that benchmarks use. Every waypoint has a position, and the
/// two directions of a lane have different energies. Waypoint <c>i</c> has the id <c>wi</c>.
/// </summary>
public static class RoadmapFamilies
{
    /// <summary>A square two-way grid, 1 m apart and numbered row by row, with likely energies from 1 to 10.</summary>
    public static Roadmap Grid(int side, int seed = 1, int chargers = 0) =>
        Lattice(side, seed, chargers, crossesAt: _ => true, spread: 9);

    /// <summary>
    /// As many parallel two-way aisles as each has waypoints, joined at both ends and by a cross aisle every 50
    /// waypoints, with likely energies from 1 to 1.5.
    /// </summary>
    public static Roadmap Warehouse(int side, int seed = 1, int chargers = 0) =>
        Lattice(side, seed, chargers, crossesAt: x => x % 50 == 0 || x == side - 1, spread: 0.5);

    /// <summary>Random points in a square, each joined both ways to all within a radius: 8 others on average.</summary>
    public static Roadmap Geometric(int count, int seed = 1)
    {
        var random = new Random(seed);
        var (side, radius) = (Math.Sqrt(count), Math.Sqrt(8 / Math.PI));
        var points = Enumerable.Range(0, count)
            .Select(_ => new Position(random.NextDouble() * side, random.NextDouble() * side)).ToArray();
        var byX = Enumerable.Range(0, count).OrderBy(i => points[i].X).ToArray();
        var arcs = ImmutableArray.CreateBuilder<Arc>();
        for (var i = 0; i < count; i++)
        {
            for (var j = i + 1; j < count && points[byX[j]].X - points[byX[i]].X <= radius; j++)
            {
                if (points[byX[i]].DistanceTo(points[byX[j]]) is var length && length <= radius)
                {
                    AddLane(arcs, random, byX[i], byX[j], length, 0.2 * length);
                }
            }
        }

        return Assemble(points, arcs, random, chargers: 0);
    }

    /// <summary>An arc from every waypoint to every other, with likely energies from 1 to 100.</summary>
    public static Roadmap Dense(int count, int seed = 1)
    {
        var random = new Random(seed);
        var arcs = ImmutableArray.CreateBuilder<Arc>(count * (count - 1));
        for (var from = 0; from < count; from++)
        {
            for (var to = 0; to < count; to++)
            {
                if (from != to)
                {
                    arcs.Add(new Arc(from, to, RandomRoadmaps.Around(random, 1 + (99 * random.NextDouble()))));
                }
            }
        }

        return Assemble(OnALine(count), arcs, random, chargers: 0);
    }

    /// <summary>A ring with two-way lanes between random pairs, which no small set of waypoints cuts in two.</summary>
    public static Roadmap Tangle(int count, int lanesPerWaypoint = 3, int seed = 1)
    {
        var random = new Random(seed);
        var arcs = ImmutableArray.CreateBuilder<Arc>();
        for (var i = 0; i < count * lanesPerWaypoint; i++)
        {
            AddLane(arcs, random, i % count, i < count ? (i + 1) % count : random.Next(count), 1, 9);
        }

        return Assemble(OnALine(count), arcs, random, chargers: 0);
    }

    /// <summary>The same roadmap with its waypoints and arcs listed in a random order.</summary>
    public static Roadmap Shuffled(this Roadmap roadmap, int seed = 1)
    {
        var random = new Random(seed);
        var (moved, waypoints) = (Enumerable.Range(0, roadmap.Waypoints.Length).ToArray(), roadmap.Waypoints.ToArray());
        random.Shuffle(moved);
        Array.Sort(moved.ToArray(), waypoints);
        var arcs = roadmap.Arcs.Select(arc => arc with { From = moved[arc.From], To = moved[arc.To] }).ToArray();
        random.Shuffle(arcs);
        return new Roadmap([.. waypoints], [.. arcs], roadmap.Settings);
    }

    private static Position[] OnALine(int count) => [.. Enumerable.Range(0, count).Select(i => new Position(i, 0))];

    private static Roadmap Lattice(int side, int seed, int chargers, Func<int, bool> crossesAt, double spread)
    {
        var random = new Random(seed);
        var arcs = ImmutableArray.CreateBuilder<Arc>(4 * side * (side - 1));
        var points = new Position[side * side];
        for (var i = 0; i < points.Length; i++)
        {
            var (y, x) = Math.DivRem(i, side);
            points[i] = new Position(x, y);
            if (x + 1 < side)
            {
                AddLane(arcs, random, i, i + 1, 1, spread);
            }

            if (y + 1 < side && crossesAt(x))
            {
                AddLane(arcs, random, i, i + side, 1, spread);
            }
        }

        return Assemble(points, arcs, random, chargers);
    }

    private static void AddLane(
        ImmutableArray<Arc>.Builder arcs, Random random, int a, int b, double least, double spread)
    {
        arcs.Add(new Arc(a, b, RandomRoadmaps.Around(random, least + (spread * random.NextDouble()))));
        arcs.Add(new Arc(b, a, RandomRoadmaps.Around(random, least + (spread * random.NextDouble()))));
    }

    private static Roadmap Assemble(Position[] points, ImmutableArray<Arc>.Builder arcs, Random random, int chargers)
    {
        var charges = points.Select((_, i) => i < chargers).ToArray();
        random.Shuffle(charges);
        return new Roadmap(
            [.. points.Select((point, i) => new Waypoint($"w{i}") { Position = point, IsCharger = charges[i] })],
            arcs.DrainToImmutable());
    }
}
