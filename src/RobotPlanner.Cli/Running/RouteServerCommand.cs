using System.CommandLine;
using RobotPlanner.Nodes.Nav2;

namespace RobotPlanner.Cli.Running;

/// <summary>The <c>route-server</c> command.</summary>
internal static class RouteServerCommand
{
    public static Command Create(Terminal terminal) => NodeCommand.Create(
        "route-server",
        "Run the planner as Nav2's route_server: route-server --ros-args -p roadmap:=FILE",
        terminal,
        context => new RouteServerNode(context));
}
