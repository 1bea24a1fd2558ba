using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using RobotPlanner.Calibration;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Simulation.Missions;
using Spectre.Console;

namespace RobotPlanner.Cli;

/// <summary><c>simulate</c>: seeded missions, planned with fuzzy energies and with plain margins.</summary>
internal sealed class SimulateCommand : Command
{
    private const string Bounded = "bounded";
    private const string HeavyTailed = "heavy-tailed";
    private const int MaxMissions = 10_000_000;
    private const int MaxFitSamples = 10_000_000;
    private const int MaxMargin = 10_000;

    private readonly Argument<string> path = Inputs.RoadmapArgument();
    private readonly Option<int> missions = new("--missions")
    {
        Description = "How many missions each planner drives",
        HelpName = "N",
        DefaultValueFactory = _ => 1000,
    };

    private readonly Option<string> capacity = new("--capacity")
    {
        Description = "The energy of a full battery; by default one with which no mission need be refused",
        HelpName = "E",
    };

    private readonly Option<int> seed = new("--seed")
    {
        Description = "Picks the missions and the true energies",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string> truth = new Option<string>("--truth")
    {
        Description = "Whether true energies stay within the roadmap's bounds, or pass them once in 100",
        DefaultValueFactory = _ => Bounded,
    }.AcceptOnlyFromAmong(Bounded, HeavyTailed);

    private readonly Option<string> correlation = new("--correlation")
    {
        Description = "How alike the arcs' luck is within one mission, from 0 to 1",
        HelpName = "R",
        DefaultValueFactory = _ => "0",
    };

    private readonly Option<int> fitSamples = new("--fit-samples")
    {
        Description = "Plan on energies fitted from this many true samples an arc, not on the roadmap's",
        HelpName = "N",
    };

    private readonly Option<int[]> margins = new("--margin")
    {
        Description = "A planner to compare with: likely values plus this percentage; repeatable",
        HelpName = "PERCENT",
        DefaultValueFactory = _ => [0, 10, 20, 30],
    };

    private readonly Option<bool> json = CommandLine.JsonOption();
    private readonly Terminal terminal;

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Drive random missions, and compare with planners that know only likely energies")
    {
        this.terminal = terminal;
        Arguments.Add(path);
        foreach (var option in new Option[] { missions, capacity, seed, truth, correlation, fitSamples, margins, json })
        {
            Options.Add(option);
        }

        SetAction(Run);
    }

    private static double InRange(Option option, object? given, double least, double most) =>
        double.TryParse($"{given}", NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && value >= least && value <= most
            ? value
            : throw new BadInputException(
                $"{option.Name}: expected a number from {least:G8} to {most:G8}, found {Wording.Quote($"{given}")}");

    private static Roadmap Fitted(Roadmap roadmap, TrueEnergies energies, int samples) => EnergyFitter.Fit(
        roadmap,
        [
            .. from arc in Enumerable.Range(0, roadmap.Arcs.Length)
               from sample in Enumerable.Range(0, samples)
               select new Traversal(arc, energies.Measure(arc, sample)),
        ]).Roadmap;

    private static JsonObject ToJson(MissionTally tally) => new()
    {
        ["completed"] = tally.Completed,
        ["refused"] = tally.Refused,
        ["stranded"] = tally.Stranded,
        ["charging_stops"] = tally.ChargingStops,
        ["energy"] = tally.Energy,
    };

    private int Run(ParseResult parsed)
    {
        var count = (int)InRange(missions, parsed.GetValue(missions), 1, MaxMissions);
        var alike = InRange(correlation, parsed.GetValue(correlation), 0, 1);
        var percents = parsed.GetRequiredValue(margins)
            .Select(margin => (int)InRange(margins, margin, 0, MaxMargin)).ToArray();
        double? stated = parsed.GetValue(capacity) is { } text ? InRange(capacity, text, 0, 1e300) : null;
        var roadmap = Inputs.LoadRoadmap(parsed.GetRequiredValue(path), terminal);
        var schedule = Schedule.Create(roadmap, count, parsed.GetValue(seed))
            ?? throw new BadInputException($"{parsed.GetValue(path)}: no arc can be driven, so there are no missions");
        var samples = (int)InRange(fitSamples, parsed.GetValue(fitSamples), 0, MaxFitSamples / roadmap.Arcs.Length);

        var family = parsed.GetValue(truth) == HeavyTailed ? Truth.HeavyTailed : Truth.Bounded;
        var energies = new TrueEnergies(roadmap, family, alike, parsed.GetValue(seed));
        var believed = samples > 0 ? Fitted(roadmap, energies, samples) : roadmap;
        var full = stated ?? schedule.SufficientCapacity();
        if (!schedule.IsTour)
        {
            terminal.Error.WriteLine("With no charger to return to, each mission starts on a full battery.");
        }

        MissionTally Drive(Roadmap known) => MissionRunner.Run(known, schedule, energies, full);

        var fuzzy = Drive(believed);
        (int Margin, MissionTally Tally)[] baselines =
        [
            .. percents.Distinct().Select(percent =>
                (percent, Drive(MissionRunner.WithMargin(believed, percent / 100.0)))),
        ];
        if (parsed.GetValue(json))
        {
            var result = ToJson(fuzzy);
            (result["missions"], result["capacity"], result["unit"]) = (count, full, roadmap.Settings.Unit);
            result["baselines"] = new JsonArray([.. baselines.Select(baseline =>
            {
                var entry = ToJson(baseline.Tally);
                entry.Insert(0, "margin_percent", baseline.Margin);
                return entry;
            })]);
            terminal.WriteJson(result);
        }
        else
        {
            var unit = Wording.Shorten(roadmap.Settings.Unit);
            var fitted = samples > 0 ? $", fitted from {samples} samples an arc" : "";
            terminal.Output.WriteLine(
                $"{count} missions, seed {parsed.GetValue(seed)}, battery {Wording.Number(full)} {unit}, "
                + $"{parsed.GetValue(truth)} true energies{fitted}");
            Print([("fuzzy", fuzzy), .. baselines.Select(row => ($"likely + {row.Margin}%", row.Tally))], unit);
        }

        return ExitCode.Done;
    }

    private void Print((string Planner, MissionTally Tally)[] rows, string unit)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumn("planner");
        foreach (var heading in new[] { "completed", "refused", "stranded", "charging stops", $"energy ({unit})" })
        {
            table.AddColumn(new TableColumn(Markup.Escape(heading)).RightAligned());
        }

        foreach (var (planner, (completed, refused, stranded, stops, energy)) in rows)
        {
            table.AddRow(planner, $"{completed}", $"{refused}", $"{stranded}", $"{stops}", Wording.Number(energy));
        }

        terminal.CreateConsole().Write(table);
    }
}
