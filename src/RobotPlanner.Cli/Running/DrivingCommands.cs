using System.CommandLine;
using RobotPlanner.Nodes.Driving;

namespace RobotPlanner.Cli.Running;

/// <summary>The commands that run the nodes of a simulation.</summary>
internal static class DrivingCommands
{
    public static Command Follower(Terminal terminal) => NodeCommand.Create(
        "follower",
        "Run the ROS 2 path follower: path and odom in, cmd_vel out",
        terminal,
        context => new FollowerNode(context));

    public static Command Robot(Terminal terminal) => NodeCommand.Create(
        "robot",
        "Run a simulated ROS 2 robot that drives to each goal_pose: robot --ros-args -p roadmap:=FILE",
        terminal,
        context => new RobotNode(context));
}
