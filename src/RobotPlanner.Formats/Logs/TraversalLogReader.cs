using System.Collections.Frozen;
using RobotPlanner.Core.Roadmaps;
using static System.FormattableString;

namespace RobotPlanner.Formats.Logs;

/// <summary>Reads a CSV of traversals as people save it. docs/operator/calibration.md has the format.</summary>
internal sealed class TraversalLogReader
{
    private const int RowsBeforeHeader = 100;
    private const string Separators = ",;\t|";
    private const string ExpectedHeader = "expected a header row with the columns from, to and energy";

    private static readonly FrozenSet<string> NoReading =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "", "-", "nan", "na", "n/a", "#n/a", "null", "none");

    private readonly List<LogSample> samples = [];
    private readonly List<TextPosition> blanks = [];
    private readonly FaultList faults;
    private readonly string unit;
    private readonly ArcMatcher matcher;
    private readonly LogNumbers numbers;
    private LogColumns? columns;

    private TraversalLogReader(Roadmap roadmap, char separator, FaultList faults) =>
        (this.faults, unit, matcher, numbers) = (faults, roadmap.Settings.Unit, new(roadmap), new(separator));

    /// <summary>Reads a file or a pipe. A log of which no row can be used is an error.</summary>
    public static ReadResult<TraversalLog> Load(string path, Roadmap roadmap)
    {
        var faults = new FaultList(path);
        return faults.ToResult(TextInput.ReadAll(path, faults) is { } text ? Parse(text, roadmap, faults) : null);
    }

    /// <summary>Null only after an error.</summary>
    public static TraversalLog? Parse(string text, Roadmap roadmap, FaultList faults)
    {
        if (FindHeader(text, roadmap.Settings.Unit, faults) is not var (separator, headerLine))
        {
            return null;
        }

        var reader = new TraversalLogReader(roadmap, separator, faults);
        foreach (var (cells, line) in CsvRows.Read(text, separator, headerLine, faults))
        {
            reader.ReadRow(cells, new TextPosition(line, 1));
        }

        return reader.Finish();
    }

    /// <summary>The separator is the one that makes a header of some early row. What stands above is a title.</summary>
    private static (char Separator, int Line)? FindHeader(string text, string unit, FaultList faults)
    {
        var candidates = Separators.SelectMany(separator => CsvRows.Peek(text, separator).Take(RowsBeforeHeader)
            .Select(row => (Separator: separator, row.Line, new LogColumns(row.Cells, unit).Missing)));
        var best = candidates.OrderBy(row => row.Missing.Length).ThenBy(row => row.Line).FirstOrDefault();
        if (best.Missing is [])
        {
            return (best.Separator, best.Line);
        }

        faults.Error(new TextPosition(best.Line, 1), ExpectedHeader + best.Missing switch
        {
            null => ", found no rows",
            { Length: 3 } => ", set off by commas, semicolons, tabs or bars",
            _ => $", found no {string.Join(" or ", best.Missing.Select(Fault.Quote))}",
        });
        return null;
    }

    private void ReadRow(string[] cells, TextPosition at)
    {
        string Cell(int column) => column < cells.Length ? cells[column] : "";

        var text = columns is null ? "" : Cell(columns.Energy).Trim();
        var hasUnit = unit.Length > 0 && char.IsLetter(unit[0]) && text.EndsWith(unit, StringComparison.Ordinal);
        var bare = hasUnit ? text[..^unit.Length].TrimEnd() : text;
        var energy = NoReading.Contains(text) ? null : numbers.Parse(bare, at);

        // Logs that were joined end to end have a header each.
        if (energy is null && new LogColumns(cells, unit) is { Missing: [] } header)
        {
            (columns = header).Check(at, faults);
        }
        else if (columns is null || (energy is null && cells[0].StartsWith('#')))
        {
            return;
        }
        else if (HasSpilled(cells, columns))
        {
            faults.Error(at, Invariant($"expected {columns.Count} cells as in the header, found {cells.Length}; ")
                + "a cell that holds the separator, as a decimal comma may be, needs quotes");
        }
        else if (NoReading.Contains(text))
        {
            blanks.Add(at);
        }
        else if (energy is not { } value)
        {
            faults.Error(at, $"expected a number as the energy, found {Fault.Quote(text)}");
        }
        else if (Math.Abs(value) is not <= Arc.MaxEnergy)
        {
            faults.Error(
                at, Invariant($"expected an energy within {Arc.MaxEnergy:0e0} of zero, found {Fault.Quote(text)}"));
        }
        else
        {
            var id = columns.Arc < 0 ? null : Cell(columns.Arc);
            var name = new ArcReference(Cell(columns.From), Cell(columns.To), id);
            foreach (var arc in matcher.Match(name, at.Line))
            {
                samples.Add(new LogSample(arc, value, at.Line));
            }
        }
    }

    // Empty cells at the end are harmless, unless a split number has pushed them there.
    private static bool HasSpilled(string[] cells, LogColumns columns) => cells.Length > columns.Count
        && (!cells.Skip(columns.Count).All(string.IsNullOrWhiteSpace)
            || cells.Skip(columns.Energy).Take(2)
                .All(cell => cell.Length > 0 && cell.TrimStart('-').All(char.IsAsciiDigit)));

    private static string Rows(int count) => Phrases.Count(count, "row");

    private TraversalLog Finish()
    {
        numbers.ReportDoubts(faults);
        var unmatched = matcher.Unmatched;
        foreach (var (name, cause, line, rows) in unmatched)
        {
            faults.Warn(
                new TextPosition(line, 1),
                $"{Rows(rows)} from {Fault.Quote(name.From)} to {Fault.Quote(name.To)} left out: {cause}");
        }

        if (blanks.Count > 0)
        {
            faults.Warn(blanks[0], $"{Rows(blanks.Count)} with no energy left out");
        }

        if (!faults.HasErrors)
        {
            CheckEnergies();
        }

        return new TraversalLog(samples, unmatched, blanks.Count);
    }

    /// <summary>Refuses a log that as a whole would price the roadmap at nothing.</summary>
    private void CheckEnergies()
    {
        int[] Lines(int sign) =>
            [.. samples.Where(sample => Math.Sign(sample.Energy) == sign).Select(sample => sample.Line).Distinct()];

        var (negative, positive) = (Lines(-1), Lines(1));
        if (samples.Count == 0)
        {
            faults.Error(default, "no row gives an energy for an arc of the roadmap, so there is nothing to fit");
        }
        else if (negative.Length > positive.Length)
        {
            faults.Error(
                new TextPosition(negative[0], 1),
                "most energies are negative; expected the energy used, not the change in the battery's charge");
        }
        else if (positive.Length == 0)
        {
            faults.Error(default, "every energy is zero, which would make every route look free; was the meter on?");
        }
        else if (negative.Length > 0)
        {
            faults.Warn(
                new TextPosition(negative[0], 1),
                $"{Rows(negative.Length)} with a negative energy counted as zero, as no plan relies on regaining any");
        }
    }
}
