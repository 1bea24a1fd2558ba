using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Calibration;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Simulation.Missions;
using Spectre.Console;

namespace RobotPlanner.Cli.Fitting;

/// <summary><c>simulate</c>: seeded missions, planned with fuzzy energies and with plain margins.</summary>
internal sealed class SimulateCommand : Command
{
    private const string Bounded = "bounded";
    private const string HeavyTailed = "heavy-tailed";
    private const int DefaultMissions = 1000;
    private const int DefaultSeed = 1;
    private const int MaxMissions = 10_000_000;
    private const int MaxFitSamples = 10_000_000;
    private const int MaxMargin = 10_000;

    private readonly Argument<string> path = Inputs.RoadmapArgument();
    private readonly Option<int?> missions = Numbers.Whole(
        "--missions", "N", $"How many missions each planner drives [default: {DefaultMissions}]", 1, MaxMissions);

    private readonly Option<double?> capacity = Numbers.Amount(
        "--capacity", "E", "The energy of a full battery; by default one with which no mission need be refused");

    private readonly Option<int?> seed = Numbers.Whole(
        "--seed", "N", $"Picks the missions and the true energies [default: {DefaultSeed}]", int.MinValue);

    private readonly Option<string> truth = new Option<string>("--truth")
    {
        Description = "Whether true energies stay within the roadmap's bounds, or pass them once in 100",
        DefaultValueFactory = _ => Bounded,
    }.AcceptOnlyFromAmong(Bounded, HeavyTailed);

    private readonly Option<double?> correlation = Numbers.Amount(
        "--correlation", "R", "How alike the arcs' luck is within one mission, from 0 to 1 [default: 0]", most: 1);

    private readonly Option<int?> fitSamples = Numbers.Whole(
        "--fit-samples", "N", "Plan on energies fitted from this many true samples an arc, not on the roadmap's");

    private readonly Option<int[]> margins = Numbers.Wholes(
        "--margin", "PERCENT", "A planner to compare with: likely values plus this percentage; repeatable",
        0, MaxMargin);

    private readonly Option<bool> json = CommandLine.JsonOption();
    private readonly Terminal terminal;

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Drive random missions, and compare with planners that know only likely energies")
    {
        this.terminal = terminal;
        margins.DefaultValueFactory = _ => [0, 10, 20, 30];
        Arguments.Add(path);
        foreach (var option in new Option[] { missions, capacity, seed, truth, correlation, fitSamples, margins, json })
        {
            Options.Add(option);
        }

        SetAction(Run);
    }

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
        var (count, luck) = (parsed.GetValue(missions) ?? DefaultMissions, parsed.GetValue(seed) ?? DefaultSeed);
        var roadmap = Inputs.LoadRoadmap(parsed.GetRequiredValue(path), terminal);
        var schedule = Schedule.Create(roadmap, count, luck)
            ?? throw new BadInputException($"{parsed.GetValue(path)}: no arc can be driven, so there are no missions");
        var (samples, most) = (parsed.GetValue(fitSamples) ?? 0, MaxFitSamples / roadmap.Arcs.Length);
        if (samples > most)
        {
            throw new BadInputException($"{fitSamples.Name} takes at most {most} on this roadmap, found '{samples}'");
        }

        var family = parsed.GetValue(truth) == HeavyTailed ? Truth.HeavyTailed : Truth.Bounded;
        var energies = new TrueEnergies(roadmap, family, parsed.GetValue(correlation) ?? 0, luck);
        var believed = samples > 0 ? Fitted(roadmap, energies, samples) : roadmap;
        var full = parsed.GetValue(capacity) ?? schedule.SufficientCapacity();
        if (!schedule.IsTour)
        {
            terminal.Error.WriteLine("With no charger to return to, each mission starts on a full battery.");
        }

        MissionTally Drive(Roadmap known) => MissionRunner.Run(known, schedule, energies, full);

        var fuzzy = Drive(believed);
        (int Margin, MissionTally Tally)[] baselines =
        [
            .. parsed.GetRequiredValue(margins).Distinct().Select(percent =>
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
                $"{count} missions, seed {luck}, battery {Wording.Number(full)} {unit}, "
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
