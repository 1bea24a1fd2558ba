using System.Numerics;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Tradeoffs;

/// <summary>
/// The roadmap as one request may drive it, built only as far as a search goes. A state is a waypoint together with
/// the via points passed and the charging stops made. For one thread.
/// </summary>
internal sealed class StateGraph : IDisposable
{
    public const int Start = 0;
    public const int Goal = 1;

    // Keeps rounding from raising a lower bound above the truth.
    private const double Rounding = 1e-9;

    // Stands in place of an arc on the edge that makes a charging stop.
    private const int Charge = int.MinValue;

    private readonly Itinerary itinerary;
    private readonly ViaOrders orders;
    private readonly Exclusions? exclusions;
    private readonly Measure first;
    private readonly Measure? second;
    private readonly BatteryRule? battery;
    private readonly Roadmap roadmap;
    private readonly LowerBounds?[] toGoal;
    private readonly List<Segment> withinOneArc = [];
    private readonly PooledList<State> states = new();
    private readonly PooledList<Edge> edges = new();
    private readonly Dictionary<long, int> stateByKey = [];

    /// <summary>Makes the graph of an itinerary.</summary>
    /// <param name="itinerary">The places to connect.</param>
    /// <param name="orders">The orders in which its via points may be passed.</param>
    /// <param name="exclusions">What to keep off.</param>
    /// <param name="first">What to minimise.</param>
    /// <param name="second">What to trade that against; null for nothing.</param>
    /// <param name="battery">What is safe; null for everything.</param>
    public StateGraph(
        Itinerary itinerary,
        ViaOrders orders,
        Exclusions? exclusions,
        Measure first,
        Measure? second,
        BatteryRule? battery)
    {
        this.itinerary = itinerary;
        this.orders = orders;
        this.exclusions = exclusions;
        this.first = first;
        this.second = second;
        this.battery = battery;
        roadmap = first.Router.Roadmap;
        toGoal = Array.ConvertAll(
            [first, second, battery?.Drain],
            measure => measure is null ? null : new LowerBounds(measure, itinerary, orders));
        states.Add(new State { MostDrain = RangeAfter(stops: 0) });
        states.Add(new State { MostDrain = RangeAfter(Stops) });
    }

    /// <summary>How many states there are so far.</summary>
    public int Count => states.Count;

    private int Stops => battery?.Stops ?? 0;

    private double Reserve => battery?.Reserve ?? 0;

    /// <summary>A state, by its number. The reference lasts until the graph next grows.</summary>
    public ref State this[int state] => ref states[state];

    /// <summary>An edge, by its number. The reference lasts until the graph next grows.</summary>
    public ref readonly Edge EdgeAt(int edge) => ref edges[edge];

    /// <summary>The numbers of the edges that leave a state, from the first to before the end.</summary>
    public (int First, int End) EdgesFrom(int state)
    {
        if (this[state].Edges is not { } known)
        {
            var firstEdge = edges.Count;
            if (state == Start)
            {
                AddStartEdges();
            }
            else if (state != Goal)
            {
                AddEdges(this[state].Waypoint, this[state].Stage, this[state].Stops);
            }

            known = (firstEdge, edges.Count);
            this[state].Edges = known;
        }

        return known;
    }

    /// <summary>The route that a list of edges from the start to the goal stands for.</summary>
    public RouteOutline ToOutline(List<int> path)
    {
        if (path is [var only])
        {
            return new RouteOutline([withinOneArc[~edges[only].Arc]], [], [], orders);
        }

        List<Segment> segments = [];
        List<int> stops = [], arcs = [], vias = [];
        var from = itinerary.Start.Joins[~edges[path[0]].Arc];
        var stage = PassVias(from.Ahead, stage: 0, vias);
        foreach (var edge in path[1..^1].Select(number => edges[number]))
        {
            var waypoint = states[edge.Target].Waypoint;
            if (edge.IsCharge)
            {
                stops.Add(segments.Count);
                EndSegment(Join.At(waypoint));
            }
            else
            {
                arcs.Add(edge.Arc);
                stage = PassVias(waypoint, stage, vias);
            }
        }

        EndSegment(itinerary.Goal.Joins[~edges[path[^1]].Arc]);
        return new RouteOutline(segments, stops, itinerary.Ids(vias), orders);

        void EndSegment(Join to)
        {
            segments.Add(new Segment(from, to, Chain.Along(roadmap, CollectionsMarshal.AsSpan(arcs))));
            arcs.Clear();
            from = to;
        }
    }

    public void Dispose()
    {
        Array.ForEach(toGoal, costs => costs?.Dispose());
        states.Dispose();
        edges.Dispose();
    }

