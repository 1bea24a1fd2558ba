using System.CommandLine;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;

namespace RobotPlanner.Cli.Common;

/// <summary>The <c>--objective</c> option.</summary>
internal sealed class ObjectiveOption : Option<string>
{
    public ObjectiveOption()
        : base("--objective")
    {
        Description = "Minimise the score, the worst case or the time [default: expected]";
        HelpName = "expected|worst_case|time";
    }

    /// <exception cref="BadInputException">It names no objective.</exception>
    public Objective Read(ParseResult parsed) => parsed.GetValue(this)?.Replace('-', '_').ToUpperInvariant() switch
    {
        null or "EXPECTED" => Objective.Expected,
        "WORST_CASE" => Objective.WorstCase,
        "TIME" => Objective.Time,
        _ => throw new BadInputException(
            $"--objective: expected 'expected', 'worst_case' or 'time', found {Wording.Quote(parsed.GetValue(this))}"),
    };
}
