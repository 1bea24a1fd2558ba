using System.CommandLine;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Cli;

/// <summary>The <c>plan</c> command: one route, with no ROS.</summary>
internal static class PlanCommand
{
    public static Command Create(Terminal terminal)
    {
        var (file, json, options) = (Inputs.RoadmapArgument(), CommandLine.JsonOption(), new RequestOptions());
        var (from, to) = (LocationText.Argument("FROM", "The start"), LocationText.Argument("TO", "The goal"));
        var map = new Option<string>("--map")
        {
            Description = "A Nav2 occupancy map, so that no pose joins the roadmap through a wall",
            HelpName = "MAP.yaml",
        };
        var mapFloor = new Option<string>("--map-floor")
        {
            Description = "The floor that the map shows [default: all]",
            HelpName = "FLOOR",
        };
        var resolution = RequestOptions.AmountOption(
            "--path-resolution", "METRES",
            "The spacing of the path's poses in --json [default: 0, for waypoints only]");

        var command = new Command("plan", "Plan one route, with no ROS") { file, from, to };
        options.AddTo(command);
        command.Add(map);
        command.Add(mapFloor);
        command.Add(resolution);
        command.Add(json);
        command.SetAction(parsed =>
        {
            var roadmap = Inputs.LoadRoadmap(parsed.GetRequiredValue(file), terminal);
            var walls = LoadWalls(parsed.GetValue(map), parsed.GetValue(mapFloor), roadmap, terminal);
            var request = options.Read(parsed, roadmap, parsed.GetRequiredValue(from), parsed.GetRequiredValue(to));
            if (request is { Capacity: not null, Budget: null })
            {
                terminal.Error.WriteLine("warning: --capacity has no effect without --budget, the energy on board");
            }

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

    /// <summary>Prints the cause of a failure, and gives the exit status of any result.</summary>
    public static int Conclude(PlanResult result, Terminal terminal)
    {
        if (result.Status != PlanStatus.Ok)
        {
            terminal.Error.WriteLine($"{result.Status.Name()}: {result.Message}");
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

    private static IObstacleMap? LoadWalls(string? path, string? floor, Roadmap roadmap, Terminal terminal)
    {
        var map = path is null ? null : Inputs.Require(OccupancyMapFile.Load(path), terminal);
        return floor is null ? map
            : map is null ? throw new BadInputException("--map-floor needs --map")
            : roadmap.Waypoints.Any(waypoint => waypoint.Floor == floor) ? map.OnFloor(floor)
            : throw new BadInputException($"no waypoint is on floor {Wording.Quote(floor)}");
    }
}
