using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using static System.FormattableString;

namespace RobotPlanner.Formats.Logs;

/// <summary>Reads a CSV of traversals as people save it. docs/operator/recordings.md has the format.</summary>
internal sealed class TraversalLogReader
{
    private readonly Roadmap roadmap;
    private readonly EnergyUnits units;
    private readonly FaultList faults;
    private readonly ArcMatcher matcher;
    private readonly LogUnits statedUnits;
    private readonly TraversalStore store;
    private readonly LogNumbers durations = new(',');
    private readonly RowCount blanks = new();
    private readonly RowCount untimed = new();
    private int commented;
    private LogColumns columns = null!;

    /// <param name="roadmap">The roadmap whose arcs the rows name.</param>
    /// <param name="units">Converts energies into the roadmap's unit.</param>
    /// <param name="faults">Takes what is wrong with the log.</param>
    /// <param name="room">The most traversals to hold in memory.</param>
    public TraversalLogReader(Roadmap roadmap, EnergyUnits units, FaultList faults, int room)
    {
        this.roadmap = roadmap;
        this.units = units;
        this.faults = faults;
        matcher = new ArcMatcher(roadmap);
        statedUnits = new LogUnits(units, faults);
        store = new TraversalStore(roadmap, room);
    }

    /// <summary>The columns that a row lacks to be a log's header.</summary>
    public string[] MissingFrom(string[] cells) => new LogColumns(cells, units).Missing;

    /// <summary>Reads a log, once. A log of which no row can be used is an error. Null only after one.</summary>
    public TraversalLog? Read(CsvFile file)
    {
        var found = file.FindHeader(MissingFrom);
        if (found is not (var header, []))
        {
            faults.Error(found?.Row.At ?? default, "expected a header row with the columns from, to and energy"
                + found?.Missing switch
                {
                    null => ", found no rows",
                    { Length: 3 } => " (or time, x and y), set off by commas, semicolons, tabs or bars",
                    var missing => $", found no {string.Join(" or ", missing.Select(Fault.Quote))}",
                });
            return null;
        }

        foreach (var row in file.Title(header))
        {
            statedUnits.ReadComment(row.Text, row.At);
        }

        columns = new LogColumns(header.Cells, units);
        foreach (var row in file.Rows(header, MissingFrom))
        {
            ReadRow(row);
            if (matcher.IsOverwhelmed)
            {
                faults.Error(row.At, Invariant($"over {ArcMatcher.MaxUnmatched:N0} of the arcs named so far are ")
                    + "not in the roadmap; is this the log of another?");
                return null;
            }
        }

        file.ReportDoubts();
        return Finish();
    }

    private static string Rows(int count) => Phrases.Count(count, "row");

    private void ReadRow(CsvRow row)
    {
        var text = row[columns.Energy].Trim();
        var (number, cellUnit) = statedUnits.Split(text);
        var isComment = row.IsComment && !StartsWithId(row);

        // Logs that were joined end to end have a header each.
        if (!IsNumeric(text) && MayBeHeader(row) && new LogColumns(row.Cells, units) is { Missing: [] } header)
        {
            columns = header;
            header.Header.ReportRepeats(row.At, faults);
            statedUnits.StartPart(header.Energy!.Unit, row.At);
            store.StartPart();
        }
        else if (isComment && IsNumeric(text))
        {
            commented++;
        }
        else if (isComment)
        {
            statedUnits.ReadComment(row.Text, row.At);
        }
        else if (HasSpilled(row.Cells))
        {
            faults.Error(row.At, Invariant($"expected {columns.Header.Count} cells as in the header, found ")
                + Invariant($"{row.Cells.Length}; a cell that holds the separator, as a decimal comma or a ")
                + "thousands separator may be, needs quotes");
        }
        else if (LogNumbers.IsBlank(text))
        {
            blanks.Add(row.At);
            if (row.Cells.Length == 1)
            {
                // This may be the title of a file that was joined on.
                statedUnits.ReadComment(row.Text, row.At);
            }
        }
        else if (row.Numbers.Parse(number, row.At) is { } figure)
        {
            AddRow(row, number, figure * statedUnits.FactorFor(cellUnit, row[columns.Unit], row.At));
        }
        else if (roadmap.TryFindWaypoint(row[columns.From], out _) || !statedUnits.TryReadUnitRow(text, row.At))
        {
            faults.Error(row.At, $"expected a number as the energy, found {Fault.Quote(text)}");
        }

        static bool IsNumeric(string cell) => cell.AsSpan().TrimStart("+-\u2212.,") is [>= '0' and <= '9', ..];
    }

