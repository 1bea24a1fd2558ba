using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Logs;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.ArcLists;

/// <summary>Reads a table with a row for each arc. Its waypoints have no positions.</summary>
internal sealed class ArcListReader
{
    private static readonly string[] FromNames = ["from", "source", "origin", "start", "tail", "u", "i"];
    private static readonly string[] ToNames = ["to", "target", "destination", "end", "head", "v", "j"];
    private static readonly string[] EnergyUnits = ["Wh", "kWh", "mWh", "J", "kJ", "mJ", "Ah", "mAh"];

    // The usual titles of an energy's columns, the first that fits being taken.
    private static readonly string[] EnergyTitles =
    [
        "energy", "l1 l2 l3 l4 wl u1 u2 u3 u4 wu", "l1 l2 l3 l4 u1 u2 u3 u4", "a b c d", "a b c", "min likely max",
        "weight", "cost",
    ];

    private readonly RoadmapDraft draft;
    private readonly ImportOptions options;
    private readonly CsvRow titles;
    private readonly CsvHeader header;
    private readonly LogNumbers numbers;
    private readonly FuzzyColumns energy;
    private readonly FuzzyColumns time;
    private readonly Dictionary<string, Column?> columns;
    private readonly Column[] others;
    private readonly HashSet<(int From, int To)> seen = [];

    private ArcListReader(CsvRow titles, ImportOptions options, RoadmapDraft draft)
    {
        this.titles = titles;
        this.options = options;
        this.draft = draft;
        header = new CsvHeader(titles.Cells);
        numbers = new LogNumbers(titles.Separator);
        energy = Fuzzy(options.EnergyColumns, EnergyTitles, unit => EnergyUnit(unit) is not null);
        time = Fuzzy(options.TimeColumns, ["time", "seconds"], unit => unit == "s");
        columns = new()
        {
            ["from"] = header.Find(FromNames),
            ["to"] = header.Find(ToNames),
            ["id"] = header.Find(["id", "arc"]),
            ["length"] = InUnit(header.Find(["length", "distance"], unit => unit == "m"), "m"),
            ["speed_limit"] = InUnit(header.Find(["speedlimit"]), "m/s"),
            ["two_way"] = header.Find(["twoway", "bidirectional"]),
            ["closed"] = header.Find(["closed"]),
            ["reverse"] = header.Find(["reverse"]),
            ["groups"] = header.Find(["groups", "group"]),
        };
        var used = columns.Values.Concat(energy.Columns).Concat(time.Columns.Select(column => InUnit(column, "s")));
        others = [.. Enumerable.Range(0, header.Count).Except(used.Select(column => column?.Index ?? -1))
            .Select(index => new Column(index, titles.Cells[index], null))];
    }

    /// <summary>The columns that a row lacks to be the header.</summary>
    public static string[] MissingFrom(string[] cells)
    {
        var header = new CsvHeader(cells);
        return CsvHeader.Absent((header.Find(FromNames), "from"), (header.Find(ToNames), "to"));
    }

    public static void Read(CsvFile file, CsvRow titles, ImportOptions options, RoadmapDraft draft, FaultList faults)
    {
        var reader = new ArcListReader(titles, options, draft);
        reader.header.ReportRepeats(titles.At, faults);
        if (reader.energy.Columns.Length == 0 && reader.columns["length"] is null)
        {
            throw new ImportException(
                titles.At, "expected a column 'energy' or 'length'; name the columns of an energy with --energy");
        }

        draft.ForEach(file.Rows(titles, MissingFrom), reader.ReadRow);
        reader.numbers.ReportDoubts(faults);
        var unit = reader.energy.Columns.FirstOrDefault()?.Unit;
        draft.Settings = new RoadmapSettings
        {
            Unit = unit is null ? draft.Settings.Unit : EnergyUnit(unit) ?? Extras.Text(unit).Name(),
            Heights = reader.energy.Heights ?? default,
        };
    }

    private static string? EnergyUnit(string unit) => EnergyUnits.Contains(unit)
        ? unit
        : Array.Find(EnergyUnits, known => known.Equals(unit, StringComparison.OrdinalIgnoreCase));

