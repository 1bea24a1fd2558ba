using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>
/// Sends one goal to a private copy of the route action at start-up. Nav2's trees give a server 20 ms to accept a goal,
/// which leaves no time to compile the code that does so.
/// </summary>
internal static class WarmUp
{
    private const string Name = "~/_warm_up";

    public static void Run(RosNode node, Layout layout, RouteFinder finder, RouteMessages messages)
    {
        async Task ExecuteAsync(ServerGoal<ComputeRouteGoalMsg, ComputeRouteResultMsg, ComputeRouteFeedbackMsg> goal)
        {
            try
            {
                var found = await finder.FindAsync(new(AnyLane, JoinsFromAfar: false), goal.Stopping);
                var (route, path) = messages.Unshown(found);
                goal.Succeed(new() { Route = route, Path = path });
            }
            catch (Exception refusal) when (refusal is Nav2Exception or RefusedException)
            {
                // Nobody asked for this route, so its refusal is no news.
            }
        }

        try
        {
            using var server = new ActionServer<ComputeRouteGoalMsg, ComputeRouteResultMsg, ComputeRouteFeedbackMsg>(
                node, Name, ExecuteAsync, new() { Layout = layout });
            using var client = new ActionClient<ComputeRouteGoalMsg, ComputeRouteResultMsg, ComputeRouteFeedbackMsg>(
                node, Name, layout);
            Task.WaitAny([client.RunAsync(new())], TimeSpan.FromSeconds(3));
        }
        catch (RosException refusal)
        {
            node.Logger.Warn($"The first goal may be slow, since {Name} could not be offered: {refusal.Message}");
        }
    }

    private static Location[] AnyLane(LiveSnapshot snapshot) => snapshot.Roadmap.Arcs is [var arc, ..]
        ? [snapshot.Roadmap.Waypoints[arc.From].Id, snapshot.Roadmap.Waypoints[arc.To].Id]
        : throw new Nav2Exception(Nav2Error.BadGraph, "the graph has no edges");
}
