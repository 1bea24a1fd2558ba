using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Pictures;

/// <summary>
/// Finds places for waypoints that have no position, such that distances on paper follow the numbers of hops between
/// them. It minimises stress by stochastic descent (Zheng, Pawar and Goodman), over the arcs and the distances to a
/// bounded number of pivots, so that time and memory are linear. Waypoints with a position stay where they are.
/// </summary>
internal sealed class StressLayout
{
    private const int MaxPivots = 300;
    private const int MinPivots = 4;
    private const int MaxPivotTerms = 500_000;
    private const int Rounds = 30;
    private const double FinalRate = 0.05;

    // The hops assumed between islands, beyond the longest way within one.
    private const int IslandGap = 1;

    private readonly Roadmap roadmap;
    private readonly double hop;
    private readonly Position[] places;
    private readonly List<(int Waypoint, int[] Hops)> pivots = [];

    // Seeded, so that a roadmap always gives the same picture.
    private readonly Random random = new(1);

    private StressLayout(Roadmap roadmap)
    {
        this.roadmap = roadmap;
        places = [.. roadmap.Waypoints.Select(waypoint => waypoint.Position ?? default)];
        double[] lengths = [.. roadmap.Arcs
            .Select(arc => roadmap.Waypoints[arc.From].DistanceTo(roadmap.Waypoints[arc.To]) ?? 0)
            .Where(length => length > 0).Order()];
        var placed = Extent.Around(roadmap.Waypoints.Select(waypoint => waypoint.Position).OfType<Position>());
        hop = lengths.Length > 0 ? lengths[lengths.Length / 2]
            : placed.IsEmpty ? 1
            : Math.Max(1, (placed.Width + placed.Height) / Math.Sqrt(places.Length) / 2);
    }

    /// <summary>A place for every waypoint, the same on every run.</summary>
    public static Position[] Place(Roadmap roadmap)
    {
        if (roadmap.Waypoints.All(waypoint => waypoint.Position is not null))
        {
            return [.. roadmap.Waypoints.Select(waypoint => waypoint.Position.GetValueOrDefault())];
        }

        var layout = new StressLayout(roadmap);
        layout.ChoosePivots();
        layout.Seed();
        layout.Descend();
        return roadmap.Waypoints.Any(waypoint => waypoint.Position is not null) ? layout.places : layout.Levelled();
    }

    /// <summary>Takes as each pivot the waypoint farthest from all earlier ones.</summary>
    private void ChoosePivots()
    {
        var count = Math.Min(places.Length, Math.Clamp(MaxPivotTerms / places.Length, MinPivots, MaxPivots));
        var nearest = HopsFrom(0);
        while (pivots.Count < count)
        {
            var next = Array.IndexOf(nearest, nearest.Max());
            var hops = HopsFrom(next);
            nearest = pivots.Count == 0 ? hops : [.. nearest.Zip(hops, Math.Min)];
            pivots.Add((next, hops));
        }

        var apart = pivots.Max(pivot => pivot.Hops.Max(hops => hops == int.MaxValue ? 0 : hops)) + IslandGap;
        pivots.ForEach(pivot => pivot.Hops.AsSpan().Replace(int.MaxValue, apart));
    }

    private int[] HopsFrom(int start)
    {
        var hops = new int[places.Length];
        Array.Fill(hops, int.MaxValue);
        hops[start] = 0;
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out var here))
        {
            Reach(roadmap.ArcsFrom(here), here);
            Reach(roadmap.ArcsInto(here), here);
        }

        return hops;

        void Reach(ReadOnlySpan<int> arcs, int here)
        {
            foreach (var arc in arcs)
            {
                var other = roadmap.Arcs[arc].From + roadmap.Arcs[arc].To - here;
                if (hops[other] == int.MaxValue)
                {
                    hops[other] = hops[here] + 1;
                    queue.Enqueue(other);
                }
            }
        }
    }

    /// <summary>Starts from the differences of hops to four pivots, which leaves few folds to undo.</summary>
    private void Seed()
    {
        for (var i = 0; i < places.Length; i++)
        {
            double Axis(int first) => hop * (random.NextDouble()
                + ((pivots[first % pivots.Count].Hops[i] - pivots[(first + 1) % pivots.Count].Hops[i]) / 2.0));
            places[i] = roadmap.Waypoints[i].Position ?? new Position(Axis(0), Axis(2));
        }
    }

    private void Descend()
    {
        var isFull = pivots.Count == places.Length;
        var widest = Math.Max(1.0, pivots.Max(pivot => pivot.Hops.Max()));
        int[] order = [.. Enumerable.Range(0, pivots.Count)];
        for (var round = 0; round < Rounds; round++)
        {
            var rate = widest * widest * Math.Pow(FinalRate / (widest * widest), round / (Rounds - 1.0));
            random.Shuffle(order);
            foreach (var (pivot, hops) in order.Select(index => pivots[index]))
            {
                for (var i = 0; i < places.Length; i++)
                {
                    Pull(i, pivot, hops[i], isFull ? rate : rate * places.Length / pivots.Count);
                }
            }

            foreach (var arc in roadmap.Arcs)
            {
                Pull(arc.From, arc.To, 1, rate);
                Pull(arc.To, arc.From, 1, rate);
            }
        }
    }

    /// <summary>
    /// Moves one waypoint towards its ideal distance from another, the more the nearer they should be.
    /// </summary>
    private void Pull(int moved, int other, int hops, double rate)
    {
        if (moved == other || roadmap.Waypoints[moved].Position is not null)
        {
            return;
        }

        var (x, y) = (places[moved].X - places[other].X, places[moved].Y - places[other].Y);
        var distance = Math.Max(Math.Sqrt((x * x) + (y * y)), 1e-9 * hop);
        var share = Math.Min(1, rate / hops / hops) * ((hops * hop) - distance) / distance / 2;
        places[moved] = new Position(places[moved].X + (share * x), places[moved].Y + (share * y));
    }

    /// <summary>Turns the layout so that its long axis lies across the page.</summary>
    private Position[] Levelled()
    {
        var (meanX, meanY) = (places.Average(place => place.X), places.Average(place => place.Y));
        var centred = Array.ConvertAll(places, place => new Position(place.X - meanX, place.Y - meanY));
        var (sin, cos) = Math.SinCos(
            Math.Atan2(2 * centred.Sum(p => p.X * p.Y), centred.Sum(p => (p.X * p.X) - (p.Y * p.Y))) / 2);
        return Array.ConvertAll(centred, p => new Position((p.X * cos) + (p.Y * sin), (p.Y * cos) - (p.X * sin)));
    }
}
