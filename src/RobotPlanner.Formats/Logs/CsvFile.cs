using System.Text;
using CsvHelper;

namespace RobotPlanner.Formats.Logs;

/// <summary>A row that is not blank, with the line that it starts on and the separator that it was split at.</summary>
internal readonly record struct CsvRow(string[] Cells, int Line, char Separator)
{
    /// <summary>Reads numbers by the convention of all the rows that share its separator.</summary>
    public LogNumbers Numbers { get; init; } = null!;

    public TextPosition At => new(Line, 1);

    /// <summary>Whether it starts like a comment.</summary>
    public bool IsComment => Cells[0].AsSpan().TrimStart('\uFEFF') is ['#' or '%', ..] or ['/', '/', ..];

    /// <summary>Its cells as one text again.</summary>
    public string Text => string.Join(Separator, Cells);

    /// <summary>A column's cell; empty where the table has no such column, or the row is short.</summary>
    public string this[Column? column] => column?.Index < Cells.Length ? Cells[column.Index] : "";
}

/// <summary>
/// Streams a table as people save it: with any common separator, a title above the header, and perhaps further files
/// joined to its end, each with a header and a separator of its own.
/// </summary>
internal sealed class CsvFile
{
    /// <summary>The size of a table. It keeps a line's number within an <see cref="int"/>.</summary>
    public const long MaxBytes = 2000L << 20;

    private const int MaxRowBytes = 1 << 20;
    private const int RowsBeforeHeader = 100;
    private const int MaxSeparatorChanges = 100;
    private const string Separators = ",;\t|";

    private readonly Func<TextReader> rewind;
    private readonly FaultList faults;
    private readonly Dictionary<char, LogNumbers> numbers = Separators.ToDictionary(c => c, c => new LogNumbers(c));

    private CsvFile(Func<TextReader> rewind, FaultList faults)
    {
        this.rewind = rewind;
        this.faults = faults;
    }

    /// <summary>Finds the encoding of a seekable stream. Null after an error.</summary>
    public static CsvFile? Open(Stream stream, FaultList faults)
    {
        if (stream.Length > MaxBytes)
        {
            faults.Error(default, $"the table is larger than the limit of {MaxBytes >> 20} MiB; split it");
            return null;
        }

        return TextInput.Open(stream, faults) is { } rewind ? new CsvFile(rewind, faults) : null;
    }

    /// <summary>
    /// Finds the early row, under any separator, that lacks the fewest columns of a header. Null for an empty file.
    /// </summary>
    public (CsvRow Row, string[] Missing)? FindHeader(Func<string[], string[]> missingFrom) => Separators
        .SelectMany(separator => Peek(rewind(), separator).Take(RowsBeforeHeader))
        .Select(row => (Row: row, Missing: missingFrom(row.Cells)))
        .OrderBy(candidate => candidate.Missing.Length).ThenBy(candidate => candidate.Row.Line)
        .Cast<(CsvRow, string[])?>().FirstOrDefault();

    /// <summary>The rows above a header, which need not be well-formed.</summary>
    public IEnumerable<CsvRow> Title(CsvRow header) =>
        Peek(rewind(), header.Separator).TakeWhile(row => row.Line < header.Line);

    /// <summary>The rows from a header on. A later header may change the separator.</summary>
    public IEnumerable<CsvRow> Rows(CsvRow header, Func<string[], string[]> missingFrom)
    {
        for (var changes = 0; changes <= MaxSeparatorChanges; changes++)
        {
            var start = header;
            foreach (var (row, isMalformed, foreignText) in Split(start))
            {
                if (foreignText is not null && AsHeader(foreignText, row, missingFrom) is { } next)
                {
                    header = next;
                    break;
                }

                if (foreignText is not null && !row.IsComment)
                {
                    faults.Error(row.At, $"the cells here are set off by {Name(OtherSeparator(foreignText, start))}, "
                        + $"and those above by {Name(start.Separator)}; use one separator, or repeat the header here");
                    yield break;
                }

                if (isMalformed)
                {
                    faults.Error(row.At, "expected a quoted cell to end with a quote; double any quote within it");
                }

                yield return row;
            }

            if (header.Line == start.Line)
            {
                yield break;
            }
        }

        faults.Error(header.At, $"the separator changes more than {MaxSeparatorChanges} times; use one throughout");
    }

