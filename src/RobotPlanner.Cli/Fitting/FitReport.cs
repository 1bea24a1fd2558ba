using System.Text.Json.Nodes;
using RobotPlanner.Calibration;
using RobotPlanner.Cli.Recordings;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats;
using static RobotPlanner.Cli.Common.Outputs;

namespace RobotPlanner.Cli.Fitting;

/// <summary>Puts what a fit did to the arcs into words and JSON.</summary>
/// <param name="set">What it was fitted to.</param>
/// <param name="result">The fit.</param>
internal sealed class FitReport(TraversalSet set, FitResult result)
{
    // Parallel arcs that are alike share rows, and each row is counted once.
    private readonly (MeasuredTraversal Row, double Typical)[] outliers =
    [
        .. result.Outliers.Select(outlier => (Row: set.Traversals[outlier.Traversal], outlier.Typical))
            .Where(outlier => !outlier.Row.IsCopy),
    ];

    private readonly MeasuredTraversal[] above =
        [.. result.AboveWorstCase.Select(row => set.Traversals[row]).Where(row => !row.IsCopy)];

    public string Summary => $"{Phrases.Count(Count(EnergySource.Measured), "arc")} measured, "
        + $"{Count(EnergySource.Regression):N0} from the regression, {Count(EnergySource.Kept):N0} unchanged"
        + (result.TimedArcs > 0 ? $"; {Phrases.Count(result.TimedArcs, "arc")} timed" : "");

    private Roadmap Roadmap => result.Roadmap;

    /// <summary>One warning for all the outliers, at the one that is furthest out, and then the fit's own.</summary>
    public IEnumerable<Fault> Warnings(IEnumerable<FitWarning> others)
    {
        if (outliers.Length > 0)
        {
            var (row, typical) = outliers.MaxBy(outlier => Math.Abs((outlier.Row.Energy / outlier.Typical) - 1));
            var lead = outliers.Length == 1 ? "outlier:" : $"{outliers.Length:N0} outliers, the furthest";
            yield return Warning(
                row,
                row.Line,
                $"{lead} {Amount(row.Energy)} on {Fault.Quote(Name(row.Arc))}, where {Amount(typical)} is usual; "
                + "outliers stay within the worst case, since what happened once can happen again");
        }

        foreach (var (text, arcs) in others)
        {
            yield return Warning(
                set.Traversals[0], 0, arcs.Length == 0 ? text : $"{text}: {Phrases.List([.. arcs.Select(Name)])}");
        }
    }

    public void Print(TextWriter output)
    {
        set.Print(output);
        output.WriteLine($"Outliers: {outliers.Length}");
        if (above is [var first, ..])
        {
            output.WriteLine($"Rows above their arc's worst case, a 99.9th percentile: {above.Length}"
                + (first.Line > 0 ? $", first on line {first.Line}" : ""));
        }
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject();
        set.AddTo(json);
        json["unit"] = Roadmap.Settings.Unit;
        json["arcs"] = List(result.Arcs.Index(), arc => Describe(arc.Index, new()
        {
            ["source"] = arc.Item.Source.ToString().ToLowerInvariant(),
            ["samples"] = arc.Item.Samples,
            ["energy"] = ToJson(Roadmap.Arcs[arc.Index].Energy),
            ["time"] = Roadmap.ArcTime(arc.Index) is { } time ? ToJson(time) : null,
        }));
        json["outliers"] = List(outliers, outlier => Describe(outlier.Row.Arc, new()
        {
            ["file"] = set.FileOf(outlier.Row),
            ["line"] = outlier.Row.Line,
            ["energy"] = outlier.Row.Energy,
            ["typical"] = outlier.Typical,
        }));
        json["lines_above_worst_case"] = List(above, row => row.Line);
        return json;
    }

    private static JsonObject ToJson(FuzzyEnergy number) => new()
    {
        ["lower"] = List(number.Lower.ToArray(), value => value),
        ["upper"] = List(number.Upper.ToArray(), value => value),
    };

    private Fault Warning(MeasuredTraversal row, int line, string text) =>
        new(Severity.Warning, set.FileOf(row), line, line > 0 ? 1 : 0, Fault.Printable(text));

    private JsonObject Describe(int index, JsonObject details)
    {
        var arc = Roadmap.Arcs[index];
        details.Insert(0, "from", Roadmap.Waypoints[arc.From].Id);
        details.Insert(1, "to", Roadmap.Waypoints[arc.To].Id);
        details.Insert(2, "id", arc.Id);
        return details;
    }

    private int Count(EnergySource source) => result.Arcs.Count(arc => arc.Source == source);

    private string Name(int arc) => Roadmap.ArcEnds(arc) + (Roadmap.Arcs[arc].Id is { } id ? $" ({id})" : "");

    private string Amount(double energy) => $"{Wording.Number(energy)} {Wording.Shorten(Roadmap.Settings.Unit)}";
}
