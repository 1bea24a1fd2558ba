using System.CommandLine;
using RobotPlanner.Calibration.Matching;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats.Bags;
using RobotPlanner.Formats.Bags.Storage;

namespace RobotPlanner.Cli.Recordings;

/// <summary>The <c>INPUT...</c> argument and the options of the commands that learn from what robots drove.</summary>
internal sealed class TraversalInputs
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "ROS 2 bags, telemetry tables (time, x, y and the battery) or logs (from, to, energy)",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> poseTopic =
        Name("--pose-topic", "TOPIC", "A bag's poses [default: TF, else found]");

    private readonly Option<string> batteryTopic = Name("--battery-topic", "TOPIC", "A bag's battery [default: found]");
    private readonly Option<string> baseFrame = Name("--base-frame", "FRAME", "The robot in TF [default: base_link]");
    private readonly Option<string> frame = Name("--frame", "FRAME", "What a bag calls the roadmap's frame");
    private readonly Option<string> floor = Name("--floor", "NAME", "The floor of a robot that reports no height");

    private readonly Option<double?> capacity = Numbers.Amount(
        "--capacity", "ENERGY", "A full battery, to convert percent: in the roadmap's unit, or in Wh if that is %");

    private readonly Option<double?> tolerance = Numbers.Amount(
        "--tolerance",
        "METRES",
        "How far a robot may miss a lane [default: a tenth of a usual lane, and 1 at least]",
        Position.MaxCoordinate);

    public void AddTo(Command command)
    {
        command.Arguments.Add(inputs);
        foreach (var option in (Option[])[poseTopic, batteryTopic, baseFrame, frame, floor, capacity, tolerance])
        {
            command.Options.Add(option);
        }
    }

    /// <summary>The files that will be read.</summary>
    public IEnumerable<string> Files(ParseResult parsed) => Group(parsed).SelectMany(input =>
        input.Bag is { } bag ? bag.Files.Append(bag.Metadata) : [input.Path]);

    /// <summary>Reads all inputs and prints their warnings. The result has a traversal at least.</summary>
    /// <exception cref="BadInputException">An input has errors, or none has a traversal.</exception>
    public TraversalSet Read(ParseResult parsed, Roadmap roadmap, Terminal terminal)
    {
        CheckOptions(parsed, roadmap);
        var reader = new InputReader(
            roadmap,
            new EnergyUnits(roadmap.Settings.Unit, parsed.GetValue(capacity)),
            new BagOptions(parsed.GetValue(frame) ?? roadmap.Settings.Frame)
            {
                PoseTopic = parsed.GetValue(poseTopic),
                BatteryTopic = parsed.GetValue(batteryTopic),
                BaseFrame = parsed.GetValue(baseFrame),
            },
            new(() => new LaneNetwork(roadmap, parsed.GetValue(floor), parsed.GetValue(tolerance))));

        var set = new TraversalSet(roadmap);
        foreach (var (path, bag) in Group(parsed))
        {
            var read = Inputs.Loading(path, terminal, () => reader.Read(path, bag));
            set.Add(path, Inputs.Require(read, terminal), read.Warnings);
        }

        if (set.Count == 0)
        {
            using var account = new StringWriter();
            set.Print(account);
            throw new BadInputException($"{account}no arc was measured from end to end; check that the track and the "
                + "roadmap share their frame and unit of length, or try a larger --tolerance");
        }

        return set;
    }

    private static Option<string> Name(string flag, string helpName, string description) =>
        new(flag) { HelpName = helpName, Description = description };

    private void CheckOptions(ParseResult parsed, Roadmap roadmap)
    {
        if (((Option<double?>[])[capacity, tolerance]).FirstOrDefault(o => parsed.GetValue(o) == 0) is { } zero)
        {
            throw new BadInputException($"{zero.Name} takes a number above 0");
        }

        if (parsed.GetValue(floor) is { } name && !roadmap.Waypoints.Any(waypoint => waypoint.Floor == name))
        {
            throw new BadInputException($"{floor.Name}: the roadmap has no floor {Wording.Quote(name)}");
        }
    }

    /// <summary>The inputs, each with its bag if it is one. The splits of a bag count as one input.</summary>
    private List<(string Path, Bag? Bag)> Group(ParseResult parsed)
    {
        var found = new List<(string Path, Bag? Bag)>();
        foreach (var path in parsed.GetRequiredValue(inputs))
        {
            var bag = Bag.At(path);
            if (bag is not null && found is [.., (var first, { } earlier)] && earlier.Join(bag) is { } joined)
            {
                found[^1] = (first, joined);
            }
            else
            {
                found.Add((path, bag));
            }
        }

        return found;
    }
}
