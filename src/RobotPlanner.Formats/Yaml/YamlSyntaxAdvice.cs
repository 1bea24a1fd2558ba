namespace RobotPlanner.Formats.Yaml;

/// <summary>Turns a parser's complaint into the likely slip of the hand.</summary>
internal static class YamlSyntaxAdvice
{
    private const int MaxLineLength = 4096;

    // The lines on either side of the error that are searched for its cause.
    private const int Nearby = 2;

    /// <param name="text">The text from its start.</param>
    /// <param name="at">Where the parser gave up.</param>
    /// <param name="complaint">Why, in its words.</param>
    /// <param name="innermost">The start of the collection that it was in.</param>
    public static YamlStopException Explain(TextReader text, TextPosition at, string complaint, YamlEvent? innermost)
    {
        // The parser reads ahead, so it may not have told of a bracket that opens just before the error.
        (char Sign, TextPosition At)? bracket = innermost is { IsFlow: true } start
            ? (start.Kind == YamlEventKind.MappingStart ? '{' : '[', start.Position)
            : null;
        var blamesTab = complaint.Contains("tab", StringComparison.Ordinal);
        foreach (var (number, line) in Lines(text, at.Line - Nearby, at.Line + Nearby))
        {
            var indent = line.AsSpan(0, line.Length - line.AsSpan().TrimStart().Length).TrimEnd('\r');
            if (indent.IndexOfAnyExcept(' ') is >= 0 and var odd
                && (number == at.Line || (number > at.Line && blamesTab)))
            {
                var found = indent[odd] == '\t' ? "a tab" : Fault.Quote(indent[odd].ToString());
                return new(new(number, odd + 1), $"expected spaces to indent with, found {found}");
            }

            if (number <= at.Line && line.IndexOf(":\u00A0", StringComparison.Ordinal) is >= 0 and var colon)
            {
                return new(new(number, colon + 2), "expected a plain space after the colon, found a no-break space");
            }

            if (line.StartsWith("<<<<<<<", StringComparison.Ordinal))
            {
                return new(new(number, 1), "found the marker of an unresolved merge conflict");
            }

            if (innermost is not { IsFlow: true } && number <= at.Line && Unclosed(line) is >= 0 and var index)
            {
                bracket = (line[index], new TextPosition(number, index + 1));
            }
        }

        var cause = complaint.TrimEnd('.').Replace("  ", " ", StringComparison.Ordinal);
        cause = cause.Length > 0 ? char.ToLowerInvariant(cause[0]) + cause[1..] : cause;
        var advice = cause.Contains("quoted", StringComparison.Ordinal) ? "check the quotation marks"
            : bracket is var (sign, (row, column))
                ? $"check the commas, the indentation and the end of the '{sign}' at line {row}, column {column}"
            : "check the indentation, the commas, and that each key ends in ': '";
        return new(at, $"not valid YAML ({cause}); {advice}");
    }

    // Where the last bracket stands that the line opens and does not close, or -1. Quotes are not heeded.
    private static int Unclosed(string line)
    {
        var open = new Stack<int>();
        for (var i = 0; i < line.Length && line[i] != '#'; i++)
        {
            if (line[i] is '{' or '[')
            {
                open.Push(i);
            }
            else if (open.TryPeek(out var last) && (line[last], line[i]) is ('{', '}') or ('[', ']'))
            {
                open.Pop();
            }
        }

        return open.TryPeek(out var unclosed) && line.Length < MaxLineLength ? unclosed : -1;
    }

    private static IEnumerable<(int Number, string Text)> Lines(TextReader text, int first, int last)
    {
        var line = new List<char>();
        for (var number = 1; number <= last;)
        {
            var next = text.Read();
            if (next is not ('\n' or -1))
            {
                if (number >= first && line.Count < MaxLineLength)
                {
                    line.Add((char)next);
                }

                continue;
            }

            if (number >= first)
            {
                yield return (number, new string([.. line]));
            }

            line.Clear();
            number = next < 0 ? last + 1 : number + 1;
        }
    }
}
