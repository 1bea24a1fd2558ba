using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>
/// Answers a request by driving every walk, arc by arc, charging or not at each charger, and dropping only walks that
/// another beats in every respect. It uses no shortest paths, index or other part of the planner. A pose becomes extra
/// nodes, found by measuring to every arc.
/// </summary>
internal sealed class Oracle
{
    private const double Slack = 1e-12;

    private readonly Roadmap roadmap;
    private readonly PlanRequest request;
    private readonly List<(int From, int To, FuzzyEnergy Energy)> edges = [];
    private readonly int[] vias;
    private readonly int start;
    private readonly int goal;
    private readonly int goalAsStart;

    public Oracle(Roadmap roadmap, PlanRequest request)
    {
        (this.roadmap, this.request) = (roadmap, request);
        vias = [.. request.Via.Select(IndexOf)];
        edges.AddRange(
            OpenArcs.Select(arc => (roadmap.Arcs[arc].From, roadmap.Arcs[arc].To, roadmap.Arcs[arc].Energy)));
        var count = roadmap.Waypoints.Length;
        start = Attach(request.Start, count, leaving: true);
        goal = Attach(request.Goal, count + 1, leaving: false);
        goalAsStart = Attach(request.Goal, count + 2, leaving: true);
        var ends = Feet(request.Goal).FindAll(foot => foot.Along < 1);
        foreach (var on in Feet(request.Start).Where(foot => foot.Along > 0))
        {
            foreach (var off in ends.Where(off => off.Arc == on.Arc && off.Along >= on.Along))
            {
                var part = roadmap.Arcs[on.Arc].Energy.Scale(off.Along - on.Along);
                edges.Add((start, goal, on.Access + part + off.Access));
            }
        }

        var avoided = Enumerable.Range(0, count).Where(i => request.Avoid.Contains(roadmap.Waypoints[i].Id))
            .ToHashSet();
        edges.RemoveAll(edge => avoided.Contains(edge.From) || avoided.Contains(edge.To));
    }

    /// <summary>Whether a pose has only closed arcs next to it, which is left to other tests.</summary>
    public bool IsInClosedLane { get; private set; }

    /// <summary>The least worst case from the goal to a charger if a reserve is asked for, and otherwise 0.</summary>
    public double Reserve =>
        !request.KeepReserve ? 0 : Drive(goalAsStart, [], Objective.WorstCase, double.MaxValue, null)
            .Where(walk => IsCharger(walk.At)).Min(walk => (double?)walk.Total) ?? double.PositiveInfinity;

    private IEnumerable<int> OpenArcs => Enumerable.Range(0, roadmap.Arcs.Length).Where(arc =>
        roadmap.Arcs[arc] is { IsClosed: false } open && open.From != open.To
            && !request.Avoid.Contains(roadmap.ArcName(arc)));

    /// <summary>The least cost with no limit on energy; null where there is no route.</summary>
    public double? BestCost(Objective objective) =>
        Arrivals(Drive(start, vias, objective, double.MaxValue, null)).Min(walk => (double?)walk.Total);

    /// <summary>The fewest stops and then the least worst case of a safe route; null where none is safe.</summary>
    public (int Stops, double Total)? BestSafe(double budget)
    {
        var reserve = Reserve;
        return Arrivals(Drive(start, vias, Objective.WorstCase, budget * (1 + Slack), request.Capacity * (1 + Slack)))
            .Where(walk => walk.Left >= reserve).Min(walk => ((int, double)?)(walk.Stops, walk.Total));
    }

    private IEnumerable<Walk> Arrivals(IEnumerable<Walk> walks) =>
        walks.Where(walk => walk.At == goal && walk.Passed == (1 << vias.Length) - 1);

