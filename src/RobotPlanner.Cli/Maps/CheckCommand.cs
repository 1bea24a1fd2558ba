using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Occupancy;
using static RobotPlanner.Formats.Phrases;

namespace RobotPlanner.Cli.Maps;

/// <summary><c>check</c>: lists every fault of a roadmap.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var roadmap = Inputs.RoadmapArgument();
        var map = new MapOptions("to find arcs through walls");
        var strict = new Option<bool>("--strict") { Description = "Exit with status 2 on warnings too" };
        var json = Outputs.JsonOption();
        var command = new Command("check", "List every fault of a roadmap") { roadmap, strict, json };
        map.AddTo(command);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(roadmap);
            var (mapPath, floor) = map.Read(parsed);
            var (found, faults) = Inputs.Loading(path, terminal, () => Check(path, mapPath, floor));
            Print(terminal, path, found, faults, parsed.GetValue(json));
            return faults.Any(fault => fault.Severity == Severity.Error || parsed.GetValue(strict))
                ? ExitCode.BadInput
                : ExitCode.Done;
        });
        return command;
    }

    private static (Roadmap? Roadmap, Fault[] Faults) Check(string path, string? mapPath, string? floor)
    {
        var faults = new FaultList(path);
        var source = RoadmapReader.Load(path, faults);
        var map = mapPath is null ? null : OccupancyMapFile.Load(mapPath);
        if (source is not null)
        {
            RoadmapCheck.Connections(source, faults);
            if (map is { Succeeded: true })
            {
                var shown = MapFloor.Choose(source.Roadmap, floor, MapOptions.FloorFlag, faults);
                RoadmapCheck.Walls(source, map.Value, shown, faults);
            }
        }

        return (source?.Roadmap, [.. faults.ToResult(source).Faults, .. map?.Faults ?? []]);
    }

    private static void Print(Terminal terminal, string path, Roadmap? roadmap, Fault[] faults, bool asJson)
    {
        JsonArray Lines(Severity severity) =>
            [.. faults.Where(fault => fault.Severity == severity).Select(fault => (JsonNode)fault.ToWholeString())];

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
