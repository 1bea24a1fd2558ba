using System.CommandLine;
using System.CommandLine.Parsing;
using RobotPlanner.Nodes;
using RobotPlanner.Ros;

namespace RobotPlanner.Cli.Running;

/// <summary>
/// The <c>node</c> command, and the frame of any command that runs a ROS node until it is told to end.
/// </summary>
internal static class NodeCommand
{
    public static Command Create(Terminal terminal) => Create(
        "node",
        "Run the ROS 2 planner node: node --ros-args -p roadmap:=FILE",
        terminal,
        context => new PlannerNode(context));

    /// <summary>Makes a command that takes <c>--ros-args</c>, starts a node, and ends on SIGINT or SIGTERM.</summary>
    public static Command Create(
        string name, string description, Terminal terminal, Func<RosContext, IDisposable> start)
    {
        var rest = new Argument<string[]>("ROS_ARGS")
        {
            Description = "--ros-args, then -p NAME:=VALUE, --params-file FILE, -r FROM:=TO or --log-level LEVEL",
        };
        var command = new Command(name, description) { rest };
        command.SetAction(async (parsed, _) =>
        {
            // The tokens, unlike the argument's value, keep the -- that ends a run of ROS arguments.
            var words = parsed.Tokens.Where(token => token.Type != TokenType.Command).Select(token => token.Value);
            try
            {
                await RunAsync(RosArguments.Parse(words), terminal, start);
                return ExitCode.Done;
            }
            catch (RosException failure)
            {
                throw new BadInputException(failure.Message);
            }
        });
        return command;
    }

    private static async Task RunAsync(RosArguments arguments, Terminal terminal, Func<RosContext, IDisposable> start)
    {
        if (arguments.Remaining is [var stray, ..])
        {
            throw new BadInputException(
                $"unexpected argument '{stray}': a node is set up after --ros-args, as in --ros-args -p roadmap:=FILE");
        }

        using var shutdown = new ShutdownSignal();
        using var context = new RosContext(new() { Arguments = arguments, Console = terminal.Error });

        // A signal does not wait for a large roadmap to be read.
        var starting = Task.Run(() => start(context));
        if (await Task.WhenAny(starting, shutdown.WaitAsync()) == starting)
        {
            using var node = await starting;
            await shutdown.WaitAsync();
        }
    }
}
