namespace RobotPlanner.Formats.Yaml;

/// <summary>Turns a parser's complaint into the likely slip of the hand.</summary>
internal static class YamlSyntaxAdvice
{
    private const int MaxLineLength = 4096;

    /// <param name="text">The text from its start.</param>
    /// <param name="at">Where the parser gave up.</param>
    /// <param name="complaint">Why, in its words.</param>
    /// <param name="innermost">The start of the collection that it was in.</param>
    public static YamlStopException Explain(TextReader text, TextPosition at, string complaint, YamlEvent? innermost)
    {
        foreach (var (number, line) in Lines(text, at.Line, at.Line + 1))
        {
            var indent = line.AsSpan(0, line.Length - line.AsSpan().TrimStart().Length);
            if (indent.Length < line.Length && indent.IndexOfAnyExcept(' ') is >= 0 and var odd
                && (number == at.Line || complaint.Contains("tab", StringComparison.Ordinal)))
            {
                var found = indent[odd] == '\t' ? "a tab" : Fault.Quote(indent[odd].ToString());
                return new(new(number, odd + 1), $"expected spaces to indent with, found {found}");
            }

            if (line.StartsWith("<<<<<<<", StringComparison.Ordinal))
            {
                return new(new(number, 1), "found the marker of an unresolved merge conflict");
            }
        }

        var cause = complaint.TrimEnd('.');
        cause = cause.Length > 0 ? char.ToLowerInvariant(cause[0]) + cause[1..] : cause;
        var bracket = innermost?.Kind == YamlEventKind.MappingStart ? '{' : '[';
        var advice = innermost switch
        {
            _ when cause.Contains("quoted", StringComparison.Ordinal) => "check the quotation marks",
            { IsFlow: true, Position: var (line, column) } =>
                $"check the commas and the end of the '{bracket}' at line {line}, column {column}",
            _ => "check the indentation, and that each key ends in ': '",
        };
        return new(at, $"not valid YAML ({cause}); {advice}");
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
