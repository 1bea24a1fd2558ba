using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Live;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Tells from a robot's positions how far along a route it is. Not thread-safe.</summary>
/// <remarks>
/// The rule is Nav2's. An end of the route is reached within one radius. A node in between is passed within another,
/// once the robot is beyond the line that halves the corner, or has left that radius again.
/// </remarks>
internal sealed class RouteProgress
{
    private readonly Route route;
    private readonly double nodeRadius;
    private readonly double boundaryRadius;
    private readonly ArcGeometry[] lanes;

    // The metres from the end of each step to the end of the route.
    private readonly double[] metresAfter;

    // The step being driven: -1 until the first node is reached, and the number of steps after the last.
    private int step;
    private bool wasNear;

    /// <param name="route">A route with a path.</param>
    /// <param name="nodeRadius">The metres within which a node between the ends can be passed.</param>
    /// <param name="boundaryRadius">The metres within which an end is reached.</param>
    public RouteProgress(Route route, double nodeRadius, double boundaryRadius)
    {
        this.route = route;
        this.nodeRadius = nodeRadius;
        this.boundaryRadius = boundaryRadius;
        lanes = [.. route.Steps.Select(each => route.Roadmap.Geometry(each.Arc)!)];
        metresAfter = new double[lanes.Length];
        for (var i = lanes.Length - 1; i > 0; i--)
        {
            metresAfter[i - 1] = metresAfter[i] + (lanes[i].Length * (route.Steps[i].Leave - route.Steps[i].Enter));
        }

        step = route.StartsOnArc ? 0 : -1;
    }

    public bool IsComplete => step == lanes.Length;

    /// <summary>The arc being driven; null before the first and after the last.</summary>
    public int? Arc => step >= 0 && !IsComplete ? route.Steps[step].Arc : null;

    /// <summary>Takes the robot's position, and says whether it has thereby passed the next node.</summary>
    public bool Advance(Position robot)
    {
        if (!HasPassedNext(robot))
        {
            return false;
        }

        step++;
        wasNear = false;
        return true;
    }

    /// <summary>The point of the lane being driven that is nearest the robot; null before the first lane.</summary>
    public Pose? PlaceOnLane(Position robot)
    {
        if (Arc is not { } arc)
        {
            return null;
        }

        var point = lanes[step].At(lanes[step].Nearest(robot));
        var floor = route.Roadmap.Waypoints[route.Roadmap.Arcs[arc].From].Floor;
        return new(point.X, point.Y) { Z = point.Z, Floor = floor };
    }

    /// <summary>Whether the roadmap has been read again, or a lane still to be driven closed, since planning.</summary>
    public bool IsOutdatedBy(LiveSnapshot snapshot) => snapshot.Roadmap != route.Roadmap
        && (snapshot.Roadmap.Waypoints != route.Roadmap.Waypoints
            || route.Steps.Skip(step).Any(ahead =>
                snapshot.Roadmap.Arcs[ahead.Arc].IsClosed && !route.Roadmap.Arcs[ahead.Arc].IsClosed));

    private bool HasPassedNext(Position robot)
    {
        if (step < 0)
        {
            return robot.PlanDistanceTo(route.Path.AsSpan()[route.LanePoses][0].Position) <= boundaryRadius;
        }

        // A lane that curves back can bring its end near long before the robot gets there.
        var lane = lanes[step];
        var end = route.Steps[step].Leave;
        var node = lane.At(end);
        var metresLeft = lane.HeadingAt(end) is null ? 0 : (end - lane.Nearest(robot)) * lane.Length;
        var distance = Math.Max(robot.PlanDistanceTo(node), metresLeft);

        // Nodes just before the goal count as passed too, since a robot may stop short of them.
        if (distance + metresAfter[step] <= boundaryRadius)
        {
            return true;
        }

        var isLast = step == lanes.Length - 1;
        var isNear = !isLast && distance <= nodeRadius;
        var hasPassed = isNear ? IsBeyondCorner(robot, node) : wasNear;
        wasNear = isNear;
        return hasPassed;
    }

    private bool IsBeyondCorner(Position robot, Position node)
    {
        if (lanes[step].HeadingAt(1) is not { } arriving || lanes[step + 1].HeadingAt(0) is not { } leaving)
        {
            return true;
        }

        var ahead = ((robot.X - node.X) * (Math.Cos(arriving) + Math.Cos(leaving)))
            + ((robot.Y - node.Y) * (Math.Sin(arriving) + Math.Sin(leaving)));
        return ahead >= -1e-6;
    }
}
