using System.CommandLine;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Cli.Common;

/// <summary>An occupancy map, and the floor that it shows.</summary>
/// <param name="Map">The map.</param>
/// <param name="Floor">Null for the unnamed floor.</param>
/// <param name="Files">The files that it was read from.</param>
/// <param name="Warnings">What has been printed about it.</param>
internal sealed record FloorMap(OccupancyMap Map, string? Floor, string?[] Files, Fault[] Warnings);

/// <summary>The options <c>--map</c> and <c>--map-floor</c>.</summary>
/// <param name="purpose">What the command does with the map.</param>
internal sealed class MapOptions(string purpose)
{
    public const string FloorFlag = "--map-floor";

    private readonly Option<string> map =
        new("--map") { Description = $"A Nav2 occupancy map, {purpose}", HelpName = "MAP.yaml" };

    private readonly Option<string> floor = new(FloorFlag)
    {
        Description = "The floor that the map shows [default: that of the first waypoint with a position]",
        HelpName = "NAME",
    };

    public void AddTo(Command command)
    {
        command.Options.Add(map);
        command.Options.Add(floor);
    }

    /// <exception cref="BadInputException">There is a floor and no map.</exception>
    public (string? Path, string? Floor) Read(ParseResult parsed) =>
        (parsed.GetValue(map), parsed.GetValue(floor)) is var given && given is (null, not null)
            ? throw new BadInputException($"{FloorFlag} names the floor of an occupancy map, so it needs --map")
            : given;

    /// <summary>Null where no map is given. <paramref name="usualFloor"/> stands in where no floor is.</summary>
    /// <exception cref="BadInputException">The map has errors, or the roadmap has no such floor.</exception>
    public FloorMap? Load(ParseResult parsed, Roadmap roadmap, Terminal terminal, string? usualFloor = null)
    {
        if (Read(parsed) is not ({ } path, var asked))
        {
            return null;
        }

        var read = OccupancyMapFile.Load(path, out var image);
        var walls = Inputs.Require(read, terminal);
        var faults = new FaultList(path);
        var shown = MapFloor.Choose(roadmap, asked ?? usualFloor, FloorFlag, faults);
        var chosen = faults.ToResult(walls);
        return new(Inputs.Require(chosen, terminal), shown, [path, image], [.. read.Warnings, .. chosen.Warnings]);
    }
}