    private void AddStartEdges()
    {
        for (var i = 0; i < itinerary.Start.Joins.Length; i++)
        {
            var start = itinerary.Start.Joins[i];
            if (exclusions?.HasWaypoint(start.Ahead) != true)
            {
                AddEdge(StateAt(start.Ahead, stage: 0, stops: 0), ~i, measure => measure.Leaving(start));
            }

            foreach (var end in itinerary.Vias.Length == 0 && Stops == 0 ? itinerary.Goal.Joins : [])
            {
                if (Segment.WithinOneArc(start, end) is { } segment)
                {
                    AddEdge(Goal, ~withinOneArc.Count, measure => measure.Cost(segment));
                    withinOneArc.Add(segment);
                }
            }
        }
    }

    private void AddEdges(int waypoint, int stage, int stops)
    {
        foreach (var arc in roadmap.ArcsFrom(waypoint))
        {
            ref readonly var driven = ref roadmap.Arcs.ItemRef(arc);
            if (driven.IsDrivable && exclusions?.Blocks(roadmap, arc) != true)
            {
                edges.Add(new Edge(
                    StateAt(driven.To, stage, stops),
                    arc,
                    first.Router.CostOf(arc),
                    second?.Router.CostOf(arc) ?? 0,
                    battery?.Drain.Router.CostOf(arc) ?? 0));
            }
        }

        if (stops < Stops && roadmap.Waypoints[waypoint].IsCharger)
        {
            edges.Add(new Edge(StateAt(waypoint, stage, stops + 1), Charge, 0, 0, 0));
        }

        for (var i = 0; stops == Stops && stage == orders.LastStage && i < itinerary.Goal.Joins.Length; i++)
        {
            if (itinerary.Goal.Joins[i].Behind == waypoint)
            {
                var end = itinerary.Goal.Joins[i];
                AddEdge(Goal, ~i, measure => measure.Arriving(end));
            }
        }
    }

    private void AddEdge(int target, int arc, Func<Measure, double> costOf)
    {
        var drain = battery is null ? 0 : costOf(battery.Drain) + (target == Goal ? Reserve : 0);
        edges.Add(new Edge(target, arc, costOf(first), second is null ? 0 : costOf(second), drain));
    }

    /// <summary>The state of a robot that arrives at a waypoint.</summary>
    private int StateAt(int waypoint, int stage, int stops)
    {
        stage = PassVias(waypoint, stage, passed: null);
        var key = (((stops * (orders.LastStage + 1L)) + stage) * roadmap.Waypoints.Length) + waypoint;
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(stateByKey, key, out var exists);
        if (!exists)
        {
            number = states.Count;
            var range = RangeAfter(stops);
            var toCome = stops < Stops ? (Stops - stops) * battery!.FullRange : 0;
            var drainToGo = ((toGoal[2]?.From(waypoint, stage) ?? 0) + Reserve) * (1 - Rounding);
            states.Add(new State
            {
                Waypoint = waypoint,
                Stage = stage,
                Stops = stops,
                FirstToGo = toGoal[0]!.From(waypoint, stage),
                SecondToGo = toGoal[1]?.From(waypoint, stage) ?? 0,
                DrainToGo = drainToGo,
                MostDrain = drainToGo > toCome ? range - (drainToGo - toCome) : range,
            });
        }

        return number;
    }

    private double RangeAfter(int stops) => (stops == 0 ? battery?.FirstRange : battery?.FullRange) ?? double.MaxValue;

    /// <summary>The stage after passing every via point at a waypoint that may come next, which never harms.</summary>
    private int PassVias(int waypoint, int stage, List<int>? passed)
    {
        for (var left = orders.NextVias(stage); left != 0; left &= left - 1)
        {
            var via = BitOperations.TrailingZeroCount(left);
            if (itinerary.Vias[via].Waypoint == waypoint)
            {
                passed?.Add(via);
                return PassVias(waypoint, orders.StageAfter(stage, via), passed);
            }
        }

        return stage;
    }

    /// <summary>One move between states, with its costs.</summary>
    /// <param name="Target">The state that it leads to.</param>
    /// <param name="Arc">The arc driven. At the start and the goal it is the complement of a join's number.</param>
    /// <param name="First">Its cost by the first measure.</param>
    /// <param name="Second">Its cost by the second.</param>
    /// <param name="Drain">Its drain, with the reserve's where it reaches the goal.</param>
    internal readonly record struct Edge(int Target, int Arc, double First, double Second, double Drain)
    {
        public bool IsCharge => Arc == Charge;
    }

    internal struct State
    {
        public int Waypoint;
        public int Stage;
        public int Stops;

        /// <summary>The least cost on to the goal by the first measure.</summary>
        public double FirstToGo;

        /// <summary>The least cost on to the goal by the second measure.</summary>
        public double SecondToGo;

        /// <summary>The least drain on to the goal, with the reserve's.</summary>
        public double DrainToGo;

        /// <summary>A robot that has used more than this since its last charge cannot reach the goal safely.</summary>
        public double MostDrain;

        /// <summary>Its edges; null until they are asked for.</summary>
        public (int First, int End)? Edges;
    }
}
