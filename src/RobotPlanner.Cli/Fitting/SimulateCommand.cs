using System.CommandLine;
using System.Text.Json.Nodes;
using RobotPlanner.Calibration;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Risk;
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

    private readonly Option<double?> risk = Numbers.Amount(
        "--risk", "P", "Let the fuzzy planner judge each leg by this risk [default: by its worst case]");

    private readonly Option<bool> replan = new("--replan")
    {
        Description = "Let every planner plan again on the way, after a charge or when the battery falls too fast",
    };

    private readonly Option<bool> json = Outputs.JsonOption();
    private readonly Terminal terminal;

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Drive random missions, and compare with planners that know only likely energies")
    {
        this.terminal = terminal;
        margins.DefaultValueFactory = _ => [0, 10, 20, 30];
        Arguments.Add(path);
        Option[] options = [missions, capacity, seed, truth, correlation, fitSamples, margins, risk, replan, json];
        foreach (var option in options)
        {
            Options.Add(option);
        }

        SetAction(Run);
    }

    private static Roadmap Fitted(Roadmap roadmap, IEnumerable<(int Arc, double Energy, int? Run)> survey) =>
        EnergyFitter.Fit(
            roadmap,
            [.. survey.Select(row => new Traversal(row.Arc, row.Energy) { Run = row.Run })],
            new FitOptions { RecoversEnergy = true }).Roadmap;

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
        var count = parsed.GetValue(missions) ?? DefaultMissions;
        var luck = parsed.GetValue(seed) ?? DefaultSeed;
        var chance = parsed.GetValue(risk);
        if (chance is { } asked && !RiskBound.IsValid(asked))
        {
            throw new BadInputException(
                $"{risk.Name} takes a number above 0 and at most {RiskBound.MostRisk}, found '{asked}'");
        }

        var roadmap = Inputs.LoadRoadmap(parsed.GetRequiredValue(path), terminal);
        var schedule = Schedule.Create(roadmap, count, luck)
            ?? throw new BadInputException($"{parsed.GetValue(path)}: no arc can be driven, so there are no missions");
        var samples = parsed.GetValue(fitSamples) ?? 0;
        var most = MaxFitSamples / roadmap.Arcs.Length;
        if (samples > most)
        {
            throw new BadInputException($"{fitSamples.Name} takes at most {most} on this roadmap, found '{samples}'");
        }

        var family = parsed.GetValue(truth) == HeavyTailed ? Truth.HeavyTailed : Truth.Bounded;
        var energies = new TrueEnergies(roadmap, family, parsed.GetValue(correlation) ?? 0, luck);
        var survey = chance is null
            ? Survey.Singly(roadmap, energies, samples)
            : Survey.InRuns(roadmap, energies, samples, luck);
        var believed = samples > 0 ? Fitted(roadmap, survey) : roadmap;
        var full = parsed.GetValue(capacity) ?? schedule.SufficientCapacity();
        if (!schedule.IsTour)
        {
            terminal.Error.WriteLine("With no charger to return to, each mission starts on a full battery.");
        }

        var caveat = chance is null ? null : RiskBound.For(believed.Settings.Calibration, chance.Value).Caveat;
        if (caveat is not null)
        {
            terminal.Error.WriteLine($"warning: {caveat}");
        }

        var rules = new MissionRules(full) { PlansAgain = parsed.GetValue(replan) };
        MissionTally Drive(Roadmap known, MissionRules by) => MissionRunner.Run(known, schedule, energies, by);

        var fuzzy = Drive(believed, rules with { Risk = chance });
        (int Margin, MissionTally Tally)[] baselines =
        [
            .. parsed.GetRequiredValue(margins).Distinct().Select(percent =>
                (percent, Drive(MissionRunner.WithMargin(believed, percent / 100.0), rules))),
        ];
        if (parsed.GetValue(json))
        {
            var result = ToJson(fuzzy);
            result["missions"] = count;
            result["capacity"] = full;
            result["unit"] = roadmap.Settings.Unit;
            result["risk"] = chance;
            result["replan"] = rules.PlansAgain;
            result["warnings"] = caveat is null ? [] : new JsonArray(caveat);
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
                + $"{parsed.GetValue(truth)} true energies{fitted}{(rules.PlansAgain ? ", planning again" : "")}");
            var name = chance is null ? "fuzzy" : $"fuzzy, risk {chance}";
            Print([(name, fuzzy), .. baselines.Select(row => ($"likely + {row.Margin}%", row.Tally))], unit);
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