    private IEnumerable<Walk> Drive(int from, int[] through, Objective objective, double budget, double? capacity)
    {
        var kept = new Dictionary<(int, int), List<Walk>>();
        var pending = new Queue<Walk>([new Walk(from, 0, 0, 0, budget)]);
        while (pending.TryDequeue(out var walk))
        {
            for (var i = 0; i < through.Length; i++)
            {
                var isDue = request.AnyOrder || walk.Passed == (1 << i) - 1;
                walk = through[i] == walk.At && isDue ? walk with { Passed = walk.Passed | (1 << i) } : walk;
            }

            kept.TryAdd((walk.At, walk.Passed), []);
            var rivals = kept[(walk.At, walk.Passed)];
            if (walk.Left < 0 || rivals.Any(rival =>
                rival.Stops <= walk.Stops && rival.Total <= walk.Total && rival.Left >= walk.Left))
            {
                continue;
            }

            rivals.Add(walk);
            if (capacity is { } full && IsCharger(walk.At))
            {
                pending.Enqueue(walk with { Stops = walk.Stops + 1, Left = full });
            }

            foreach (var (_, to, energy) in edges.Where(edge => edge.From == walk.At))
            {
                var cost = energy.Cost(objective, roadmap.Heights);
                pending.Enqueue(walk with { At = to, Total = walk.Total + cost, Left = walk.Left - cost });
            }
        }

        return kept.Values.SelectMany(walks => walks);
    }

    private int Attach(Location location, int node, bool leaving)
    {
        foreach (var (index, along, access) in Feet(location))
        {
            var arc = roadmap.Arcs[index];
            int? waypoint = along == 0 ? arc.From : along == 1 ? arc.To : null;
            var energy = waypoint is null ? access + arc.Energy.Scale(leaving ? 1 - along : along) : access;
            edges.Add(leaving ? (node, waypoint ?? arc.To, energy) : (waypoint ?? arc.From, node, energy));
        }

        return location.WaypointId is { } id ? IndexOf(id) : node;
    }

    private List<(int Arc, double Along, FuzzyEnergy Access)> Feet(Location location)
    {
        if (location.Pose is not { } pose)
        {
            return [];
        }

        var feet = Enumerable.Range(0, roadmap.Arcs.Length).Where(arc => roadmap.ArcLength(arc) > 0).Select(arc =>
        {
            var (a, b) = (PositionOf(roadmap.Arcs[arc].From), PositionOf(roadmap.Arcs[arc].To));
            var (x, y) = (b.X - a.X, b.Y - a.Y);
            var along = Math.Clamp((((pose.X - a.X) * x) + ((pose.Y - a.Y) * y)) / ((x * x) + (y * y)), 0, 1);
            return (
                Arc: arc,
                Along: along,
                Metres: double.Hypot(a.X + (along * x) - pose.X, a.Y + (along * y) - pose.Y));
        }).ToList();
        var nearest = feet.FindAll(foot => foot.Metres <= feet.Min(other => other.Metres) + 1e-6);
        var open = nearest.FindAll(foot => OpenArcs.Contains(foot.Arc));
        IsInClosedLane |= open.Count == 0;
        var dearest = open.Select(foot => roadmap.Arcs[foot.Arc].Energy.Scale(1 / roadmap.ArcLength(foot.Arc)!.Value))
            .OrderByDescending(rate => (rate.WorstCase, rate.Score(roadmap.Heights))).FirstOrDefault();
        var model = roadmap.Settings.EnergyModel?.PerMetre ?? default;
        var perMetre = FuzzyEnergy.Create(Greater(dearest.Lower, model.Lower), Greater(dearest.Upper, model.Upper));
        return [.. open.Select(foot => (foot.Arc, foot.Along, perMetre.Scale(foot.Metres)))];

        static Trapezoid Greater(Trapezoid a, Trapezoid b) => Trapezoid.Create([.. a.ToArray().Zip(b.ToArray(), Math.Max)]);
    }

    private Position PositionOf(int waypoint) => roadmap.Waypoints[waypoint].Position!.Value;

    private bool IsCharger(int node) => node < roadmap.Waypoints.Length && roadmap.Waypoints[node].IsCharger;

    private int IndexOf(string id) => roadmap.Waypoints.Select(waypoint => waypoint.Id).ToList().IndexOf(id);

    private readonly record struct Walk(int At, int Passed, int Stops, double Total, double Left);
}
