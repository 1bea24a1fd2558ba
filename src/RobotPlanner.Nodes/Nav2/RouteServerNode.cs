using System.Diagnostics;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>
/// The planner as Nav2's route server: a managed node that adds Nav2's actions and services to the planner's own, on
/// one roadmap. Nav2's goals are accepted while it is active.
/// </summary>
internal sealed class RouteServerNode : IDisposable
{
    public const string DefaultName = "route_server";

    private const string ComputeRoute = "compute_route";

    // Disposed last to first, so that nothing outlives what it uses.
    private readonly Stack<IDisposable> parts = new();
    private readonly RosNode node;
    private readonly Layout layout;
    private readonly RouteFinder finder;
    private readonly RouteMessages messages;
    private readonly ThrottledLog rejections;
    private volatile bool isActive;

    /// <exception cref="RosException">A parameter, the layout or one of the files is not valid.</exception>
    public RouteServerNode(RosContext context)
    {
        node = Own(context.CreateNode(DefaultName));
        try
        {
            rejections = new(node.Logger, LogLevel.Warn);
            layout = Layout.Choose(node);
            var parameters = new RouteServerParameters(node.Parameters);
            var setup = new PlannerSetup
            {
                Roadmap = parameters.GraphFile,
                Read = GraphFile.Read,
                OffersGoTo = true,
                ControllerSpeed = parameters.ControllerSpeed,
            };
            Planner = Own(new PlannerNode(node, setup));
            finder = Own(new RouteFinder(Planner, parameters));
            messages = new(node, layout);
            Own(new GraphServices(node, Planner));
            Own(new ActionServer<ComputeRouteGoalMsg, ComputeRouteResultMsg, ComputeRouteFeedbackMsg>(
                node, ComputeRoute, ComputeRouteAsync, new() { Layout = layout, Accept = _ => Accepts() }));
            var stopTracking = OfferTracking(parameters);
            if (parameters.OffersPlanner)
            {
                Own(new PlannerServer(node, layout, Planner, finder, messages, Accepts));
            }

            WarmUp.Run(node, layout, finder, messages);
            var lifecycle = Own(new ManagedLifecycle(node, layout, active =>
            {
                isActive = active;
                if (!active)
                {
                    stopTracking();
                }
            }));
            if (parameters.Autostart)
            {
                lifecycle.Start();
            }
            else
            {
                node.Logger.Info("Waiting for a lifecycle manager; set autostart_node to do without one");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The planner that answers, which also serves its own names on this node.</summary>
    public PlannerNode Planner { get; }

    public void Dispose()
    {
        while (parts.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private bool Accepts()
    {
        var active = isActive;
        if (!active)
        {
            rejections.Write("Rejected a goal: the node is not active");
        }

        return active;
    }

    private Task ComputeRouteAsync(
        ServerGoal<ComputeRouteGoalMsg, ComputeRouteResultMsg, ComputeRouteFeedbackMsg> goal) =>
        finder.AnswerAsync(
            ComputeRoute,
            goal,
            async () =>
            {
                var startedAt = Stopwatch.GetTimestamp();
                var (route, path) = messages.OnLanes(await finder.FindAsync(finder.Ask(goal.Request), goal.Stopping));
                return new() { Route = route, Path = path, PlanningTime = RouteMessages.Since(startedAt) };
            },
            refusal => new() { ErrorCode = refusal.RouteCode, ErrorMsg = refusal.Message });

    /// <summary>Offers the tracking action and its service, and returns what stops the goal being tracked.</summary>
    private Action OfferTracking(RouteServerParameters parameters)
    {
        var tracker = new RouteTracker(node, Planner, parameters, finder, messages);
        node.CreateService<TriggerRequestMsg, TriggerResponseMsg>("~/ReroutingService/reroute", _ =>
        {
            tracker.Reroute();
            return new() { Success = true };
        });
        var server = new ActionServer<
            ComputeAndTrackRouteGoalMsg, ComputeAndTrackRouteResultMsg, ComputeAndTrackRouteFeedbackMsg>(
            node,
            RouteTracker.ActionName,
            tracker.ExecuteAsync,
            new() { Layout = layout, Preempts = true, Accept = _ => Accepts() });
        return Own(server).StopAll;
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        parts.Push(part);
        return part;
    }
}
