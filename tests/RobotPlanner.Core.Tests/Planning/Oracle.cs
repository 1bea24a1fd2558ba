using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Risk;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>
/// Answers a request by driving every walk, arc by arc, charging or not at each charger, and dropping only walks that
/// another beats in every respect. It uses no shortest paths, index or other part of the planner, and of a risk only
/// its definition. A pose becomes extra nodes, found by measuring to every arc.
/// </summary>
internal sealed class Oracle
{
    private const double Slack = 1e-12;

    private readonly Roadmap roadmap;
    private readonly PlanRequest request;
    private readonly Profile profile;
    private readonly RiskBound? risk;
    private readonly List<int> openArcs;
    private readonly List<(int From, int To, Price Price)> edges = [];
    private readonly int[] vias;
    private readonly int start;
    private readonly int goal;

    public Oracle(Roadmap roadmap, PlanRequest request)
    {
        this.roadmap = roadmap;
        this.request = request;
        profile = request.Profile is { } name ? roadmap.Settings.Profiles[name] : new Profile();
        risk = request.Risk is { } chance ? RiskBound.For(roadmap.Settings.Calibration, chance) : null;
        vias = [.. request.Via.Select(IndexOf)];
        string[] avoid = [.. request.Avoid, .. profile.Avoid];
        openArcs = [.. Enumerable.Range(0, roadmap.Arcs.Length).Where(i => roadmap.Arcs[i] is { IsClosed: false } arc
            && arc.From != arc.To && !avoid.Intersect([roadmap.ArcName(i), .. arc.Groups]).Any())];
        edges.AddRange(openArcs.Select(arc => (roadmap.Arcs[arc].From, roadmap.Arcs[arc].To, PriceOf(arc, share: 1))));

        var count = roadmap.Waypoints.Length;
        start = Attach(request.Start, count, leaving: true);
        goal = Attach(request.Goal, count + 1, leaving: false);
        var goalAsStart = Attach(request.Goal, count + 2, leaving: true);
        var ends = Feet(request.Goal).FindAll(foot => foot.Along < 1);
        foreach (var on in Feet(request.Start).Where(foot => foot.Along > 0))
        {
            foreach (var off in ends.Where(off => off.Arc == on.Arc && off.Along >= on.Along))
            {
                edges.Add((start, goal, on.Connector + PriceOf(on.Arc, off.Along - on.Along) + off.Connector));
            }
        }

        var avoided = avoid.Select(IndexOf).ToHashSet();
        edges.RemoveAll(edge => avoided.Contains(edge.From) || avoided.Contains(edge.To));
        if (request.KeepReserve || request.ReserveCharger is not null)
        {
            ReserveDrain = Drive(goalAsStart, [], DrainOf, Nothing, budget: null)
                .Where(walk => request.ReserveCharger is { } id ? walk.At == IndexOf(id) : IsCharger(walk.At))
                .Min(walk => (double?)walk.First) ?? double.PositiveInfinity;
        }
    }

    /// <summary>Whether a pose has only closed arcs next to it, which is left to other tests.</summary>
    public bool IsInClosedLane { get; private set; }

    /// <summary>The least drain from the goal to a charger if a reserve is asked for, and otherwise 0.</summary>
    public double ReserveDrain { get; }

    /// <summary>The bound of a leg with a drain.</summary>
    public double Bound(double drain) => profile.EnergyFactor * (risk?.Bound(drain) ?? drain);

    /// <summary>The drain of each leg of a route, from its arcs.</summary>
    public List<double> LegDrains(Route route)
    {
        List<double> legs = [(route.Entry?.Energy.WorstCase ?? 0) / profile.EnergyFactor];
        for (var i = 0; i <= route.Steps.Length; i++)
        {
            if (route.ChargingStops.Contains(route.StartsOnArc ? i - 1 : i))
            {
                legs.Add(0);
            }

            legs[^1] += i < route.Steps.Length
                ? PriceOf(route.Steps[i].Arc, route.Steps[i].Leave - route.Steps[i].Enter).Drain
                : (route.Exit?.Energy.WorstCase ?? 0) / profile.EnergyFactor;
        }

        return legs;
    }

    /// <summary>
    /// The fewest stops and then the least cost of a safe route; null for none. No objective means the drain.
    /// </summary>
    public (int Stops, double Cost)? Best(Objective? objective, double? budget) =>
        Arrivals(objective is { } given ? Measure(given) : DrainOf, Nothing, budget)
            .Min(walk => ((int, double)?)(walk.Stops, walk.First));

    /// <summary>
    /// The scores of time and energy that no safe route with the fewest stops beats, the fastest first.
    /// </summary>
    public List<(double Time, double Score)> ParetoSet()
    {
        var all = Arrivals(Measure(Objective.Time), Measure(Objective.Expected), request.Budget).ToList();
        var fewest = all.Min(walk => walk.Stops);
        var pairs = all.Where(walk => walk.Stops == fewest)
            .Select(walk => (Time: Math.Round(walk.First, 10), Score: Math.Round(walk.Second, 10))).Distinct().ToList();
        return [.. pairs.Where(pair => pairs.Count(o => o.Time <= pair.Time && o.Score <= pair.Score) == 1).Order()];
    }

    private static double DrainOf(Price price) => price.Drain;

    private static double Nothing(Price price) => 0;