    /// <summary>Reports the numbers read so far that have two meanings.</summary>
    public void ReportDoubts()
    {
        foreach (var convention in numbers.Values)
        {
            convention.ReportDoubts(faults);
        }
    }

    private static string Name(char? separator) =>
        separator switch { ',' => "commas", ';' => "semicolons", '\t' => "tabs", _ => "bars" };

    /// <summary>The separator, other than the header's, that splits a text most, into three cells at least.</summary>
    private static char? OtherSeparator(string text, CsvRow header)
    {
        var others = Separators.Where(other => other != header.Separator && text.AsSpan().Count(other) >= 2);
        return others.Cast<char?>().MaxBy(other => text.AsSpan().Count(other!.Value));
    }

    private static CsvRow? AsHeader(string text, CsvRow row, Func<string[], string[]> missingFrom) => Separators
        .Where(separator => separator != row.Separator)
        .SelectMany(separator => Peek(new StringReader(text), separator).Take(1))
        .Where(split => missingFrom(split.Cells) is [])
        .Select(split => (CsvRow?)(split with { Line = row.Line })).FirstOrDefault();

    private static CsvReaderOptions Options(char separator) => new()
    {
        Separator = separator,
        HasHeader = false,
        TrimWhitespace = true,
        TrackLineNumbers = true,
        MaxRecordSize = MaxRowBytes,
    };

    /// <summary>For trying a separator: it reports nothing, and no quote runs on past its line.</summary>
    private static IEnumerable<CsvRow> Peek(TextReader text, char separator)
    {
        using var csv = CsvReader.Create(text, Options(separator) with { AllowLineBreaksInQuotes = false });
        while (Next(csv, onEndlessRow: _ => { }) is { } cells)
        {
            yield return new CsvRow(cells, (int)csv.LineNumber, separator);
        }
    }

    private static string[]? Next(CsvReader csv, Action<long> onEndlessRow)
    {
        try
        {
            while (csv.Read())
            {
                if (csv.Current.ToArray() is var cells && !Array.TrueForAll(cells, string.IsNullOrWhiteSpace))
                {
                    return cells;
                }
            }
        }
        catch (CsvFormatException failure)
        {
            onEndlessRow(failure.LineNumber);
        }

        return null;
    }

    /// <summary>Each row, with its own text if it seems to be written with another separator.</summary>
    private IEnumerable<(CsvRow Row, bool IsMalformed, string? ForeignText)> Split(CsvRow header)
    {
        var text = rewind();
        for (var line = 1; line < header.Line; line++)
        {
            text.ReadLine();
        }

        int InFile(long line) => (int)line + header.Line - 1;
        var ownNumbers = numbers[header.Separator];
        var malformedLine = 0L;
        using var csv = CsvReader.Create(text, Options(header.Separator) with
        {
            OnMalformedRecord = record =>
            {
                if (record.Reason is CsvMalformedReason.UnterminatedQuote or CsvMalformedReason.TextAfterClosingQuote)
                {
                    malformedLine = record.LineNumber;
                }
            },
        });
        Action<long> reportEndless = line =>
            faults.Error(new TextPosition(InFile(line), 1), "expected a row of at most 1 MiB; is a quote left open?");
        while (Next(csv, reportEndless) is { } cells)
        {
            var raw = cells.Length < header.Cells.Length ? Encoding.UTF8.GetString(csv.RawRecord) : null;
            var isForeign = raw is not null && OtherSeparator(raw, header) is { } other
                && raw.AsSpan().Count(other) >= cells.Length;
            var row = new CsvRow(cells, InFile(csv.LineNumber), header.Separator) { Numbers = ownNumbers };
            yield return (row, malformedLine == csv.LineNumber, isForeign ? raw : null);
        }
    }
}
