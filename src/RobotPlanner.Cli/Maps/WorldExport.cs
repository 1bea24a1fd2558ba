using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Gazebo;
using RobotPlanner.Formats.Occupancy;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Cli.Maps;

/// <summary>The part of <c>export</c> that writes a Gazebo world, and its options.</summary>
internal sealed class WorldExport
{
    private readonly Option<string> map = new("--map")
    {
        Description = "For a Gazebo world: a Nav2 occupancy map, to build its walls from",
        HelpName = "MAP.yaml",
    };

    private readonly Option<string> start = new("--start")
    {
        Description = "For a Gazebo world: the robot's waypoint, whose floor is built; by default the first charger",
        HelpName = "ID",
    };

    public WorldExport(Command command)
    {
        command.Options.Add(map);
        command.Options.Add(start);
    }

    /// <summary>The name of one of these options that was given, if any was.</summary>
    public string? GivenOption(ParseResult parsed) =>
        new[] { map, start }.FirstOrDefault(option => parsed.GetValue(option) is not null)?.Name;

    public Written Write(ParseResult parsed, string source, string target, Terminal terminal)
    {
        var roadmap = Inputs.LoadRoadmap(source, terminal);
        if (!StartingPoint.TryFind(roadmap, parsed.GetValue(start) ?? "", out var waypoint, out var error))
        {
            throw new BadInputException($"{source}: {error}");
        }

        OccupancyMap? walls = null;
        if (parsed.GetValue(map) is { } mapFile)
        {
            walls = Inputs.Require(OccupancyMapFile.Load(mapFile, out var image), terminal);
            AtomicFile.RefuseToOverwrite(target, mapFile, image);
        }

        var result = GazeboWorld.Build(roadmap, waypoint, walls, source);
        var world = Inputs.Require(result, terminal);
        var backup = AtomicFile.WriteTextWithBackup(target, world.Write);
        var (lanes, boxes) = (Phrases.Count(world.Lanes, "lane"), Phrases.Count(world.Walls, "wall"));
        return new Written(
            target,
            $"{lanes}, {boxes} and a robot at {Fault.Quote(waypoint.Id)}",
            new JsonObject { ["lanes"] = world.Lanes, ["walls"] = world.Walls, ["start"] = waypoint.Id },
            result.Warnings)
        { Backup = backup };
    }
}
