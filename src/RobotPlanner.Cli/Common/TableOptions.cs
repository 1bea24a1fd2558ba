using System.CommandLine;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Cli.Common;

/// <summary>The options of every command that builds tables.</summary>
internal sealed class TableOptions
{
    private readonly Option<string> solver = new("--solver")
    {
        Description = "The algorithm that builds the tables; all give the same routes [default: auto]",
        HelpName = string.Join('|', SolverNames.All),
    };

    private readonly Option<string> memoryLimit = new("--table-memory-limit")
    {
        Description = "Search on demand where tables would take more, such as 512MiB [default: 1GiB]",
        HelpName = "SIZE",
    };

    private readonly Option<int?> threads =
        Numbers.Whole("--threads", "N", "The most threads to build with [default: one for each processor]");

    public void AddTo(Command command)
    {
        command.Options.Add(solver);
        command.Options.Add(memoryLimit);
        command.Options.Add(threads);
    }

    /// <exception cref="BadInputException">A value is out of range.</exception>
    public RouterOptions Read(ParseResult parsed)
    {
        var (kind, limit) = (Solver.Auto, RouterOptions.DefaultTableMemoryLimit);
        if (parsed.GetValue(solver) is { } name && !SolverNames.TryParse(name, out kind))
        {
            throw new BadInputException(
                $"--solver: expected one of {string.Join(", ", SolverNames.All)}, found '{name}'");
        }

        if (parsed.GetValue(memoryLimit) is { } size && !ByteSize.TryParse(size, out limit))
        {
            throw new BadInputException(
                $"--table-memory-limit: expected bytes, or a size such as 512MiB, found '{size}'");
        }

        return new RouterOptions { Solver = kind, TableMemoryLimit = limit, Threads = parsed.GetValue(threads) ?? 0 };
    }
}
