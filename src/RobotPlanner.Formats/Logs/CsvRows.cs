using CsvHelper;

namespace RobotPlanner.Formats.Logs;

/// <summary>Splits CSV text into rows that are not blank, each with the line that it starts on.</summary>
internal static class CsvRows
{
    private const int MaxRowBytes = 1 << 20;

    /// <summary>For trying a separator: it reports nothing, and no quote runs on past its line.</summary>
    public static IEnumerable<(string[] Cells, int Line)> Peek(string text, char separator) =>
        Split(text, separator, firstLine: 1, faults: null);

    /// <summary>The rows from a line on. What stands above that line need not be CSV.</summary>
    public static IEnumerable<(string[] Cells, int Line)> Read(
        string text, char separator, int firstLine, FaultList faults) => Split(text, separator, firstLine, faults);

    private static IEnumerable<(string[] Cells, int Line)> Split(
        string text, char separator, int firstLine, FaultList? faults)
    {
        var source = new StringReader(text);
        for (var line = 1; line < firstLine; line++)
        {
            source.ReadLine();
        }

        int InFile(long line) => (int)line + firstLine - 1;
        void Report(long line, string message) => faults?.Error(new TextPosition(InFile(line), 1), message);

        using var csv = CsvReader.Create(source, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = MaxRowBytes,
            AllowLineBreaksInQuotes = faults is not null,
            OnMalformedRecord = row =>
            {
                if (row.Reason is CsvMalformedReason.UnterminatedQuote or CsvMalformedReason.TextAfterClosingQuote)
                {
                    Report(row.LineNumber, "expected a quoted cell to end with a quote; double any quote within it");
                }
            },
        });
        while (Advance())
        {
            var cells = csv.Current.ToArray();
            if (!cells.All(string.IsNullOrWhiteSpace))
            {
                yield return (cells, InFile(csv.LineNumber));
            }
        }

        bool Advance()
        {
            try
            {
                return csv.Read();
            }
            catch (CsvFormatException failure)
            {
                Report(failure.LineNumber, "expected a row of at most 1 MiB; is a quote left open?");
                return false;
            }
        }
    }
}
