using System.CommandLine;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Cli.Recordings;

/// <summary>The <c>INPUT...</c> argument of the commands that learn from what robots drove.</summary>
internal sealed class TraversalInputs
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "Logs with the columns from, to and energy",
        Arity = ArgumentArity.OneOrMore,
    };

    public void AddTo(Command command) => command.Arguments.Add(inputs);

    /// <summary>The files that will be read.</summary>
    public IEnumerable<string> Files(ParseResult parsed) => parsed.GetRequiredValue(inputs);

    /// <summary>Reads all inputs and prints their warnings. The result has a traversal at least.</summary>
    /// <exception cref="BadInputException">An input has errors.</exception>
    public TraversalSet Read(ParseResult parsed, Roadmap roadmap, Terminal terminal)
    {
        var set = new TraversalSet(roadmap);
        foreach (var path in Files(parsed))
        {
            var read = TraversalLogReader.Load(path, roadmap);
            set.Add(path, Inputs.Require(read, terminal), read.Warnings);
        }

        return set;
    }
}
