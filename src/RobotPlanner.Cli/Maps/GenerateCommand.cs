using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Generation;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Cli.Maps;

/// <summary>The <c>generate</c> command: a roadmap from an occupancy map.</summary>
internal sealed class GenerateCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> map = new("MAP.yaml") { Description = "A Nav2 occupancy map" };
    private readonly Option<string> output = Outputs.Option("ROADMAP", "The roadmap to write");
    private readonly Option<string> radius = new("--robot-radius")
    {
        HelpName = "M",
        Description = "The metres that lanes keep from walls and unknown cells",
        Required = true,
    };

    private readonly Option<string> keepOut = new("--keepout", "--keep-out")
    {
        HelpName = "MASK.yaml",
        Description = "A Nav2 keep-out mask, whose occupied cells count as walls",
    };

    private readonly Option<string[]> chargers = PlaceOption("--charger", "A charger to include; may be repeated");
    private readonly Option<string[]> places = PlaceOption("--place", "A waypoint to include; may be repeated");
    private readonly Option<bool> json = Outputs.JsonOption();

    public GenerateCommand(Terminal terminal)
        : base("generate", "Make a roadmap from an occupancy map")
    {
        this.terminal = terminal;
        Arguments.Add(map);
        Array.ForEach<Option>([output, radius, keepOut, chargers, places, json], Options.Add);
        SetAction(Run);
    }

    private static Option<string[]> PlaceOption(string name, string description) =>
        new(name) { HelpName = "ID=X,Y[,YAW]", Description = description, Arity = ArgumentArity.OneOrMore };

    private static Waypoint ParsePlace(string text, bool isCharger)
    {
        var split = text.LastIndexOf('=');
        var figures = text[(split + 1)..].Split(',', StringSplitOptions.TrimEntries)
            .Select(figure => Numbers.TryParse(figure, out var value) ? value : double.NaN).ToArray();
        return split is > 0 and <= Roadmap.MaxIdLength && figures.Length is 2 or 3 && figures.All(double.IsFinite)
            ? new Waypoint(text[..split])
            {
                Position = new Position(figures[0], figures[1]),
                Yaw = figures.Length == 3 ? figures[2] : null,
                IsCharger = isCharger,
            }
            : throw new BadInputException(
                $"expected a place as ID=X,Y, such as dock=1.5,-2, found {Fault.Quote(text)}");
    }

    private int Run(ParseResult parsed)
    {
        var (source, target) = (parsed.GetRequiredValue(map), parsed.GetRequiredValue(output));
        if (!Numbers.TryParse(parsed.GetRequiredValue(radius), out var metres) || !RoadmapGenerator.IsRadius(metres))
        {
            throw new BadInputException(
                $"--robot-radius: {RoadmapGenerator.ExpectedRadius}, "
                    + $"found {Fault.Quote(parsed.GetRequiredValue(radius))}");
        }

        List<Waypoint> included =
        [
            .. (parsed.GetValue(chargers) ?? []).Select(text => ParsePlace(text, isCharger: true)),
            .. (parsed.GetValue(places) ?? []).Select(text => ParsePlace(text, isCharger: false)),
        ];
        var read = OccupancyMapFile.LoadFloor(source, out var image);
        var walls = Inputs.Require(read, terminal);
        var (maskFile, maskImage) = (parsed.GetValue(keepOut), (string?)null);
        var mask = maskFile is null ? null : Inputs.Require(OccupancyMapFile.Load(maskFile, out maskImage), terminal);
        AtomicFile.RefuseToOverwrite(target, source, image, maskFile, maskImage);

        var faults = new FaultList(source);
        var result = faults.ToResult(RoadmapGenerator.Generate(walls, metres, mask, included, faults));
        var roadmap = Inputs.Require(result, terminal);
        var backup = AtomicFile.WriteTextWithBackup(
            target, writer => RoadmapGenerator.Write(roadmap, writer, Path.GetFileName(source), metres));
        var (waypoints, arcs) = (roadmap.Waypoints.Length, roadmap.Arcs.Length);
        var counts =
            new JsonObject { ["waypoints"] = waypoints, ["arcs"] = arcs, ["chargers"] = roadmap.Chargers.Length };
        var summary = $"{Phrases.Count(waypoints, "waypoint")} and {Phrases.Count(arcs / 2, "two-way lane")}";
        var written = new Written(target, summary, counts, [.. read.Warnings, .. result.Warnings]) { Backup = backup };
        Outputs.Report(terminal.Beside(target), parsed.GetValue(json), written);
        return ExitCode.Done;
    }
}