    private void AddRow(CsvRow row, string number, double? converted)
    {
        if (converted is not { } energy)
        {
            return;
        }

        if (Math.Abs(energy) is not <= Arc.MaxEnergy)
        {
            faults.Error(
                row.At,
                Invariant($"expected an energy within {Arc.MaxEnergy:0e0} of zero, found {Fault.Quote(number)}"));
            return;
        }

        var name = new ArcReference(row[columns.From], row[columns.To], columns.Arc is null ? null : row[columns.Arc]);
        if (matcher.Match(name, row.Line) is [var arc, ..] arcs)
        {
            store.Add(arcs, energy, ReadSeconds(row), row[columns.Run], row.Line);
            if (Plausibility.Ratio(roadmap, arc, energy) is { } ratio)
            {
                row.Numbers.Compare(number, ratio);
            }
        }
    }

    private double? ReadSeconds(CsvRow row)
    {
        var text = row[columns.Seconds];
        if (LogNumbers.IsBlank(text))
        {
            return null;
        }

        var scale = Measures.Time.GetValueOrDefault(columns.Seconds!.Unit ?? "s", double.NaN);
        if (((durations.Parse(text, row.At) * scale) ?? LogNumbers.ParseClock(text)) is >= 0 and < 1e9 and var seconds)
        {
            return seconds;
        }

        untimed.Add(row.At);
        return null;
    }

    // This spares the search for titles in every row that merely has no energy.
    private bool MayBeHeader(CsvRow row) => row.Cells.Length >= 3
        && !(LogNumbers.IsBlank(row[columns.Energy]) && roadmap.TryFindWaypoint(row[columns.From], out _));

    /// <summary>Whether a row's first cell is an id, which may look like the start of a comment.</summary>
    private bool StartsWithId(CsvRow row) => columns.Arc?.Index == 0
        ? !roadmap.FindArcs(row.Cells[0]).IsEmpty
        : (columns.From!.Index == 0 || columns.To!.Index == 0) && roadmap.TryFindWaypoint(row.Cells[0], out _);

    // Empty cells at the end are harmless, unless a split number has pushed them there.
    private bool HasSpilled(string[] cells) => cells.Length > columns.Header.Count
        && (!cells.Skip(columns.Header.Count).All(string.IsNullOrWhiteSpace)
            || cells.Skip(columns.Energy!.Index).Take(2)
                .All(cell => cell.Length > 0 && cell.TrimStart('-').All(char.IsAsciiDigit)));

    private TraversalLog Finish()
    {
        statedUnits.Finish();
        var unmatched = matcher.Unmatched;
        foreach (var (name, cause, line, rows) in unmatched)
        {
            faults.Warn(
                new TextPosition(line, 1),
                $"{Rows(rows)} from {Fault.Quote(name.From)} to {Fault.Quote(name.To)} left out: {cause}");
        }

        blanks.Warn(faults, "with no energy left out");
        untimed.Warn(faults, "with a duration that cannot be read as seconds; only the energy is used");
        if (store.Dropped > 0)
        {
            faults.Warn(
                default, $"{Rows(store.Dropped)} left out for lack of memory: the earliest of the busiest arcs");
        }

        var traversals = store.ToList();
        if (!faults.HasErrors && traversals.Count == 0)
        {
            faults.Error(default, "no row gives an energy for an arc of the roadmap, so there is nothing to fit");
        }
        else if (!faults.HasErrors)
        {
            Plausibility.Check(traversals, roadmap, faults);
        }

        return new TraversalLog(traversals, unmatched, blanks.Count, commented, statedUnits.Converted, store.HasRuns);
    }
}
