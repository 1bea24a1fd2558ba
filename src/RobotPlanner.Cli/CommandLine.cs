using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Cli.Fitting;
using RobotPlanner.Cli.Maps;
using RobotPlanner.Cli.Planning;
using RobotPlanner.Cli.Recordings;
using RobotPlanner.Cli.Running;
using RobotPlanner.Cli.Tables;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Cli;

/// <summary>Parses the arguments, runs a command, and turns every failure into a message and an exit status.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Plans routes on roadmaps whose energies are not known exactly");
        foreach (var command in Commands(terminal))
        {
            root.Subcommands.Add(command);
        }

        // A leading @ marks a pose here, not a file of further arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw new BadInputException(Usage.Explain(parsed));
            }

            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,

                // The nodes handle signals themselves, and the other commands just end.
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception failure) when (Explain(failure) is { } message)
        {
            await terminal.Error.WriteLineAsync(message);
            if (args.Contains(Outputs.JsonFlag))
            {
                var status = (failure as BadInputException)?.Status ?? BadInputException.InvalidRequest;
                terminal.WriteJson(new JsonObject { ["status"] = status, ["message"] = message });
            }

            return ExitCode.BadInput;
        }
    }

    /// <summary>The message for a failure that the user can mend; null for a fault of the program's own.</summary>
    private static string? Explain(Exception failure) => failure switch
    {
        BadInputException or IOException or UnauthorizedAccessException => failure.Message,
        OutOfMemoryException => "out of memory: this input needs more than the "
            + $"{ByteSize.Format(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)} that the process may use",
        _ => failure.InnerException is { } cause ? Explain(cause) : null,
    };

    /// <summary>The commands, in the order of the help text.</summary>
    private static IEnumerable<Command> Commands(Terminal terminal) =>
    [
        DemoCommand.Create(terminal),
        NodeCommand.Create(terminal),
        RouteServerCommand.Create(terminal),
        PlanCommand.Create(terminal),
        TableCommand.Create(terminal),
        CheckCommand.Create(terminal),
        new GenerateCommand(terminal),
        new EditCommand(terminal),
        ImportCommand.Create(terminal),
        ExportCommand.Create(terminal),
        RenderCommand.Create(terminal),
        new TraversalsCommand(terminal),
        new FitCommand(terminal),
        new SimulateCommand(terminal),
        DrivingCommands.Follower(terminal),
        DrivingCommands.Robot(terminal),
        RecordCommand.Create(terminal),
    ];
}
