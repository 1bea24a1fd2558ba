using System.CommandLine;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Cli.Planning;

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
        Description = "A waypoint, a group, an arc's id or 'from->to' to keep off; may be repeated",
        HelpName = "ID_OR_ARC",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly ObjectiveOption objective = new();
    private readonly Option<double?> budget =
        Numbers.Amount("--budget", "E", "The energy on board [default: no limit]");

    private readonly Option<double?> capacity =
        Numbers.Amount("--capacity", "E", "The energy after a charge; allows charging stops");

    private readonly Option<bool> keepReserve = new("--keep-reserve")
    {
        Description = "Keep enough to go on from the goal to a charger",
    };

    private readonly Option<string> reserveCharger =
        new("--reserve-charger") { Description = "Keep a reserve for this charger, not the nearest", HelpName = "ID" };

    private readonly Option<double?> risk = Numbers.Amount(
        "--risk", "P", "Judge each leg by the energy that it exceeds with this chance [default: by its worst case]");

    private readonly Option<string> profile =
        new("--profile") { Description = "One of the roadmap's profiles, such as a loaded robot", HelpName = "NAME" };

    private readonly Option<bool> alternatives =
        new("--alternatives") { Description = "List the safe routes that no other beats in both time and energy" };

    private readonly Option<int?> maxAlternatives = Numbers.Whole(
        "--max-alternatives", "N", $"List at most this many alternatives [default: {PlanLimits.DefaultAlternatives}]",
        least: 2, PlanLimits.MaxAlternatives);

    private readonly Option<double?> cornerRadius = Numbers.Amount(
        "--corner-radius", "METRES", "Round the path's corners, where room and walls allow [default: 0]");

    private readonly Option<double?> tolerance =
        Numbers.Amount(
            "--tolerance", "METRES", "How far short of a goal pose that cannot be reached to end [default: 0]");

    private readonly Option<double?> snapDistance = Numbers.Amount(
        "--snap-distance", "METRES",
        $"How far a pose may be from a lane [default: {new PlannerOptions().SnapDistance}]");

    public void AddTo(Command command)
    {
        Option[] options =
        [
            via, anyOrder, avoid, objective, profile, budget, capacity, risk, keepReserve, reserveCharger,
            alternatives, maxAlternatives, tolerance, snapDistance, cornerRadius,
        ];
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }

    /// <exception cref="BadInputException">A pose or the objective is mistyped.</exception>
    public PlanRequest Read(ParseResult parsed, Roadmap roadmap, string from, string to, Terminal terminal)
    {
        if (parsed.GetValue(capacity) is not null && parsed.GetValue(budget) is null)
        {
            terminal.Error.WriteLine("warning: --capacity has no effect without --budget, the energy on board");
        }

        return new(LocationText.Parse(from, roadmap), LocationText.Parse(to, roadmap))
        {
            Via = parsed.GetValue(via) ?? [],
            AnyOrder = parsed.GetValue(anyOrder),
            Avoid = parsed.GetValue(avoid) ?? [],
            Objective = objective.Read(parsed),
            Budget = parsed.GetValue(budget),
            Capacity = parsed.GetValue(capacity),
            KeepReserve = parsed.GetValue(keepReserve),
            ReserveCharger = parsed.GetValue(reserveCharger),
            Risk = parsed.GetValue(risk),
            Profile = parsed.GetValue(profile),
            Alternatives = parsed.GetValue(maxAlternatives)
                ?? (parsed.GetValue(alternatives) ? PlanLimits.DefaultAlternatives : 0),
            CornerRadius = parsed.GetValue(cornerRadius) ?? 0,
            Tolerance = parsed.GetValue(tolerance) ?? 0,
        };
    }

    /// <summary>Makes a planner that searches on demand, since building tables takes longer than one request.</summary>
    public Planner CreatePlanner(ParseResult parsed, Roadmap roadmap, FloorMap? walls)
    {
        var options = new PlannerOptions { Obstacles = walls?.Map.OnFloor(walls.Floor) };
        return new Planner(
            roadmap, options with { SnapDistance = parsed.GetValue(snapDistance) ?? options.SnapDistance });
    }
}
