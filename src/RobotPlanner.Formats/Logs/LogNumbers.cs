using System.Globalization;
using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Logs;

/// <summary>
/// Reads a column of numbers with a decimal point or a decimal comma. One like <c>1,234</c> is taken as a decimal
/// fraction, and <see cref="ReportDoubts"/> then checks that against the rest of the column.
/// </summary>
/// <param name="separator">The file's separator. Semicolons go with decimal commas.</param>
internal sealed partial class LogNumbers(char separator)
{
    private readonly HashSet<char> certainMarks = [];
    private readonly Dictionary<char, (string Text, TextPosition At)> firstDoubts = [];

    /// <summary>The number, which may be infinite; null where the text is none.</summary>
    public double? Parse(string text, TextPosition at)
    {
        var plain = text.Replace('\u2212', '-');
        var last = plain.AsSpan().LastIndexOfAny('.', ',');
        if (Grouped().Match(plain) is { Success: true } grouped)
        {
            plain = plain.Replace(grouped.Groups["gap"].Value, "", StringComparison.Ordinal);
        }

        if (!double.TryParse(plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return null;
        }

        if (last >= 0 && Doubtful().IsMatch(text))
        {
            firstDoubts.TryAdd(text[last], (text, at));
        }
        else if (last >= 0)
        {
            certainMarks.Add(text[last]);
        }

        return value;
    }

    /// <summary>Refuses a number whose one mark may as well set off thousands.</summary>
    public void ReportDoubts(FaultList faults)
    {
        foreach (var (mark, (text, at)) in firstDoubts)
        {
            var other = mark == '.' ? ',' : '.';
            var settled = certainMarks.Contains(mark)
                || (!firstDoubts.ContainsKey(other) && (mark == '.' || separator == ';'));
            if (!settled || certainMarks.Contains(other))
            {
                var (fraction, whole) = (text.Replace(',', '.'), text.Remove(text.Length - 4, 1));
                faults.Error(at, $"{Fault.Quote(text)} may be {fraction} or {whole}; "
                    + "write every energy with a decimal point and no thousands separator");
            }
        }
    }

    // Thousands set off by a space or an apostrophe, or by one mark while the other begins the fraction.
    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}((?<gap>[ \u00A0\u202F'\u2019])[0-9]{3}(\k<gap>[0-9]{3})*([.,][0-9]+)?"
        + @"|((?<gap>,)[0-9]{3})+\.[0-9]+|((?<gap>\.)[0-9]{3})+,[0-9]+)$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Doubtful();
}
