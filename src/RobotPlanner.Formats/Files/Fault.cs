using System.Globalization;
using System.Text;

namespace RobotPlanner.Formats;

/// <summary>Something wrong in a file, and where. Immutable.</summary>
/// <param name="Severity">Whether it stops the file from being used.</param>
/// <param name="File">The file's name, as the caller gave it.</param>
/// <param name="Line">The line, from 1; 0 where the fault concerns the whole file.</param>
/// <param name="Column">The column in UTF-16 characters, from 1; 0 where the line is 0.</param>
/// <param name="Message">The cause, on one line.</param>
public sealed record Fault(Severity Severity, string File, int Line, int Column, string Message)
{
    private const int MaxQuotedLength = 80;

    /// <summary>
    /// The fault as <c>file:line:column: message</c>, with <c>warning: </c> before a warning's message.
    /// </summary>
    public override string ToString()
    {
        var place = Line > 0 ? FormattableString.Invariant($"{File}:{Line}:{Math.Max(Column, 1)}") : File;
        return $"{place}: {(Severity == Severity.Warning ? "warning: " : "")}{Message}";
    }

    /// <summary>Text from a file, in quotes and cut to a length that suits a message.</summary>
    internal static string Quote(string text) =>
        text.Length <= MaxQuotedLength ? $"'{text}'"
        : $"'{text.AsSpan(0, MaxQuotedLength - (char.IsLowSurrogate(text[MaxQuotedLength]) ? 1 : 0))}...'";

    /// <summary>Spells out the characters that would hide, break the line or steer a terminal.</summary>
    internal static string Printable(string text)
    {
        if (!text.Any(IsHidden))
        {
            return text;
        }

        var shown = new StringBuilder();
        foreach (var letter in text)
        {
            _ = IsHidden(letter)
                ? shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}")
                : shown.Append(letter);
        }

        return shown.ToString();
    }

    // A separate accent counts, since it makes two ids differ that look the same.
    private static bool IsHidden(char letter) =>
        letter != ' ' && (char.IsControl(letter) || char.IsSeparator(letter) || letter is >= '\u0300' and <= '\u036F'
            || char.GetUnicodeCategory(letter) == UnicodeCategory.Format);
}
