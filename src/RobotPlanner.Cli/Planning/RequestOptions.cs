using System.CommandLine;
using System.CommandLine.Parsing;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Cli;

/// <summary>The options that shape a plan request, for any command that plans one.</summary>
internal sealed class RequestOptions
{
    private readonly Option<string[]> via = new("--via")
    {
        Description = "A waypoint to pass; may be repeated",
        HelpName = "ID",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> anyOrder =
        new("--any-order") { Description = "Pass the via points in the best order" };

    private readonly Option<string[]> avoid = new("--avoid")
    {
        Description = "A waypoint, an arc's id or 'from->to' to keep off; may be repeated",
        HelpName = "ID_OR_ARC",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<Objective> objective = ObjectiveOption();
    private readonly Option<double?> budget = AmountOption("--budget", "E", "The energy on board [default: no limit]");
    private readonly Option<double?> capacity =
        AmountOption("--capacity", "E", "The energy after a charge; allows charging stops");

    private readonly Option<bool> keepReserve = new("--keep-reserve")
    {
        Description = "Keep enough to go on from the goal to a charger",
    };

    private readonly Option<double?> tolerance =
        AmountOption(
            "--tolerance", "METRES", "How far short of a goal pose that cannot be reached to end [default: 0]");

    private readonly Option<double?> snapDistance = AmountOption(
        "--snap-distance", "METRES",
        $"How far a pose may be from a lane [default: {new PlannerOptions().SnapDistance}]");

    /// <summary>Makes the <c>--objective</c> option.</summary>
    public static Option<Objective> ObjectiveOption() => new("--objective")
    {
        Description = "What to minimise [default: expected]",
        HelpName = "expected|worst_case",
        CustomParser = given => given.Tokens[0].Value.ToUpperInvariant() switch
        {
            "EXPECTED" => Objective.Expected,
            "WORST_CASE" or "WORST-CASE" => Objective.WorstCase,
            _ => Reject<Objective>(given, "--objective", "expected or worst_case"),
        },
    };

    /// <summary>Makes an option for a finite number of 0 or more.</summary>
    public static Option<double?> AmountOption(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = given => LocationText.TryParseNumber(given.Tokens[0].Value, out var amount) && IsAmount(amount)
            ? amount
            : Reject<double?>(given, name, "a number of 0 or more, such as 12.5"),
    };

    public void AddTo(Command command)
    {
        Option[] options = [via, anyOrder, avoid, objective, budget, capacity, keepReserve, tolerance, snapDistance];
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }

    /// <exception cref="BadInputException">A pose is mistyped.</exception>
    public PlanRequest Read(ParseResult parsed, Roadmap roadmap, string from, string to) =>
        new(LocationText.Parse(from, roadmap), LocationText.Parse(to, roadmap))
        {
            Via = parsed.GetValue(via) ?? [],
            AnyOrder = parsed.GetValue(anyOrder),
            Avoid = parsed.GetValue(avoid) ?? [],
            Objective = parsed.GetValue(objective),
            Budget = parsed.GetValue(budget),
            Capacity = parsed.GetValue(capacity),
            KeepReserve = parsed.GetValue(keepReserve),
            Tolerance = parsed.GetValue(tolerance) ?? 0,
        };

    /// <summary>Makes a planner that searches on demand, since one request never repays tables.</summary>
    public Planner CreatePlanner(ParseResult parsed, Roadmap roadmap, IObstacleMap? obstacles = null)
    {
        var options = new PlannerOptions { Obstacles = obstacles };
        return new Planner(
            roadmap, options with { SnapDistance = parsed.GetValue(snapDistance) ?? options.SnapDistance });
    }

    /// <exception cref="BadInputException">A pose is mistyped.</exception>
    public PlanResult Plan(
        ParseResult parsed, Roadmap roadmap, string from, string to, IObstacleMap? obstacles = null) =>
        CreatePlanner(parsed, roadmap, obstacles).Plan(Read(parsed, roadmap, from, to));

    private static bool IsAmount(double number) => number >= 0 && double.IsFinite(number);

    private static T? Reject<T>(ArgumentResult given, string name, string expected)
    {
        given.AddError($"{name} takes {expected}, found {Wording.Quote(given.Tokens[0].Value)}");
        return default;
    }
}
