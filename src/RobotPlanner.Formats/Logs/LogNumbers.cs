using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Logs;

/// <summary>
/// Reads numbers with a decimal point or a decimal comma. One like <c>1,234</c> is taken as a decimal fraction, and
/// <see cref="ReportDoubts"/> then checks that against the others.
/// </summary>
/// <param name="separator">The file's separator. Semicolons go with decimal commas.</param>
internal sealed partial class LogNumbers(char separator)
{
    private static readonly FrozenSet<string> Blanks =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "", "-", "nan", "na", "n/a", "#n/a", "null", "none");

    private readonly HashSet<char> certainMarks = [];
    private readonly Dictionary<char, (string Text, TextPosition At)> firstDoubts = [];

    // This counts up for each doubtful number that is far too small as a fraction, and down for each that is not.
    private int votesForThousands;

    /// <summary>Whether a cell says that there was no reading.</summary>
    public static bool IsBlank(string text) => Blanks.Contains(text);

    /// <summary>Reads a duration or a time of day, such as <c>1:05:30.5</c>, as seconds; null for other text.</summary>
    public static double? ParseClock(string text) => Clock().IsMatch(text)
        ? text.Replace(',', '.').Split(':')
            .Aggregate(0.0, (sum, part) => (sum * 60) + double.Parse(part, CultureInfo.InvariantCulture))
        : null;

    /// <summary>The number, which may be infinite; null where the text is none.</summary>
    public double? Parse(string text, TextPosition at)
    {
        var plain = text.Replace('\u2212', '-');
        if (!TryParse(plain, out var value) && Grouped().Match(plain) is { Success: true } grouped)
        {
            var gap = grouped.Groups["gap"].Value;
            if (gap is "." or ",")
            {
                certainMarks.Add(Other(gap[0]));
            }

            plain = plain.Replace(gap, "", StringComparison.Ordinal);
        }

        if (!TryParse(plain, out value))
        {
            return null;
        }

        var last = plain.AsSpan().LastIndexOfAny('.', ',');
        if (last >= 0 && Doubtful().IsMatch(text))
        {
            firstDoubts.TryAdd(plain[last], (text, at));
        }
        else if (last >= 0)
        {
            certainMarks.Add(plain[last]);
        }

        return value;
    }

    /// <summary>Takes note of how a number that was parsed compares with what was expected in its place.</summary>
    public void Compare(string text, double ratioToExpected)
    {
        if (firstDoubts.Count > 0 && Doubtful().IsMatch(text))
        {
            votesForThousands += Math.Abs(ratioToExpected) < 0.01 ? 1 : -1;
        }
    }

    /// <summary>Questions or refuses a number whose one mark may as well set off thousands.</summary>
    public void ReportDoubts(FaultList faults)
    {
        foreach (var (mark, (text, at)) in firstDoubts)
        {
            var doubt = $"{Fault.Quote(text)} may be {text.Replace(',', '.')} or {text.Remove(text.Length - 4, 1)}";
            const string Remedy = "write every number with a decimal point and no thousands separator";
            var isCertain = certainMarks.Contains(mark);
            var isUsual = !firstDoubts.ContainsKey(Other(mark)) && (mark == '.' || separator == ';');
            if (certainMarks.Contains(Other(mark)) || !(isCertain || isUsual))
            {
                faults.Error(at, $"{doubt}; {Remedy}");
            }
            else if (!isCertain && votesForThousands > 0)
            {
                faults.Error(at, $"{doubt}, and the roadmap suggests the latter; {Remedy}, or state the log's unit");
            }
            else if (!isCertain && mark == '.' && separator == ';')
            {
                faults.Warn(
                    at, $"{doubt}, and is read as the former; if the point is a thousands separator, remove it");
            }
        }
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static bool TryParse(string text, out double value) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    // Thousands are set off by a space or an apostrophe, or by a mark that is repeated or followed by the other one.
    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}((?<gap>[ \u00A0\u2009\u202F'\u2019])[0-9]{3}(\k<gap>[0-9]{3})*([.,][0-9]+)?"
        + @"|((?<gap>,)[0-9]{3})+(\.[0-9]+)?|((?<gap>\.)[0-9]{3})+(,[0-9]+)?)$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^[0-9]{1,4}(:[0-5][0-9]){1,2}([.,][0-9]{1,9})?\z")]
    private static partial Regex Clock();
}
