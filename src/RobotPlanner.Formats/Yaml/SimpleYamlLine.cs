namespace RobotPlanner.Formats.Yaml;

/// <summary>
/// A cursor over one line, for <see cref="SimpleYamlParser"/>. A read that returns false has met other YAML.
/// </summary>
/// <param name="whole">The line, with its line end.</param>
/// <param name="number">Its number.</param>
/// <param name="offset">Where it starts in the text.</param>
/// <param name="events">Takes what is read.</param>
internal ref struct SimpleYamlLine(ReadOnlySpan<char> whole, int number, int offset, List<YamlEvent> events)
{
    private const char End = '\0';

    private readonly ReadOnlySpan<char> line = whole[..^(whole.EndsWith("\r\n") ? 2 : whole.EndsWith('\n') ? 1 : 0)];

    /// <summary>The cursor's column, from 0.</summary>
    public int At { get; private set; }

    /// <summary>Whether it is free of tabs, control characters and YAML's rarer line ends.</summary>
    public readonly bool IsOrdinary => !line.ContainsAnyExceptInRange(' ', '~')
        || !(line.ContainsAnyInRange('\0', '\u001F') || line.ContainsAnyInRange('\u007F', '\u009F')
            || line.ContainsAny("\u2028\u2029\uFEFF\uFFFE\uFFFF"));

    public readonly bool IsAtDash => Peek(0) == '-' && Peek(1) is ' ' or End;

    public readonly bool IsAtKey => ScalarLength(inFlow: false) is > 0 and var length && IsColon(length);

    /// <summary>An event of no width at the cursor.</summary>
    public readonly YamlEvent Here(YamlEventKind kind) => new(kind, new(number, At + 1), offset + At, offset + At);

    /// <summary>Skips spaces. False where only a comment, or nothing, is left.</summary>
    public bool SkipToContent()
    {
        while (Peek(0) == ' ')
        {
            At++;
        }

        return !(Peek(0) == End || (Peek(0) == '#' && (At == 0 || Peek(-1) == ' ')));
    }

    public bool SkipDash() => Skip('-');

    /// <summary>Reads a key and its colon.</summary>
    public bool ReadKey(bool inFlow)
    {
        var start = At;
        return ReadScalar(Here(YamlEventKind.Scalar), inFlow) && At - start <= YamlText.MaxSimpleKey && IsColon(0)
            && Skip(':');
    }

    /// <summary>Reads an anchor that ends the line, and so names the block below; null for anything else.</summary>
    public YamlEvent? ReadLoneAnchor()
    {
        var ahead = this;
        return ahead.Skip('&') && ahead.ReadName() is { } name && !ahead.SkipToContent()
            ? Here(YamlEventKind.Scalar) with { Anchor = name }
            : null;
    }

    /// <summary>
    /// Reads a scalar, an alias or a flow collection, inside <paramref name="depth"/> flow collections.
    /// </summary>
    public bool ReadValue(int depth)
    {
        var start = Here(YamlEventKind.Scalar);
        if (Skip('*'))
        {
            var name = ReadName();
            events.Add(start with { Kind = YamlEventKind.Alias, Text = name, End = offset + At });
            return name is not null;
        }

        if (Skip('&'))
        {
            start = start with { Anchor = ReadName() };
            if (start.Anchor is null || !Skip(' ') || !SkipToContent())
            {
                return false;
            }
        }

        return Peek(0) is '{' or '['
            ? depth < Limits.Depth && ReadCollection(start, depth + 1)
            : ReadScalar(start, depth > 0);
    }

    private bool ReadCollection(in YamlEvent start, int depth)
    {
        var isMapping = line[At++] == '{';
        var closing = isMapping ? '}' : ']';
        events.Add(
            start with { Kind = isMapping ? YamlEventKind.MappingStart : YamlEventKind.SequenceStart, IsFlow = true });
        for (var isFirst = true; SkipToContent(); isFirst = false)
        {
            if (Skip(closing))
            {
                events.Add(new YamlEvent(YamlEventKind.CollectionEnd, default, 0, offset + At));
                return true;
            }

            if (!(isFirst || (Skip(',') && SkipToContent()))
                || (isMapping && !(ReadKey(inFlow: true) && SkipToContent()))
                || !ReadValue(depth))
            {
                break;
            }
        }

        return false;
    }

    private bool ReadScalar(in YamlEvent start, bool inFlow)
    {
        var length = ScalarLength(inFlow);
        var isPlain = Peek(0) is not ('"' or '\'');
        if (length > 0)
        {
            var content = isPlain ? line.Slice(At, length) : line.Slice(At + 1, length - 2);
            At += length;
            events.Add(start with { Text = new string(content), IsPlain = isPlain, End = offset + At });
        }

        return length > 0;
    }

    // With its quotes; 0 where it has escapes, runs past the line or begins with an indicator.
    private readonly int ScalarLength(bool inFlow)
    {
        var first = Peek(0);
        if (first is '"' or '\'')
        {
            var inside = line[(At + 1)..].IndexOfAny(first, '\\');
            return inside >= 0 && Peek(inside + 1) == first && Peek(inside + 2) != first ? inside + 2 : 0;
        }

        if (!(char.IsLetterOrDigit(first) || first is '_' or '.' or '/' or '+' or '<' or '~'
            || (first == '-' && (char.IsAsciiLetterOrDigit(Peek(1)) || Peek(1) == '.'))))
        {
            return 0;
        }

        // Stopping early is safe: whatever reads on finds what it does not expect.
        var length = 1;
        for (var i = 1; ; i++)
        {
            var letter = Peek(i);
            if (letter is End or '#' or '*' || (letter == ':' && (inFlow || Peek(i + 1) is ' ' or ',' or End))
                || (inFlow && letter is ',' or '[' or ']' or '{' or '}' or '?'))
            {
                return length;
            }

            length = letter == ' ' ? length : i + 1;
        }
    }

    private string? ReadName()
    {
        var start = At;
        while (char.IsAsciiLetterOrDigit(Peek(0)) || Peek(0) is '_' or '-')
        {
            At++;
        }

        return At > start && Peek(0) is End or ' ' or ',' or ']' or '}' ? new string(line[start..At]) : null;
    }

    private readonly bool IsColon(int ahead) => Peek(ahead) == ':' && Peek(ahead + 1) is ' ' or End;

    private readonly char Peek(int ahead) => (uint)(At + ahead) < (uint)line.Length ? line[At + ahead] : End;

    private bool Skip(char letter)
    {
        var found = Peek(0) == letter;
        At += found ? 1 : 0;
        return found;
    }
}
