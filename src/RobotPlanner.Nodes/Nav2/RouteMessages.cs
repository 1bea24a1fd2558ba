using System.Diagnostics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Turns routes into Nav2's messages, and shows them on the topics where Nav2 does. Thread-safe.</summary>
internal sealed class RouteMessages(RosNode node, Layout layout)
{
    private readonly Publisher<PathMsg> plans = node.CreatePublisher<PathMsg>("plan", new() { Depth = 1 });
    private readonly Publisher<Nav2RouteMsg>? routes =
        layout.Release >= Release.Lyrical ? node.CreatePublisher<Nav2RouteMsg>("route", new() { Depth = 1 }) : null;

    public static DurationMsg Duration(TimeSpan span)
    {
        var time = TimeMsg.From(span);
        return new() { Sec = time.Sec, Nanosec = time.Nanosec };
    }

    public static DurationMsg Since(long timestamp) => Duration(Stopwatch.GetElapsedTime(timestamp));

    /// <summary>The whole edges of a route, and the path along its lanes without the ways on and off.</summary>
    /// <exception cref="Nav2Exception">An id does not fit the message.</exception>
    public (Nav2RouteMsg Route, PathMsg Path) OnLanes(FoundRoute found)
    {
        var (route, path) = Unshown(found);
        routes?.Publish(route);
        return (route, Show(path));
    }

    /// <summary>As <see cref="OnLanes"/>, for a route that nobody is to see.</summary>
    public (Nav2RouteMsg Route, PathMsg Path) Unshown(FoundRoute found)
    {
        var route = found.Legs[0];
        var header = Header(route);
        var message = Edges(route, GraphIds.Of(found.Snapshot), header);
        var poses = route.Path.AsSpan()[route.LanePoses].ToArray();
        if (poses.Length > 1 && route.Exit is { Length: > 0 })
        {
            // The last pose on the lane faced the way off it.
            poses[^1] = poses[^1] with { Yaw = poses[^2].Yaw };
        }

        return (message, Path(poses, header));
    }

    /// <summary>The path of all legs, from the start pose to the goal pose.</summary>
    /// <exception cref="Nav2Exception">A waypoint on the way has no position.</exception>
    public PathMsg Whole(FoundRoute found)
    {
        var poses = found.Legs.SelectMany((leg, index) => leg.Path.Skip(index > 0 ? 1 : 0));
        return found.Legs.Any(leg => leg.Path.IsEmpty)
            ? throw new Nav2Exception(Nav2Error.BadGraph, "the route passes a waypoint that has no position")
            : Show(Path([.. poses], Header(found.Legs[0])));
    }

    private static PathMsg Path(PathPose[] poses, HeaderMsg header) =>
        new() { Header = header, Poses = Array.ConvertAll(poses, pose => pose.ToMessage(header)) };

    private static Nav2RouteMsg Edges(Route route, GraphIds ids, HeaderMsg header)
    {
        var roadmap = route.Roadmap;
        var waypoints = route.Waypoints.IsEmpty ? [NearestToGoal(route)] : route.Waypoints;
        var nodes = new RouteNodeMsg[waypoints.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            nodes[i] = new() { Nodeid = ids.Node(waypoints[i]), Position = At(roadmap, waypoints[i]).ToMessage() };
        }

        var edges = new RouteEdgeMsg[nodes.Length - 1];
        var cost = 0.0;
        for (var i = 0; i < edges.Length; i++)
        {
            var step = route.Steps[route.StartsOnArc ? i + 1 : i];
            edges[i] = new() { Edgeid = ids.Edge(step.Arc), Start = nodes[i].Position, End = nodes[i + 1].Position };
            cost += step.Energy.Score(roadmap.Heights);
        }

        return new() { Header = header, RouteCost = (float)cost, Nodes = nodes, Edges = edges };
    }

    /// <summary>Nav2's routes have at least one node, so one that stays within a lane is given the nearest.</summary>
    private static int NearestToGoal(Route route)
    {
        var roadmap = route.Roadmap;
        var candidates = route.Steps is [{ Arc: var arc }, ..]
            ? [roadmap.Arcs[arc].From, roadmap.Arcs[arc].To]
            : Enumerable.Range(0, roadmap.Waypoints.Length);
        return candidates.MinBy(waypoint => roadmap.Waypoints[waypoint].Position?.DistanceTo(route.Path[^1].Position));
    }

    private static Position At(Roadmap roadmap, int waypoint) => roadmap.Waypoints[waypoint].Position!.Value;

    private HeaderMsg Header(Route route) =>
        new() { Stamp = node.Clock.Stamp(), FrameId = route.Roadmap.Settings.Frame };

    private PathMsg Show(PathMsg path)
    {
        if (plans.SubscriptionCount > 0)
        {
            plans.Publish(path);
        }

        return path;
    }
}
