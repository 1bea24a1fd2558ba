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
        Description = "A waypoint, an arc's id or 'from->to' to keep off; may be repeated",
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

    private readonly Option<double?> tolerance =
        Numbers.Amount(
            "--tolerance", "METRES", "How far short of a goal pose that cannot be reached to end [default: 0]");

    private readonly Option<double?> snapDistance = Numbers.Amount(
        "--snap-distance", "METRES",
        $"How far a pose may be from a lane [default: {new PlannerOptions().SnapDistance}]");

    public void AddTo(Command command)
    {
        Option[] options = [via, anyOrder, avoid, objective, budget, capacity, keepReserve, tolerance, snapDistance];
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
            Tolerance = parsed.GetValue(tolerance) ?? 0,
        };
    }

    /// <summary>Makes a planner that searches on demand, since one request never repays tables.</summary>
    public Planner CreatePlanner(ParseResult parsed, Roadmap roadmap, FloorMap? walls)
    {
        var options = new PlannerOptions { Obstacles = walls?.Map.OnFloor(walls.Floor) };
        return new Planner(
            roadmap, options with { SnapDistance = parsed.GetValue(snapDistance) ?? options.SnapDistance });
    }
}
