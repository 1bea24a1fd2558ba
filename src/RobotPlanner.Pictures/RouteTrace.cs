using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Pictures;

/// <summary>A route as the points that a picture joins, from the start pose or waypoint to the goal.</summary>
internal sealed class RouteTrace
{
    private const int NoWaypoint = -1;

    private readonly List<Stop> points = [];

    public RouteTrace(Route route, Position[] places)
    {
        var roadmap = route.Roadmap;
        string? FloorOf(int waypoint) => roadmap.Waypoints[waypoint].Floor;
        List<Position> Driven(RouteStep step)
        {
            var arc = roadmap.Arcs[step.Arc];
            return new ArcGeometry(places[arc.From], arc.Shape.AsSpan(), places[arc.To]).Part(step.Enter, step.Leave);
        }

        string? FloorAt(RouteStep step, double share) =>
            FloorOf(share < 0.5 ? roadmap.Arcs[step.Arc].From : roadmap.Arcs[step.Arc].To);

        if (route.StartsOnArc)
        {
            points.Add(new Stop(Driven(route.Steps[0])[0], FloorAt(route.Steps[0], route.Steps[0].Enter)));
        }

        var charges = route.ChargingStops.ToHashSet();
        var vias = route.ViaOrder.ToHashSet();
        points.AddRange(route.Waypoints.Select((waypoint, i) => new Stop(places[waypoint], FloorOf(waypoint), waypoint)
        {
            Role = charges.Contains(i) ? "charge" : vias.Contains(roadmap.Waypoints[waypoint].Id) ? "via" : null,
        }));
        if (route.EndsOnArc)
        {
            points.Add(new Stop(Driven(route.Steps[^1])[^1], FloorAt(route.Steps[^1], route.Steps[^1].Leave)));
        }

        // Each step leads on from one of the points so far, and a curved one has bends of its own.
        points = [.. points.SelectMany((point, i) => (i < route.Steps.Length ? Driven(route.Steps[i])[1..^1] : [])
            .Select(bend => new Stop(bend, point.Floor)).Prepend(point))];

        if (route.Entry is { Length: > 0 } entry)
        {
            points.Insert(0, new Stop(entry.From, points.FirstOrDefault().Floor));
        }

        if (route.Exit is { Length: > 0 } exit)
        {
            points.Add(new Stop(exit.To, points.LastOrDefault().Floor));
        }

        if (points.Count > 0)
        {
            points[0] = points[0] with { Role = Joined("start", points[0].Role) };
            points[^1] = points[^1] with { Role = Joined(points[^1].Role, "goal") };
        }
    }

    public IReadOnlyList<Stop> Points => points;

    /// <summary>The stretches of the route on one floor.</summary>
    public IEnumerable<List<Position>> Stretches(string? floor)
    {
        var stretch = new List<Position>();
        foreach (var (index, point) in points.Index().Where(point => point.Item.Floor == floor))
        {
            stretch.Add(point.Place);
            if (index + 1 == points.Count || points[index + 1].Floor != floor)
            {
                yield return stretch;
                stretch = [];
            }
        }
    }

    private static string Joined(string? first, string? second) =>
        string.Join(", ", new[] { first, second }.OfType<string>());

    /// <summary>A point of the route, which is a waypoint unless the route starts or ends at a pose.</summary>
    internal readonly record struct Stop(Position Place, string? Floor, int Waypoint = NoWaypoint)
    {
        /// <summary>What happens here, in a word or two; null where the robot only passes.</summary>
        public string? Role { get; init; }

        public bool IsWaypoint => Waypoint != NoWaypoint;
    }
}
