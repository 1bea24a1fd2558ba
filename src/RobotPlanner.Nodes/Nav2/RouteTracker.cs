using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using TrackingGoal = RobotPlanner.Ros.ServerGoal<
    RobotPlanner.Ros.Messages.ComputeAndTrackRouteGoalMsg,
    RobotPlanner.Ros.Messages.ComputeAndTrackRouteResultMsg,
    RobotPlanner.Ros.Messages.ComputeAndTrackRouteFeedbackMsg>;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>
/// Serves ComputeAndTrackRoute: it follows the robot along a route, sets the speed limit of each lane, and plans again
/// on request or when a lane ahead closes. It never drives.
/// </summary>
internal sealed class RouteTracker(
    RosNode node, PlannerNode host, RouteServerParameters parameters, RouteFinder finder, RouteMessages messages)
{
    public const string ActionName = "compute_and_track_route";

    /// <summary>The time given to a client to get ready for the first feedback, and to take the last.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);

    private readonly Publisher<SpeedLimitMsg> speedLimits = node.CreatePublisher<SpeedLimitMsg>("speed_limit");
    private int rerouteRequests;

    /// <summary>Has the route that is being tracked planned again.</summary>
    public void Reroute() => Interlocked.Increment(ref rerouteRequests);

    public Task ExecuteAsync(TrackingGoal goal)
    {
        var startedAt = node.Clock.Now;
        DurationMsg Elapsed() => RouteMessages.Duration(node.Clock.Now - startedAt);
        return finder.AnswerAsync(
            ActionName,
            goal,
            async () =>
            {
                await Task.WhenAny(goal.Heard, Task.Delay(Grace, goal.Stopping));
                try
                {
                    await TrackAsync(goal);
                }
                finally
                {
                    // A client drops the feedback that it has not yet taken when the result comes, and Nav2's route
                    // tester counts on a preempted goal's. Only a canceled goal's result has a deadline.
                    await Task.Delay(goal.IsCancelRequested ? TimeSpan.Zero : Grace, CancellationToken.None);
                }

                return new() { ExecutionDuration = Elapsed() };
            },
            cause => new() { ExecutionDuration = Elapsed(), ErrorCode = cause.RouteCode, ErrorMsg = cause.Message });
    }

    /// <summary>Fails a route that asks for an operation, as Nav2 does where it has no plugin for it.</summary>
    private static void CheckOperations(Route route)
    {
        var roadmap = route.Roadmap;
        var names = route.Waypoints.Select(index => roadmap.Waypoints[index])
            .Where(waypoint => GraphFile.HasOperations(waypoint.Metadata)).Select(waypoint => waypoint.Id)
            .Concat(route.Steps.Where(step => GraphFile.HasOperations(roadmap.Arcs[step.Arc].Metadata))
                .Select(step => roadmap.ArcName(step.Arc)));
        if (names.FirstOrDefault() is { } name)
        {
            throw new Nav2Exception(
                Nav2Error.OperationFailed, $"{Fault.Quote(name)} has operations, which this server cannot perform");
        }
    }

    private async Task TrackAsync(TrackingGoal goal)
    {
        using var ticks = new PeriodicTimer(parameters.TrackingPeriod);

        // The stops are fixed once, or a goal that was given in a moving frame would move with each reroute.
        var stops = finder.Ask(goal.Request).Stops(host.Live.Current);
        while (true)
        {
            var requestsServed = Volatile.Read(ref rerouteRequests);
            var found = await finder.FindAsync(new(_ => stops, JoinsFromAfar: true), goal.Stopping);
            goal.Stopping.ThrowIfCancellationRequested();
            var route = found.Legs[0];
            CheckOperations(route);
            var (routeMessage, path) = messages.OnLanes(found);
            var feedback = new ComputeAndTrackRouteFeedbackMsg { Route = routeMessage, Path = path, Rerouted = true };
            var progress = new RouteProgress(route, parameters.NodeRadius, parameters.BoundaryRadius);
            var robot = RobotPosition(route.Roadmap);
            Report(goal, found, progress, feedback, hasMoved: true);
            feedback.Rerouted = false;
            while (requestsServed == Volatile.Read(ref rerouteRequests) && !progress.IsOutdatedBy(host.Live.Current))
            {
                await ticks.WaitForNextTickAsync(goal.Stopping);
                robot = RobotPosition(route.Roadmap);
                Report(goal, found, progress, feedback, progress.Advance(robot));
                if (progress.IsComplete)
                {
                    return;
                }
            }

            if (progress.PlaceOnLane(robot) is { } place)
            {
                stops[0] = place;
            }
        }
    }

    private Position RobotPosition(Roadmap roadmap)
    {
        var pose = host.Context.Requests.RobotPose(roadmap);
        return new(pose.X, pose.Y);
    }

    /// <summary>Sends the feedback, in which 0 stands for none, and the speed limit of a lane just entered.</summary>
    private void Report(
        TrackingGoal goal,
        FoundRoute found,
        RouteProgress progress,
        ComputeAndTrackRouteFeedbackMsg feedback,
        bool hasMoved)
    {
        var ids = GraphIds.Of(found.Snapshot);
        var roadmap = found.Snapshot.Roadmap;
        var nodes = feedback.Route.Nodes;
        (feedback.LastNodeId, feedback.CurrentEdgeId, feedback.NextNodeId) = progress.Arc is { } arc
            ? (ids.Node(roadmap.Arcs[arc].From), ids.Edge(arc), ids.Node(roadmap.Arcs[arc].To))
            : progress.IsComplete ? (nodes[^1].Nodeid, default, default)
            : (default(ushort), default(ushort), nodes[0].Nodeid);
        feedback.OperationsTriggered = [];
        if (hasMoved && progress.Arc is { } entered)
        {
            speedLimits.Publish(SpeedLimitOf(roadmap, entered));
            feedback.OperationsTriggered = ["AdjustSpeedLimit"];
        }

        goal.Publish(feedback);
    }

    /// <summary>The lower of a lane's limit in m/s and its share of the top speed, which is usually all.</summary>
    private SpeedLimitMsg SpeedLimitOf(Roadmap roadmap, int arc)
    {
        var percentage = GraphFile.SpeedPercentage(roadmap, arc) ?? 100;
        var metresASecond = roadmap.Arcs[arc].SpeedLimit ?? double.PositiveInfinity;
        var isPercentage = metresASecond >= parameters.ControllerSpeed * percentage / 100;
        return new()
        {
            Header = { Stamp = node.Clock.Stamp(), FrameId = roadmap.Settings.Frame },
            Percentage = isPercentage,
            SpeedLimit = isPercentage ? percentage : metresASecond,
        };
    }
}
