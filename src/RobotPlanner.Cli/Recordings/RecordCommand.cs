using System.CommandLine;
using RobotPlanner.Cli.Running;
using RobotPlanner.Nodes.Recording;

namespace RobotPlanner.Cli.Recordings;

/// <summary><c>record</c>: runs the node that logs the energy of each arc that a robot drives.</summary>
internal static class RecordCommand
{
    public static Command Create(Terminal terminal) => NodeCommand.Create(
        "record",
        "Run the ROS 2 node that logs each arc's energy: record --ros-args -p roadmap:=FILE -p log:=FILE",
        terminal,
        context => new RecorderNode(context));
}