    private Func<Price, double> Measure(Objective objective) => objective == Objective.Time
        ? price => profile.TimeFactor * price.Time.Score(roadmap.Heights)
        : price => profile.EnergyFactor * price.Energy.Cost(objective, roadmap.Heights);

    private IEnumerable<Walk> Arrivals(Func<Price, double> first, Func<Price, double> second, double? budget) =>
        Drive(start, vias, first, second, budget).Where(walk => walk.At == goal && walk.Passed == (1 << vias.Length) - 1
            && IsSafe(walk with { Used = walk.Used + ReserveDrain }, budget));

    private bool IsSafe(Walk walk, double? budget) =>
        budget is null || Bound(walk.Used) <= (walk.Stops == 0 ? budget : request.Capacity) * (1 + Slack);

    private IEnumerable<Walk> Drive(
        int from, int[] through, Func<Price, double> first, Func<Price, double> second, double? budget)
    {
        var kept = new Dictionary<(int, int, bool), List<Walk>>();
        var pending = new Queue<Walk>([new Walk(from, 0, 0, 0, 0, 0)]);
        while (pending.TryDequeue(out var walk))
        {
            for (var i = 0; i < through.Length; i++)
            {
                var isDue = request.AnyOrder || walk.Passed == (1 << i) - 1;
                walk = through[i] == walk.At && isDue ? walk with { Passed = walk.Passed | (1 << i) } : walk;
            }

            var key = (walk.At, walk.Passed, walk.Stops > 0);
            kept.TryAdd(key, []);
            if (!IsSafe(walk, budget) || kept[key].Exists(rival => rival.Stops <= walk.Stops && rival.Used <= walk.Used
                && rival.First <= walk.First + Slack && rival.Second <= walk.Second + Slack))
            {
                continue;
            }

            kept[key].Add(walk);
            if (budget is not null && request.Capacity is not null && IsCharger(walk.At))
            {
                pending.Enqueue(walk with { Stops = walk.Stops + 1, Used = 0 });
            }

            foreach (var (_, to, price) in edges.Where(edge => edge.From == walk.At))
            {
                pending.Enqueue(walk with
                {
                    At = to,
                    First = walk.First + first(price),
                    Second = walk.Second + second(price),
                    Used = budget is null ? 0 : walk.Used + price.Drain,
                });
            }
        }

        return kept.Values.SelectMany(walks => walks);
    }

    private Price PriceOf(int index, double share)
    {
        var arc = roadmap.Arcs[index];
        var drain = risk?.Cost(arc.Energy, arc.IsModelled) ?? Math.Max(0, arc.Energy.WorstCase);
        return new Price(arc.Energy.Scale(share), (arc.Time ?? default).Scale(share), drain * share);
    }

    private int Attach(Location location, int node, bool leaving)
    {
        foreach (var (index, along, connector) in Feet(location))
        {
            var arc = roadmap.Arcs[index];
            int? waypoint = along == 0 ? arc.From : along == 1 ? arc.To : null;
            var price = waypoint is null ? connector + PriceOf(index, leaving ? 1 - along : along) : connector;
            edges.Add(leaving ? (node, waypoint ?? arc.To, price) : (waypoint ?? arc.From, node, price));
        }

        return location.WaypointId is { } id ? IndexOf(id) : node;
    }

    private List<(int Arc, double Along, Price Connector)> Feet(Location location)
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
        var nearest = feet.Min(foot => (double?)foot.Metres);
        var open = feet.FindAll(foot => foot.Metres <= nearest + 1e-6 && openArcs.Contains(foot.Arc));
        IsInClosedLane |= open.Count == 0;
        var dearest = Dearest(arc => arc.Energy);
        var model = roadmap.Settings.EnergyModel?.PerMetre ?? default;
        var energy = FuzzyEnergy.Create(Greater(dearest.Lower, model.Lower), Greater(dearest.Upper, model.Upper));
        var time = Dearest(arc => arc.Time ?? default);
        return [.. open.Select(foot => (foot.Arc, foot.Along,
            new Price(energy.Scale(foot.Metres), time.Scale(foot.Metres), energy.WorstCase * foot.Metres)))];

        FuzzyEnergy Dearest(Func<Arc, FuzzyEnergy> amountOf) => open
            .Select(foot => amountOf(roadmap.Arcs[foot.Arc]).Scale(1 / roadmap.ArcLength(foot.Arc)!.Value))
            .OrderByDescending(rate => (rate.WorstCase, rate.Score(roadmap.Heights))).FirstOrDefault();

        static Trapezoid Greater(Trapezoid a, Trapezoid b) =>
            Trapezoid.Create([.. a.ToArray().Zip(b.ToArray(), Math.Max)]);
    }

    private Position PositionOf(int waypoint) => roadmap.Waypoints[waypoint].Position!.Value;

    private bool IsCharger(int node) => node < roadmap.Waypoints.Length && roadmap.Waypoints[node].IsCharger;

    private int IndexOf(string id) => roadmap.Waypoints.Select(waypoint => waypoint.Id).ToList().IndexOf(id);

    private readonly record struct Walk(int At, int Passed, int Stops, double First, double Second, double Used);

    private readonly record struct Price(FuzzyEnergy Energy, FuzzyEnergy Time, double Drain)
    {
        public static Price operator +(Price a, Price b) =>
            new(a.Energy + b.Energy, a.Time + b.Time, a.Drain + b.Drain);
    }
}
