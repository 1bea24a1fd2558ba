using System.Globalization;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
using static System.FormattableString;

namespace RobotPlanner.Formats.Logs;

/// <summary>Reads a CSV of times, positions and battery figures. docs/operator/recordings.md has the format.</summary>
internal sealed class TelemetryTableReader(CsvFile file, EnergyUnits units, FaultList faults)
{
    // Trips may share a name now and then, as in joined files. So many returns mean that robots take turns by row.
    private const int MaxReturns = 100;
    private const int MaxTripNames = 100_000;

    /// <summary>The columns that a row lacks to be a telemetry table's header.</summary>
    public string[] MissingFrom(string[] cells) => new TelemetryColumns(cells, units).Missing;

    /// <summary>Checks the table, which can be replayed while its file stays open. Null after an error.</summary>
    public Recording? Open(CsvRow header)
    {
        var columns = new TelemetryColumns(header.Cells, units);
        if (columns.Missing is [_, ..] missing)
        {
            faults.Error(header.At, "expected a header row with the columns time, x and y, found no "
                + string.Join(" or ", missing.Select(Fault.Quote)));
            return null;
        }

        if (columns is { Current: null, Power: null, Energy: null, Percent: null })
        {
            faults.Error(
                header.At, "expected the battery's columns: voltage and current, power, a running energy, or percent");
            return null;
        }

        var surveyor = new Surveyor();
        Read(header, surveyor);
        file.ReportDoubts();

        static string Titles(IEnumerable<ScaledColumn> found) =>
            $"columns {Phrases.List([.. found.Select(column => column.Column.Title)])}";
        return faults.HasErrors
            ? null
            : new(Titles(columns.OfPose), Titles(columns.OfBattery), surveyor.Survey, sink => Read(header, sink));
    }

    /// <summary>Only a date with the year first is taken, since 01/02/2024 has two meanings.</summary>
    private static double? ParseDate(string text) =>
        text is [_, _, _, _, '-' or '/', ..]
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
            ? (date - DateTimeOffset.UnixEpoch).TotalSeconds
            : null;

    /// <summary>Times since 1970 are too large for seconds where they are milliseconds or finer.</summary>
    private static double EpochFactor(double time) =>
        time switch { > 1e17 => 1e-9, > 1e14 => 1e-6, > 1e11 => 1e-3, _ => 1 };

    private void Read(CsvRow header, ITelemetrySink sink)
    {
        var columns = new TelemetryColumns(header.Cells, units);
        var unplaced = new RowCount();
        var trips = new HashSet<(string, string)>();
        var trip = ("", "");
        var returns = 0;
        foreach (var row in file.Rows(header, MissingFrom))
        {
            var time = row.IsComment ? null : ReadTime(row, columns.Time!);
            if (time is null && new TelemetryColumns(row.Cells, units) is { Missing: [] } next)
            {
                columns = next;
                CheckHeader(columns, row.At);
                sink.EndTrip();
            }
            else if (time is { } seconds)
            {
                if (trip != (row[columns.Run], row[columns.Robot]))
                {
                    trip = (row[columns.Run], row[columns.Robot]);
                    sink.EndTrip();
                    if (trips.Count < MaxTripNames && !trips.Add(trip) && ++returns > MaxReturns)
                    {
                        faults.Error(row.At, "the rows of several trips or robots take turns; sort the table by them");
                        return;
                    }
                }

                if (!ReadRow(row, columns, seconds, sink))
                {
                    unplaced.Add(row.At);
                }
            }
            else if (!row.IsComment && LogNumbers.IsBlank(row[columns.Time!.Column]))
            {
                unplaced.Add(row.At);
            }
            else if (!row.IsComment)
            {
                faults.Error(row.At, "expected a time in seconds, or a date such as 2025-03-29T11:14:24, found "
                    + Fault.Quote(row[columns.Time!.Column]));
            }
        }

        unplaced.Warn(faults, "with no time or no position");
    }

    private void CheckHeader(TelemetryColumns columns, TextPosition at)
    {
        columns.Header.ReportRepeats(at, faults);
        foreach (var (column, _) in columns.OfPose.Concat(columns.OfBattery).Where(found => double.IsNaN(found.Factor)))
        {
            faults.Error(at, $"cannot convert the unit of {Fault.Quote(column.Title)}; "
                + (column == columns.Energy?.Column ? units.Remedy(column.Unit!) : "use an SI unit"));
        }
    }

    private static double? ReadTime(CsvRow row, ScaledColumn column)
    {
        var text = row[column.Column];
        return row.Numbers.Parse(text, row.At) is { } time
            ? double.IsFinite(time) ? time * (column.Column.Unit is null ? EpochFactor(time) : column.Factor) : null
            : LogNumbers.ParseClock(text) ?? ParseDate(text);
    }

    /// <summary>Passes on a row's fix and battery sample. Returns whether it has a position.</summary>
    private bool ReadRow(CsvRow row, TelemetryColumns columns, double time, ITelemetrySink sink)
    {
        if (row.Cells.Skip(columns.Header.Count).Any(cell => cell.Length > 0))
        {
            faults.Error(row.At, Invariant($"expected {columns.Header.Count} cells as in the header, found ")
                + Invariant($"{row.Cells.Length}; a number with a decimal comma needs quotes"));
            return true;
        }

        sink.Add(new BatterySample(time)
        {
            Voltage = Figure(row, columns.Voltage),
            Current = Figure(row, columns.Current),
            Power = Figure(row, columns.Power),
            Energy = Figure(row, columns.Energy),
            Percent = Figure(row, columns.Percent),
        });

        var z = Figure(row, columns.Z);
        var yaw = Figure(row, columns.Yaw);
        var position = new Position(Figure(row, columns.X), Figure(row, columns.Y), double.IsFinite(z) ? z : 0);
        if (position.IsInRange)
        {
            sink.Add(new Fix(time, position, double.IsFinite(yaw) ? yaw : null));
        }

        return position.IsInRange;
    }

    private double Figure(CsvRow row, ScaledColumn? column)
    {
        var text = row[column?.Column];
        if (LogNumbers.IsBlank(text))
        {
            return double.NaN;
        }

        var figure = row.Numbers.Parse(text.TrimEnd('%', ' '), row.At);
        if (figure is null)
        {
            faults.Error(
                row.At, $"expected a number as {Fault.Quote(column!.Column.Title)}, found {Fault.Quote(text)}");
        }

        return figure * column!.Factor ?? double.NaN;
    }

    private sealed class Surveyor : ITelemetrySink
    {
        public BatterySurvey Survey { get; } = new();

        public void Add(in BatterySample sample) => Survey.Add(sample);

        public void Add(in Fix fix)
        {
        }

        public void EndTrip()
        {
        }
    }
}
