using System.CommandLine;
using RobotPlanner.Core.Planning;

namespace RobotPlanner.Cli.Planning;

/// <summary>The <c>plan</c> command: one route, with no ROS.</summary>
internal static class PlanCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Inputs.RoadmapArgument();
        var from = LocationText.Argument("FROM", "The start");
        var to = LocationText.Argument("TO", "The goal");
        var json = Outputs.JsonOption();
        var options = new RequestOptions();
        var map = new MapOptions("so that no way on or off, and no rounded corner, passes a wall");
        var resolution = Numbers.Amount(
            "--path-resolution", "METRES",
            "The spacing of the path's poses in --json [default: 0, for waypoints only]");

        var command = new Command("plan", "Plan one route, with no ROS") { file, from, to };
        options.AddTo(command);
        map.AddTo(command);
        command.Add(resolution);
        command.Add(json);
        command.SetAction(parsed =>
        {
            var roadmap = Inputs.LoadRoadmap(parsed.GetRequiredValue(file), terminal);
            var walls = map.Load(parsed, roadmap, terminal);
            var request =
                options.Read(parsed, roadmap, parsed.GetRequiredValue(from), parsed.GetRequiredValue(to), terminal);
            var result = options.CreatePlanner(parsed, roadmap, walls)
                .Plan(request with { PathResolution = parsed.GetValue(resolution) ?? 0 });
            if (parsed.GetValue(json))
            {
                terminal.WriteJson(PlanJson.Of(result, roadmap));
            }
            else if (result.Route is { } route)
            {
                RoutePrinter.Print(terminal, route);
            }

            return Conclude(result, terminal);
        });
        return command;
    }

    /// <summary>
    /// Prints the cause of a failure or the notices of a route, and gives the exit status of any result.
    /// </summary>
    public static int Conclude(PlanResult result, Terminal terminal)
    {
        if (result.Status != PlanStatus.Ok)
        {
            terminal.Error.WriteLine($"{result.Status.Name()}: {result.Message}");
        }

        foreach (var notice in result.Route?.Notices ?? [])
        {
            terminal.Error.WriteLine($"warning: {notice}");
        }

        if (result.Shortfall is { OverrunPossibility: var overrun, Needed: < double.PositiveInfinity })
        {
            terminal.Error.WriteLine(
                $"Possibility of overrun on the best route: {overrun.Low:0.###} to {overrun.High:0.###}");
        }

        return ExitCodeOf(result.Status);
    }

    public static int ExitCodeOf(PlanStatus status) => status switch
    {
        PlanStatus.Ok => ExitCode.Done,
        PlanStatus.NoRoute or PlanStatus.OverBudget or PlanStatus.OffRoadmap => ExitCode.NoRoute,
        _ => ExitCode.BadInput,
    };
}
