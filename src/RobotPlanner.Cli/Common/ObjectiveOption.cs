using System.CommandLine;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Cli.Common;

/// <summary>The <c>--objective</c> option.</summary>
internal sealed class ObjectiveOption : Option<string>
{
    public ObjectiveOption()
        : base("--objective")
    {
        Description = "Minimise the score, or the worst case [default: expected]";
        HelpName = "expected|worst_case";
    }

    /// <exception cref="BadInputException">It names no objective.</exception>
    public Objective Read(ParseResult parsed) => parsed.GetValue(this)?.Replace('-', '_').ToUpperInvariant() switch
    {
        null or "EXPECTED" => Objective.Expected,
        "WORST_CASE" => Objective.WorstCase,
        _ => throw new BadInputException(
            $"--objective: expected 'expected' or 'worst_case', found '{parsed.GetValue(this)}'"),
    };
}
