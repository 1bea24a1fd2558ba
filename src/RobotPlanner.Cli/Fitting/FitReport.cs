using System.Text.Json.Nodes;
using RobotPlanner.Calibration;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Logs;
using static RobotPlanner.Cli.Common.Outputs;

namespace RobotPlanner.Cli.Fitting;

/// <summary>What a fit changes in a roadmap, and what the operator should know of it.</summary>
/// <param name="before">The roadmap as it was.</param>
/// <param name="log">What it was fitted to.</param>
/// <param name="result">The fit.</param>
/// <param name="keepStated">Whether a stated energy outranks the regression.</param>
internal sealed class FitReport(Roadmap before, TraversalLog log, FitResult result, bool keepStated)
{
    // A log shorter than this misses an event of one traversal in 50 more often than once in 50.
    private const int ShortLog = 200;

    private readonly ILookup<EnergySource, int> arcs = Enumerable.Range(0, before.Arcs.Length).ToLookup(arc =>
        keepStated && result.Arcs[arc].Samples == 0 && !before.Arcs[arc].IsModelled
            ? EnergySource.Kept
            : result.Arcs[arc].Source);

    // Parallel arcs that are alike share rows, and each row is counted once.
    private readonly Outlier[] outliers =
        [.. result.Outliers.DistinctBy(outlier => log.Samples[outlier.Traversal].Line)];
    private readonly int[] aboveLines = [.. result.AboveWorstCase.Select(row => log.Samples[row].Line).Distinct()];
    private readonly int used = log.Samples.DistinctBy(sample => sample.Line).Count();

    public string Summary => $"{Phrases.Count(arcs[EnergySource.Measured].Count(), "arc")} measured, "
        + $"{arcs[EnergySource.Regression].Count():N0} from the regression, "
        + $"{arcs[EnergySource.Kept].Count():N0} unchanged";

    public Dictionary<int, FuzzyEnergy> NewEnergies => arcs[EnergySource.Measured].Concat(arcs[EnergySource.Regression])
        .ToDictionary(arc => arc, arc => result.Roadmap.Arcs[arc].Energy);

    public IEnumerable<Fault> Warnings(string logName)
    {
        var faults = new FaultList(logName);
        foreach (var (row, typical) in outliers)
        {
            var (arc, energy, line) = log.Samples[row];
            var effect = energy > typical
                ? $"; its worst case is now {Amount(WorstCase(arc))}, so delete the row if the meter was at fault"
                : "";
            faults.Warn(
                new TextPosition(line, 1),
                $"outlier: {Amount(energy)} on {Fault.Quote(Name(arc))}, where {Amount(typical)} is usual{effect}");
        }

        void WarnOf(EnergySource source, Func<int, bool> applies, string what)
        {
            if (arcs[source].Where(applies).Select(Name).ToArray() is [_, ..] names)
            {
                faults.Warn(default, $"{what}: {Phrases.List(names)}");
            }
        }

        WarnOf(
            EnergySource.Kept,
            arc => result.Arcs[arc].Source == EnergySource.Kept,
            "these arcs keep their energies, since the log has none like them in length, climb and change of floor");
        WarnOf(
            EnergySource.Regression,
            arc => !before.Arcs[arc].IsModelled && WorstCase(arc) < before.Arcs[arc].Energy.WorstCase,
            "the regression lowers the stated worst case of these unmeasured arcs, which --keep-stated would prevent");
        WarnOf(EnergySource.Measured, arc => WorstCase(arc) == 0, "these arcs never drew energy, and are now free");
        if (used < ShortLog)
        {
            faults.Warn(default, $"a log of under {ShortLog} rows may lack the rare dear ones that set a worst case");
        }

        return faults.ToResult(this).Warnings;
    }

    public void Print(TextWriter output)
    {
        var unmatched = log.Unmatched.Sum(group => group.Rows);
        output.WriteLine($"Rows: {used} used, {unmatched} left out for an unknown arc, {log.Blank} for no energy");
        output.WriteLine($"Outliers: {outliers.Length}");
        if (aboveLines is [var first, ..])
        {
            output.WriteLine(
                $"Rows above their arc's worst case, a 99.9th percentile: {aboveLines.Length}, first on line {first}");
        }
    }

    public JsonObject ToJson(string? backup) => new()
    {
        ["traversals"] = used,
        ["arcs"] = List(arcs.SelectMany(group => group, (group, arc) => (Arc: arc, Source: group.Key)).Order(), row =>
            Describe(row.Arc, new()
            {
                ["source"] = row.Source.ToString().ToLowerInvariant(),
                ["samples"] = result.Arcs[row.Arc].Samples,
            })),
        ["outliers"] = List(outliers, outlier => Describe(log.Samples[outlier.Traversal].Arc, new()
        {
            ["line"] = log.Samples[outlier.Traversal].Line,
            ["energy"] = log.Samples[outlier.Traversal].Energy,
            ["typical"] = outlier.Typical,
        })),
        ["unknown_arcs"] = List(log.Unmatched, group => new JsonObject
        {
            ["from"] = group.Name.From,
            ["to"] = group.Name.To,
            ["id"] = group.Name.Id,
            ["line"] = group.Line,
            ["rows"] = group.Rows,
            ["message"] = group.Cause,
        }),
        ["lines_above_worst_case"] = List(aboveLines, line => line),
        ["backup"] = backup,
    };

    private JsonObject Describe(int index, JsonObject details)
    {
        var arc = before.Arcs[index];
        details.Insert(0, "from", before.Waypoints[arc.From].Id);
        details.Insert(1, "to", before.Waypoints[arc.To].Id);
        details.Insert(2, "id", arc.Id);
        return details;
    }

    private double WorstCase(int arc) => result.Roadmap.Arcs[arc].Energy.WorstCase;

    private string Name(int arc) => before.ArcEnds(arc) + (before.Arcs[arc].Id is { } id ? $" ({id})" : "");

    private string Amount(double energy) => $"{Wording.Number(energy)} {Wording.Shorten(before.Settings.Unit)}";
}
