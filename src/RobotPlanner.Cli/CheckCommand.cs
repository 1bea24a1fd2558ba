using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Occupancy;
using static RobotPlanner.Formats.Phrases;

namespace RobotPlanner.Cli;

/// <summary><c>check</c>: lists every fault of a roadmap.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var roadmap = Inputs.RoadmapArgument();
        var map = new Option<string>("--map")
        {
            Description = "A Nav2 occupancy map, to find arcs through walls",
            HelpName = "MAP.yaml",
        };
        var floor = new Option<string>("--map-floor")
        {
            Description = "The floor that the map shows; by default that of the first waypoint with a position",
            HelpName = "NAME",
        };
        var strict = new Option<bool>("--strict") { Description = "Exit with status 2 on warnings too" };
        var json = CommandLine.JsonOption();
        var command = new Command("check", "List every fault of a roadmap") { roadmap, map, floor, strict, json };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(roadmap);
            var (found, faults) =
                Inputs.Loading(path, terminal, () => Check(path, parsed.GetValue(map), parsed.GetValue(floor)));
            Print(terminal, path, found, faults, parsed.GetValue(json));
            return faults.Any(fault => fault.Severity == Severity.Error || parsed.GetValue(strict))
                ? ExitCode.BadInput
                : ExitCode.Done;
        });
        return command;
    }

    private static (Roadmap? Roadmap, Fault[] Faults) Check(string path, string? mapPath, string? floor)
    {
        if (floor is not null && mapPath is null)
        {
            throw new BadInputException("--map-floor names the floor of an occupancy map, so it needs --map");
        }

        var faults = new FaultList(path);
        var source = RoadmapReader.Load(path, faults);
        var map = mapPath is null ? null : OccupancyMapFile.Load(mapPath);
        if (source is not null)
        {
            RoadmapCheck.Connections(source, faults);
            if (map is { Succeeded: true })
            {
                RoadmapCheck.Walls(source, map.Value, ChooseFloor(source.Roadmap, floor, faults), faults);
            }
        }

        return (source?.Roadmap, [.. faults.ToResult(source).Faults, .. map?.Faults ?? []]);
    }

    private static string? ChooseFloor(Roadmap roadmap, string? asked, FaultList faults)
    {
        string?[] floors =
            [.. roadmap.Waypoints.Where(at => at.Position is not null).Select(at => at.Floor).Distinct()];
        if (floors.Length == 0)
        {
            faults.Warn(default, "no waypoint has a position, so the occupancy map was not used");
        }
        else if (asked is not null && !floors.Contains(asked))
        {
            faults.Error(
                default,
                $"no waypoint is on floor {Fault.Quote(asked)}{Spelling.Hint(asked, floors.OfType<string>())}");
        }
        else if (asked is null && floors.Length > 1)
        {
            var first = floors[0] is { } name ? $"floor {Fault.Quote(name)}" : "the unnamed floor";
            faults.Warn(default, $"only {first} was checked for walls; name the map's floor with --map-floor");
        }

        return asked ?? floors.FirstOrDefault();
    }

    private static void Print(Terminal terminal, string path, Roadmap? roadmap, Fault[] faults, bool asJson)
    {
        JsonArray Lines(Severity severity) =>
            [.. faults.Where(fault => fault.Severity == severity).Select(fault => (JsonNode)fault.ToString())];

        var (errors, warnings) = (Lines(Severity.Error), Lines(Severity.Warning));
        foreach (var fault in faults)
        {
            terminal.Error.WriteLine(fault);
        }

        if (asJson)
        {
            terminal.WriteJson(new JsonObject
            {
                ["waypoints"] = roadmap?.Waypoints.Length ?? 0,
                ["arcs"] = roadmap?.Arcs.Length ?? 0,
                ["errors"] = errors,
                ["warnings"] = warnings,
            });
            return;
        }

        var size = roadmap is null
            ? ""
            : $"{Count(roadmap.Waypoints.Length, "waypoint")}, {Count(roadmap.Arcs.Length, "arc")}, ";
        terminal.Output.WriteLine($"{path}: {size}{Tally(errors.Count, "error")}, {Tally(warnings.Count, "warning")}");
    }

    private static string Tally(int listed, string noun) =>
        listed > FaultList.MaxListed ? $"over {Count(FaultList.MaxListed, noun)}" : Count(listed, noun);
}
