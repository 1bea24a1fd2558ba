using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Cli.Planning;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Pictures;

namespace RobotPlanner.Cli.Maps;

/// <summary>The <c>render</c> command: a picture of a roadmap, and of a route on it.</summary>
internal sealed class RenderCommand
{
    private static readonly Dictionary<string, ArcColouring> Colourings = new()
    {
        ["energy"] = ArcColouring.Energy,
        ["energy-per-metre"] = ArcColouring.EnergyPerMetre,
        ["uncertainty"] = ArcColouring.Uncertainty,
    };

    private readonly Terminal terminal;
    private readonly Argument<string> file = Inputs.RoadmapArgument();
    private readonly Option<string> output = Outputs.Option("FILE", "The picture to write: .svg or .png");
    private readonly Option<bool> json = Outputs.JsonOption();
    private readonly RequestOptions request = new();
    private readonly Option<string> from =
        Text("--from", "FROM", "The start of a route to draw: an id, or @x,y[,floor]");
    private readonly Option<string> to = Text("--to", "TO", "Its goal");
    private readonly MapOptions map = new("to draw under its floor");
    private readonly Option<string> title = Text("--title", "TEXT", "The heading [default: the roadmap's file name]");

    private readonly Option<string> colour = new("--colour", "--color")
    {
        Description = "What the colour of an arc shows",
        DefaultValueFactory = _ => "energy",
    };

    private readonly Option<string[]> floors = new("--floor")
    {
        Description = "A floor to draw; may be repeated [default: all]",
        HelpName = "NAME",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<int?> width = Numbers.Whole(
        "--width",
        "PIXELS",
        $"The width; a wider picture has room for more labels [default: {PictureOptions.DefaultWidth}]",
        PictureOptions.MinWidth,
        PictureOptions.MaxWidth);

    private RenderCommand(Terminal terminal) => this.terminal = terminal;

    public static Command Create(Terminal terminal) => new RenderCommand(terminal).Create();

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private Command Create()
    {
        colour.AcceptOnlyFromAmong([.. Colourings.Keys]);
        var command = new Command("render", "Draw a roadmap, and a route on it")
        {
            file, output, colour, floors, width, title, from, to,
        };
        map.AddTo(command);
        var firstOfRequest = command.Options.Count;
        request.AddTo(command);
        Option[] routeOptions = [from, to, .. command.Options.Skip(firstOfRequest)];
        command.Add(json);
        command.SetAction(parsed =>
        {
            var given = Array.Find(routeOptions, option => parsed.GetResult(option) is { Implicit: false });
            return given is not null && (parsed.GetValue(from) is null || parsed.GetValue(to) is null)
                ? throw new BadInputException($"{given.Name} is part of a route, which needs both --from and --to")
                : Run(parsed);
        });
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (source, target) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(output));
        PictureFile.Check(target);
        var roadmap = Inputs.LoadRoadmap(source, terminal);
        var drawn = Floors(parsed, roadmap);
        var walls = map.Load(parsed, roadmap, terminal, usualFloor: drawn.FirstOrDefault());
        AtomicFile.RefuseToOverwrite(target, [source, .. walls?.Files ?? []]);
        var options = WithRoute(parsed, roadmap, walls, new PictureOptions
        {
            Title = parsed.GetValue(title) ?? Path.GetFileName(source),
            Width = parsed.GetValue(width) ?? PictureOptions.DefaultWidth,
            Colouring = Colourings[parsed.GetRequiredValue(colour)],
            Floors = drawn,
            Map = walls?.Map,
            MapFloor = walls?.Floor,
        });

        var picture = new RoadmapPicture(roadmap, options);
        var backup = PictureFile.Write(target, picture.Size, options.Title, picture.Draw);
        var notes =
            picture.Notes.Select(note => new Fault(Severity.Warning, target, 0, 0, Fault.Printable(note))).ToList();
        notes.ForEach(terminal.Error.WriteLine);
        var (size, plan) = (picture.Size, options.Plan);
        var figures = new JsonObject
        {
            ["status"] = (plan?.Status ?? PlanStatus.Ok).Name(),
            ["message"] = plan?.Message ?? "",
            ["width"] = size.Width,
            ["height"] = size.Height,
        };
        var summary = $"{size.Width} x {size.Height} pixels";
        var written = new Written(target, summary, figures, [.. walls?.Warnings ?? [], .. notes]) { Backup = backup };
        Outputs.Report(terminal, parsed.GetValue(json), written);
        return plan is null ? ExitCode.Done : PlanCommand.Conclude(plan, terminal);
    }

    private string[] Floors(ParseResult parsed, Roadmap roadmap)
    {
        string[] known = [.. roadmap.Waypoints.Select(waypoint => waypoint.Floor).OfType<string>().Distinct()];
        var wanted = parsed.GetValue(floors) ?? [];
        return wanted.Except(known).FirstOrDefault() is { } unknown
            ? throw new BadInputException($"no waypoint is on floor {Fault.Quote(unknown)}; the roadmap has "
                + (known.Length == 0 ? "no floors" : Fault.Printable(Phrases.List(known))))
            : wanted;
    }

    /// <summary>
    /// Plans the route, if one is asked for. A request that has none still gets its picture; a bad one does not.
    /// </summary>
    private PictureOptions WithRoute(ParseResult parsed, Roadmap roadmap, FloorMap? walls, PictureOptions options)
    {
        if (parsed.GetValue(from) is not { } start || parsed.GetValue(to) is not { } goal)
        {
            return options;
        }

        var asked = request.Read(parsed, roadmap, start, goal, terminal);
        var plan = request.CreatePlanner(parsed, roadmap, walls).Plan(asked);
        return PlanCommand.ExitCodeOf(plan.Status) == ExitCode.BadInput
            ? throw new BadInputException(plan.Message, plan.Status.Name())
            : options with { Plan = plan, Budget = asked.Budget, Capacity = asked.Capacity };
    }
}