    private FuzzyColumns Fuzzy(string? named, string[] usual, Func<string, bool> isUnit)
    {
        Column Named(string title) => Array.FindIndex(titles.Cells, cell => cell.Trim() == title) is >= 0 and var index
            ? new Column(index, title, null)
            : throw new ImportException(
                titles.At, $"no column is named {Fault.Quote(title)}{Spelling.Hint(title, titles.Cells)}");

        var found = named?.Split(',', StringSplitOptions.TrimEntries).Select(Named)
            ?? usual.Select(set => Array.ConvertAll(set.Split(' '), title => header.Find([title], isUnit)))
                .FirstOrDefault(set => !set.Contains(null))?.OfType<Column>();
        return new FuzzyColumns([.. found ?? []], numbers);
    }

    private Column? InUnit(Column? column, string unit) => (column?.Unit ?? unit) == unit
        ? column
        : throw new ImportException(titles.At, $"expected {Fault.Quote(column!.Title)} in {unit}; convert the column");

    private void ReadRow(CsvRow row)
    {
        if (row.IsComment || row.Line == titles.Line || row.Cells.SequenceEqual(titles.Cells))
        {
            return;
        }

        if (row.Cells.Skip(header.Count).Any(cell => !string.IsNullOrWhiteSpace(cell)))
        {
            throw new ImportException(
                row.At, $"expected {header.Count} cells, found more; put quotes around a cell that holds a separator");
        }

        YamlNode Cell(Column? column) => new(YamlKind.Scalar, CsvField.Bare(row[column])) { Position = row.At };
        var fields = new YamlNode(YamlKind.Mapping, columns.Where(entry => Cell(entry.Value).Text != "")
            .Select(entry => new YamlEntry(Extras.Text(entry.Key), Cell(entry.Value))).ToArray())
        { Position = row.At };
        var stated = energy.Read(row, isSigned: true);
        var arc = new Arc(Waypoint(fields.Required("from")), Waypoint(fields.Required("to")), stated ?? default)
        {
            Id = fields.OptionalName("id"),
            Length = Amount(fields["length"]),
            SpeedLimit = Amount(fields["speed_limit"]) is > 0 and var speed ? Math.Max(speed, Arc.MinSpeedLimit) : null,
            Time = time.Read(row, isSigned: false),
            IsClosed = fields.Flag("closed") ?? false,
            IsReverse = fields.Flag("reverse") ?? false,
            Groups = [.. (fields["groups"]?.Text ?? "").Split([',', ';'], StringSplitOptions.TrimEntries)
                .Where(name => name.Length > 0).Select(name => Extras.Text(name).Name()).Distinct()],
        };
        if (stated is null && (energy.Columns.Length > 0 || arc.Length is null))
        {
            throw new ImportException(
                row.At, $"expected {(energy.Columns.Length > 0 ? "an energy" : "a length")} here");
        }

        var name = $"{draft[arc.From].Id}->{draft[arc.To].Id}";
        var rest = new Extras();
        Array.ForEach(others, column => rest.Set(column.Title, Cell(column) is { Text: not "" } cell ? cell : null));
        draft.NotApplied(rest.ToNode().Entries, "arcs", name);
        foreach (var direction in fields.Flag("two_way") ?? options.TwoWay ? new[] { arc, arc.WayBack() } : [arc])
        {
            if (!seen.Add((direction.From, direction.To)))
            {
                draft.Remark(fields, "repeated rows become parallel arcs (a log of traversals is for 'fit')", name);
            }

            draft.AddArc(fields, direction, rest, hasEnergy: stated is not null);
        }
    }

    private int Waypoint(YamlNode id) =>
        draft.Find(id.Name()) ?? draft.AddWaypoint(id.Position, new Waypoint(id.Name()), metadata: null);

    private double? Amount(YamlNode? cell) => cell is null || LogNumbers.IsBlank(cell.Text!) ? null
        : numbers.Parse(cell.Text!, cell.Position) is >= 0 and <= Position.MaxCoordinate and var value ? value
        : throw cell.Error("a number from 0 to 1e9");
}
